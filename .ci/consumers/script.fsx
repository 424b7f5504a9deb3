// .ci/packages puts the reference to the package above this line.
open System
open Hybrid

let instance = InstanceFile.Read "../bakery.json"

let result =
    Planner.Solve(instance, SolveOptions(Method = Method.Mip, TimeLimit = TimeSpan.FromMinutes 1.0))

Console.WriteLine(FormattableString.Invariant $"{result.Status} {result.Plan.Cost:N2}")
