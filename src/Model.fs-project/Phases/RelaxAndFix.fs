namespace Hybrid.Phases

open System
open Hybrid

/// What relax-and-fix does with a setup that it leaves behind, given whether the solution has it open:
/// fix it open (`Some true`), fix it closed (`Some false`), or leave it free.
type FixingRule = Cell -> bool -> bool option

/// The paper's fixing rules.
[<RequireQualifiedAccess>]
module FixingRules =
    /// Fixes the setups that are open.
    let s1: FixingRule = fun _ isOpen -> if isOpen then Some true else None

    /// Fixes the closed ones too.
    let s2: FixingRule = fun _ -> Some

/// Algorithm 1: decide the setups window by window, with the later ones relaxed.
module internal RelaxAndFix =
    [<Literal>]
    let Name = "relax-and-fix"

    [<NoEquality; NoComparison>]
    type private State =
        {
            Windows: (int * int) list
            Fixed: FixingSet
            /// The setups of the last solution; rounded up, they solve the next subproblem too.
            Setups: Set<Cell> option
            Last: Plan option
            Best: Plan option
            Left: TimeSpan
        }

    let private advance (instance: Instance) (rule: FixingRule) (setups: Set<Cell>) (state: State) : State =
        match state.Windows with
        | (first, _) :: ((next, _) :: _ as later) ->
            let isOpen =
                Cells.isOpen instance (fun s t -> setups.Contains(Cells.ofSupply instance.Network s t))

            let fix (fixings: FixingSet) (cell: Cell) : FixingSet =
                rule cell (isOpen cell)
                |> Option.fold (fun _ value -> fixings.With(cell, value)) fixings

            { state with
                Windows = later
                Fixed = Cells.between instance first next |> List.fold fix state.Fixed
                Setups = Some setups
            }
        | _ -> { state with Windows = [] }

    /// The plan in hand is only the solver's start. Budgets share out the time `planned`; only `limit` ends the phase.
    let start
        (windows: Windows)
        (rule: FixingRule)
        (instance: Instance)
        (inHand: Plan option)
        (planned: TimeSpan)
        (limit: TimeSpan)
        : Step =
        let all = Horizon.windows instance.Periods windows

        // After a time-out with nothing in hand, a window is tried once more, with all the planned time: `patient`.
        let rec next (patient: bool) (state: State) : Step =
            match state.Windows with
            | (first, stop) :: _ when state.Left > TimeSpan.Zero ->
                let share =
                    max (planned / float all.Length) ((planned - (limit - state.Left)) / float state.Windows.Length)

                let budget = min state.Left (if patient then planned else share)
                let start = if state.Setups.IsSome then state.Last else inHand

                Solve(
                    Subproblem.Create(Name, budget).WithFixed(state.Fixed).WithRelaxedFrom(stop).WithStart start,
                    resume patient first state
                )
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
                |> advance instance rule setups
                |> next false
            | Infeasible, _ -> Finished(Error(if state.Fixed.IsEmpty then NoSolution else DeadEnd first))
            | TimedOut, Some setups when state.Last.IsSome -> next false (advance instance rule setups state)
            | TimedOut, _ when patient -> Finished(Plans.orElse OutOfTime state.Best)
            | TimedOut, _ -> next true state

        next
            false
            {
                Windows = all
                Fixed = FixingSet.Empty
                Setups = None
                Last = None
                Best = None
                Left = limit
            }
