module Hybrid.Tests.Program

open Expecto

[<EntryPoint>]
let main arguments =
    Hybrid.Runs.Run.ThrowsOnFalseBound <- true
    runTestsInAssemblyWithCLIArgs [] arguments
