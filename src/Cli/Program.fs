module internal Hybrid.Cli.Program

[<EntryPoint>]
let main (_: string[]) : int = 2
