using Hybrid.Flows;
using Hybrid.Infeasibility;
using Hybrid.Runs;

namespace Hybrid.Starts;

/// <summary>The front of every run: a plan to improve on, or the reasons why there is none.</summary>
internal static class FirstPlan
{
    /// <summary>The share of the remaining time that repairing a start plan may take.</summary>
    private const double RepairShare = 0.25;

    public static void Find(Run run)
    {
        var start = run.Options.Start?.Select(row => row.ToArray()).ToArray();
        var verdict = start is null ? null : Check(run, WithoutUnknowns(run.Instance, start));
        if (verdict?.Plan is { } valid)
        {
            run.Offer(valid, "start");
            return;
        }

        if (!run.Instance.IsBasic)
        {
            run.Offer(LotForLot.Orders(run.Instance), "first plan");
            if (start is not null && verdict is not null)
            {
                run.Note(Outcome(start, verdict, repaired: false));
            }

            return;
        }

        var feasibility = Feasibility.Decide(run.Instance, () => run.ShouldStop);
        if (feasibility.Plan is { } plan)
        {
            run.Offer(plan, "first plan");
            if (start is not null && verdict is not null)
            {
                run.Note(Outcome(start, verdict, Repair(run, start)));
            }
        }
        else if (feasibility.Decided && Diagnosis.Of(run.Instance, feasibility.Flow, () => run.ShouldStop) is { } diagnosis)
        {
            run.Infeasibility = new Explanation(run.Instance, run.Options.Freeze).Of(diagnosis);
        }
    }

    private static Verdict Check(Run run, double[][] orders)
    {
        var (instance, backlog, lost) = (run.Instance, run.Options.StartBacklog, run.Options.StartLost);
        return backlog is null && lost is null
            ? Checker.Check(instance, orders)
            : Checker.Reconcile(instance, new Decisions(orders, Rows(backlog), Rows(lost))).Item1;

        double[][] Rows(IReadOnlyList<IReadOnlyList<double>>? rows) =>
            [.. instance.Network.Points.Select((_, p) => rows?[p].ToArray() ?? [])];
    }

    private static double[][] WithoutUnknowns(Instance instance, double[][] start) =>
    [
        .. start.Select((row, i) => row.Select((order, t) =>
            !double.IsNaN(order) ? order : instance.Network.Supplies[i].FirmOrders[t] is >= 0 and var firm ? firm : 0).ToArray()),
    ];

    // The start's order periods are kept and its quantities worked out anew. The quick way comes first, in case the flow is stopped.
    private static bool Repair(Run run, double[][] start)
    {
        var deadline = run.Elapsed + (run.Remaining * RepairShare);
        var quick = run.Offer(Rounding.DropNoise(run.Instance, new LateChain(run.Instance, Open).ScheduleAll()), "repaired start");
        var cheapest = Quantities.Repair(run.Instance, Open, () => run.ShouldStop || run.Elapsed > deadline);
        return (cheapest is null ? quick : run.Offer(cheapest, "repaired start")) is not null;

        bool Open(int facility, int period) => start[facility][period] is > 0 or double.NaN;
    }

    private static string Outcome(double[][] start, Verdict verdict, bool repaired)
    {
        var unknown = start.Sum(row => row.Count(double.IsNaN));
        var broken = verdict.Violations;
        var fault = unknown > 0 ? $"leaves {unknown} {(unknown == 1 ? "order" : "orders")} open"
            : broken.Count == 1 ? $"breaks a rule ({broken[0]})"
            : $"breaks {broken.Count} rules (the first: {broken[0]})";
        var cure = !repaired ? "There was no time to repair it, so the run starts from a plan of its own."
            : unknown > 0 ? "It was completed, and repaired where it no longer fits."
            : "It was repaired.";
        return $"The start plan {fault}. {cure}";
    }
}
