namespace Hybrid.Phases

open System
open Hybrid

/// `FixClosed` is strategy S2; S1 fixes only the setups that are open.
type internal RelaxAndFixSettings = { Windows: Windows; FixClosed: bool }

/// Algorithm 1: decide the setups window by window, with the later ones relaxed.
module internal RelaxAndFix =
    [<Literal>]
    let Name = "relax-and-fix"

    [<NoEquality; NoComparison>]
    type private State =
        {
            Windows: (int * int) list
            Fixed: Map<Cell, bool>
            /// The setups of the last solution; rounded up, they solve the next subproblem too.
            Setups: Set<Cell> option
            Last: Plan option
            Best: Plan option
            Left: TimeSpan
        }

    let private advance
        (instance: Instance)
        (settings: RelaxAndFixSettings)
        (setups: Set<Cell>)
        (state: State)
        : State =
        match state.Windows with
        | (first, _) :: ((next, _) :: _ as later) ->
            let opened =
                Cells.isOpen instance (fun s t -> setups.Contains(Cells.ofSupply instance.Network s t))

            let fix (fixings: Map<Cell, bool>) (cell: Cell) : Map<Cell, bool> =
                let isOpen = opened cell

                if isOpen || settings.FixClosed then
                    fixings.Add(cell, isOpen)
                else
                    fixings

            { state with
                Windows = later
                Fixed = Cells.between instance first next |> List.fold fix state.Fixed
                Setups = Some setups
            }
        | _ -> { state with Windows = [] }

    let start (instance: Instance) (settings: RelaxAndFixSettings) (limit: TimeSpan) : Step =
        // After a time-out with nothing in hand, a window is tried once more, with all the time left: `patient`.
        let rec next (patient: bool) (state: State) : Step =
            match state.Windows with
            | (first, stop) :: _ when state.Left > TimeSpan.Zero ->
                let subproblem =
                    {
                        Phase = Name
                        Round = 0
                        Fixed = state.Fixed
                        RelaxedFrom = stop
                        Start = state.Last
                        Budget =
                            if patient then
                                state.Left
                            else
                                state.Left / float state.Windows.Length
                    }

                Solve(subproblem, resume patient first state)
            | _ -> Finished(Plans.orElse OutOfTime state.Best)

        and resume (patient: bool) (first: int) (before: State) (outcome: Outcome) : Step =
            let state =
                { before with
                    Left = before.Left - outcome.Elapsed
                }

            match outcome.Answer, state.Setups with
            | Found(setups, plan), _ ->
                { state with
                    Last = plan
                    Best = Plans.better state.Best plan
                }
                |> advance instance settings setups
                |> next false
            | Infeasible, _ -> Finished(Error(if state.Fixed.IsEmpty then NoSolution else DeadEnd first))
            | TimedOut, Some setups when state.Last.IsSome -> next false (advance instance settings setups state)
            | TimedOut, _ when patient -> Finished(Plans.orElse OutOfTime state.Best)
            | TimedOut, _ -> next true state

        next
            false
            {
                Windows = Horizon.windows instance.Periods settings.Windows
                Fixed = Map.empty
                Setups = None
                Last = None
                Best = None
                Left = limit
            }
