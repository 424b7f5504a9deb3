module Hybrid.Tests.Shell.Experiments.ChildSolveTests

open System
open System.Diagnostics
open System.IO
open System.Threading
open Expecto
open Hybrid.Experiments
open Hybrid.Tests.Experiment

/// A shell script in place of the command. Its arguments are `solve INSTANCE --out PLAN ...`.
let private standIn (script: string) : string[] =
    if OperatingSystem.IsWindows() then
        skiptest "needs a POSIX shell"

    [| "sh"; "-c"; script; "hybrid" |]

let private solve = $"""{hybrid[0]} '{hybrid[1]}' "$@" """

let private runs (factors: string list) (script: string) (file: string -> string) : RunOutcome list =
    bench (optionsOf (suiteOf factors (file "suite.csv")) (file "results.csv") (standIn script) Shard.Whole)
    |> List.sortBy _.Case.PlantFactor.Value
    |> List.map _.Outcome

let private failuresAreRecorded (file: string -> string) : unit =
    let script =
        $"""case "$*" in
            *"factor 3 "*) echo "out of memory" >&2; kill -KILL $$;;
            *"factor 4 "*) exit 4;;
            *"factor 5 "*) exit 0;;
            *"factor 6 "*) exit 3;;
            *) {solve};;
            esac"""

    let outcomes = runs [ "3"; "4"; "5"; "6"; "7" ] script file
    let statuses = outcomes |> List.map _.Status
    Expect.equal statuses[..3] [ "crashed"; "no-plan"; "invalid"; "infeasible" ] "statuses"
    Expect.equal outcomes[0].Message "exit code 137 out of memory" "the crash's message"
    Expect.isTrue outcomes[4].Cost.HasValue "the run after them has a plan"

let private hangIsRecorded (file: string -> string) : unit =
    let suite = suiteOf [ "1.5"; "2" ] (file "suite.csv")
    let command = standIn "exec sleep 600"

    let options =
        BenchOptions(
            suite,
            file "r.csv",
            Instances = inCheckout "suites",
            Command = command,
            TimeLimit = 0.1,
            Grace = 0.1,
            Jobs = Nullable 1
        )

    Expect.equal [ for run in bench options -> run.Outcome.Status ] [ "hung"; "hung" ] "statuses"

let private editedPlan (edit: string) (status: string) (message: string) (file: string -> string) : unit =
    let outcome =
        runs [ "2" ] $"""{solve} && sed -i.old '{edit}' "$4" """ file |> List.exactlyOne

    Expect.equal (outcome.Status, outcome.Cost.HasValue) (status, false) "status and cost"
    Expect.stringContains outcome.Message message "the cause"

let private referenceStaysHidden (file: string -> string) : unit =
    let seen = file "seen.txt"
    runs [ "2" ] $"""echo "$@" > '{seen}'; env >> '{seen}'; exit 3""" file |> ignore
    let text = File.ReadAllText seen
    Expect.stringContains text "--plant-factor 2 --method auto" "the case is passed"

    for hidden in [ "987654"; "suite.csv"; "results.csv" ] do
        Expect.isFalse (text.Contains(hidden, StringComparison.Ordinal)) hidden

// Nothing writes to the pipe, so the child would wait for its instance for ever.
let private childEndsWithItsParent (file: string -> string) : unit =
    let command = standIn $"""mkfifo "$2" && exec {solve}"""

    let start =
        ProcessStartInfo(command[0], Array.append command[1..] [| "solve"; file "pipe.dat" |])

    Lifeline.Attach start
    use child = Process.Start start
    child.StandardInput.Close()
    let ended = child.WaitForExit 60_000
    child.Kill()
    Expect.isTrue ended "it ends by itself"
    Expect.equal child.ExitCode 137 "as if killed"

let private signalledTogether (file: string -> string) : unit =
    let marker = file "signalled"
    let command = standIn $"touch '{marker}'; kill -TERM $$"

    let options =
        optionsOf (suiteOf [ "2" ] (file "suite.csv")) (file "results.csv") command Shard.Whole

    use stop = new CancellationTokenSource()

    let signal =
        Thread(fun () ->
            SpinWait.SpinUntil((fun () -> File.Exists marker), 60_000) |> ignore
            stop.Cancel())

    signal.Start()
    Bench.Run(options, TextWriter.Null, false, stop.Token) |> ignore
    signal.Join()
    Expect.isEmpty (read options.Results) "the run is left to be repeated"

[<Tests>]
let tests: Test =
    let case (name: string) (test: (string -> string) -> unit) : Test = testCase name (fun () -> inFolder test)

    testList
        "A run of bench"
        [
            case "that fails is recorded, and the rest go on" failuresAreRecorded
            case "that hangs is recorded, and the rest go on" hangIsRecorded
            case "with a false cost is invalid" (editedPlan """s/"cost": *[0-9]/&1/""" "invalid" "states the cost")
            case "that breaks a rule is invalid" (editedPlan """s/"orders": *\[[^,]*/"orders":[0/""" "invalid" "short")
            case
                "that was interrupted alone has crashed"
                (editedPlan """s/"stopReason": *"[a-zA-Z]*"/"stopReason":"interrupted"/""" "crashed" "signal")
            case "never sees a reference cost" referenceStaysHidden
            case "that is signalled with its parent is not recorded" signalledTogether
            case "ends with its parent" childEndsWithItsParent
        ]
