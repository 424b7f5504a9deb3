using System.Diagnostics;
using Hybrid.Backends;
using Hybrid.Phases;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Hybrid.Mip;

/// <summary>Solves the subproblems of one formulation. Its whole model is built when a subproblem first needs it.</summary>
internal sealed class SubproblemSolver(Formulation formulation, SolveOptions options, double knownBound, Watchdog watchdog) : IDisposable
{
    private ModelSolver? _whole;

    public ModelSolver Whole =>
        _whole ??= new(new LoadedModel(formulation.Written, knownBound, watchdog.Stopping), new PlanMaker(formulation), options, watchdog);

    /// <summary><paramref name="report"/> hears of the result, and perhaps of an earlier one.</summary>
    public Outcome Solve(Subproblem subproblem, Action<Solved> report)
    {
        var clock = Stopwatch.StartNew();
        var solved = SolveWhole(subproblem, report);
        report(solved);
        var network = formulation.Instance.Network;
        var cells = solved.Used?.Select(order => Cells.ofSupply(network, order.Supply, order.Period));
        var answer = solved.Used is not null ? Answer.NewFound(SetModule.OfSeq(cells!), OptionModule.OfObj<Plan>(solved.Plan!))
            : solved.Stop == MipStop.Infeasible ? Answer.Infeasible
            : Answer.TimedOut;
        return Outcome.Create(answer, clock.Elapsed);
    }

    public void Dispose() => _whole?.Dispose();

    private Solved SolveWhole(Subproblem subproblem, Action<Solved> interim)
    {
        var (clock, model, instance) = (Stopwatch.StartNew(), Whole.Model, formulation.Instance);
        var fixings = subproblem.Fixed.Fixings.Select(fixing => (Columns(fixing.Key), fixing.Value));
        var request = model.Request(fixings, subproblem.RelaxedFrom);
        var start = subproblem.Start is { } plan ? formulation.ValuesOf(plan.Value) : null;
        return Whole.Solve(subproblem.WithBudget(subproblem.Budget - clock.Elapsed), request, start, interim);

        OrderColumns Columns(Cell cell) =>
            (uint)cell.Facility < instance.Facilities.Count && (uint)cell.Item < instance.Network.Items
            && (uint)cell.Lane <= instance.Facilities[cell.Facility].OtherSuppliers.Count && (uint)cell.Period < instance.Periods
                ? model.At(Cells.supplyOf(instance, cell), cell.Period)
                : throw new ArgumentException(
                    $"A fixing names facility {cell.Facility}, item {cell.Item}, lane {cell.Lane} and period {cell.Period}, " +
                    "which the instance lacks.");
    }
}
