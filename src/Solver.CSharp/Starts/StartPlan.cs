using Hybrid.Flows;
using Hybrid.Infeasibility;
using Hybrid.Runs;

namespace Hybrid.Starts;

/// <summary>The caller's start plan: taken as it is if it keeps the rules, and repaired if not.</summary>
internal sealed class StartPlan
{
    /// <summary>The share of the remaining time that repairing may take.</summary>
    private const double RepairShare = 0.25;

    private readonly Run _run;
    private readonly double[][] _orders;
    private readonly Verdict _verdict;
    private readonly int[] _reworked = [];

    public StartPlan(Run run, IReadOnlyList<IReadOnlyList<double>> start)
    {
        (_run, _orders) = (run, [.. start.Select(row => row.ToArray())]);
        var (instance, backlog, lost) = (run.Instance, run.Options.StartBacklog, run.Options.StartLost);
        double[][] known =
        [
            .. _orders.Select((row, s) => row.Select((order, t) =>
                !double.IsNaN(order) ? order : instance.Network.Supplies[s].FirmOrders[t] is >= 0 and var firm ? firm : 0).ToArray()),
        ];
        (_verdict, _reworked) = backlog is null && lost is null
            ? (Checker.Check(instance, known), [])
            : Checker.Reconcile(instance, new Decisions(known, Rows(backlog), Rows(lost)));

        double[][] Rows(IReadOnlyList<IReadOnlyList<double>>? rows) =>
            [.. instance.Network.Points.Select((_, p) => rows?[p].Select(x => double.IsNaN(x) ? 0 : x).ToArray() ?? [])];
    }

    /// <summary>Offers it to the run, and returns true, if it keeps the rules.</summary>
    public bool Take()
    {
        if (_verdict.Plan is not { } plan)
        {
            return false;
        }

        _run.Offer(plan, "start");
        if (_reworked.Length > 0)
        {
            var places = new Words(_run.Instance).Supplies(_reworked);
            _run.Note($"The start plan's backlog and lost sales do not fit its orders at {places}, so they were worked out again.");
        }

        return true;
    }

    /// <summary>Keeps its order periods, with new quantities. The quick ways come first, in case the flow is stopped.</summary>
    public bool Repair()
    {
        var (instance, deadline) = (_run.Instance, _run.Elapsed + (_run.Remaining * RepairShare));
        var network = instance.Network;
        Plan?[] quick = instance.IsBasic
            ? [Offer(Rounding.DropNoise(network, new LateChain(new FlowRules(network) { Open = Open }).ScheduleAll()))]
            : [Offer(Late().From(_orders).Orders()), Offer(Late().Orders())];
        var best = quick.OfType<Plan>().MinBy(plan => plan.Cost);
        var cheapest = Quantities.AreFlows(network) || best is null
            ? Quantities.Repair(instance, Open, Stop)
            : Quantities.Improve(best, Stop);
        return (cheapest is null ? best : _run.Offer(cheapest, "repaired start")) is not null;

        bool Open(int supply, int period) => _orders[supply][period] is > 0 or double.NaN;
        LateLots Late() => new(network) { Preferred = Open };
        bool Stop() => _run.ShouldStop || _run.Elapsed > deadline;
        Plan? Offer(double[][] orders) => _run.Offer(orders, "repaired start");
    }

    /// <summary>What was wrong with it, and what came of that.</summary>
    public string Outcome(bool repaired)
    {
        var unknown = _orders.Sum(row => row.Count(double.IsNaN));
        var broken = _verdict.Violations;
        var fault = unknown > 0 ? $"leaves {unknown} {(unknown == 1 ? "order" : "orders")} open"
            : broken.Count == 1 ? $"breaks a rule ({broken[0]})"
            : $"breaks {broken.Count} rules (the first: {broken[0]})";
        var cure = repaired ? (unknown > 0 ? "It was completed, and repaired where it no longer fits." : "It was repaired.")
            : Quantities.AreFlows(_run.Instance.Network) ? "There was no time to repair it, so the run starts from a plan of its own."
            : "No repair was found, so the run goes on without it.";
        return $"The start plan {fault}. {cure}";
    }
}
