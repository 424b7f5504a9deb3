namespace Hybrid.Phases

open System
open Hybrid

/// The windows grow by `Growth` after a round without improvement; `MinRounds` rounds must fit in the time.
type internal FixAndOptimizeSettings =
    {
        First: Windows
        Growth: Windows
        MinRounds: int
    }

/// Algorithm 2: free one neighbourhood of setups at a time, with the others fixed as in the best plan.
module internal FixAndOptimize =
    [<Literal>]
    let Name = "fix-and-optimize"

    /// Says which setups are free.
    type private Neighbourhood = Cell -> bool

    let private byWindow (periods: int) (shape: Windows) : Neighbourhood list =
        [
            for first, stop in Horizon.windows periods shape -> fun cell -> first <= cell.Period && cell.Period < stop
        ]

    /// The plant with one of its warehouses and all below that.
    let private byWarehouse (instance: Instance) : Neighbourhood list =
        let rec branch (i: int) : int =
            if instance.LevelOf i <= 1 then
                i
            else
                branch (instance.SupplierOf i)

        [
            for warehouse in Seq.collect instance.CustomersOf instance.Plants do
                if instance.CustomersOf(warehouse).Count > 0 then
                    fun cell -> cell.Facility = instance.SupplierOf warehouse || branch cell.Facility = warehouse
        ]

    let private around (plan: Plan) (isFree: Neighbourhood) (round: int) (budget: TimeSpan) : Subproblem =
        let isOpen = Cells.isOpen plan.Instance (fun s t -> plan.OrderTable[s][t] > 0.0)

        {
            Phase = Name
            Round = round
            Fixed =
                Cells.between plan.Instance 0 plan.Instance.Periods
                |> List.filter (isFree >> not)
                |> List.map (fun cell -> cell, isOpen cell)
                |> Map.ofList
            RelaxedFrom = plan.Instance.Periods
            Start = Some plan
            Budget = budget
        }

    let private run
        (others: Neighbourhood list)
        (settings: FixAndOptimizeSettings)
        (plan: Plan)
        (limit: TimeSpan)
        : Step =
        let periods = plan.Instance.Periods
        let perRound = others.Length + (Horizon.windows periods settings.First).Length
        let share = limit / (float settings.MinRounds * float perRound)

        let grown (shape: Windows) : Windows =
            {
                Size = shape.Size + min periods settings.Growth.Size
                Step = shape.Step + min periods settings.Growth.Step
            }

        let rec round (number: int) (shape: Windows) (before: Plan) (left: TimeSpan) : Step =
            let whole = shape.Size >= periods

            let rec visit (pending: Neighbourhood list) (best: Plan) (left: TimeSpan) : Step =
                match pending with
                | _ when left <= TimeSpan.Zero -> Finished(Ok best)
                | isFree :: rest ->
                    let resume (outcome: Outcome) : Step =
                        let kept = Plans.better (Some best) (Plans.ofAnswer outcome.Answer)
                        visit rest (defaultArg kept best) (left - outcome.Elapsed)

                    Solve(around best isFree number (if whole then left else min share left), resume)
                | [] when best.Cost < before.Cost -> round (number + 1) shape best left
                | [] when whole || settings.Growth.Size = 0 -> Finished(Ok best)
                | [] -> round (number + 1) (grown shape) best left

            visit ((if whole then [] else others) @ byWindow periods shape) before left

        round 1 settings.First plan limit

    /// The paper's rounds of windows.
    let start (settings: FixAndOptimizeSettings) (plan: Plan) (limit: TimeSpan) : Step = run [] settings plan limit

    /// Each round frees the warehouses one by one, and then the windows.
    let polish (settings: FixAndOptimizeSettings) (plan: Plan) (limit: TimeSpan) : Step =
        run (byWarehouse plan.Instance) settings plan limit
