// The library with all that it depends on, as `dotnet fsi build.fsx publish` leaves it.
#I "../../artifacts"
#r "Hybrid.Model.dll"
#r "Hybrid.Solver.dll"
#r "Hybrid.Shell.dll"
