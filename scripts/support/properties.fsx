// The generators and invariants, as `dotnet fsi build.fsx scripts` leaves them.
#r "../../artifacts/properties/FsCheck.dll"
#r "../../artifacts/properties/Hybrid.LotSizing.Properties.dll"
