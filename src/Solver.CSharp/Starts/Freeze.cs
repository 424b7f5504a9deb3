using Hybrid.Infeasibility;
using Hybrid.Resolved;
using Hybrid.Runs;

namespace Hybrid.Starts;

/// <summary>Turns the start plan's first periods into firm orders, so that no later phase needs to know about freezing.</summary>
internal sealed class Freeze
{
    private readonly Instance _instance;
    private readonly IReadOnlyList<IReadOnlyList<double>> _start;
    private readonly int _periods;

    public Freeze(Instance instance, SolveOptions options)
    {
        (_instance, _start, _periods) = (instance, options.Start ?? [], options.Freeze);
        Frozen = Keeping(_periods);
    }

    /// <summary>The instance to solve.</summary>
    public Instance Frozen { get; }

    /// <summary>Says what is frozen, and which orders could not be.</summary>
    public List<string> Notes()
    {
        List<string> notes = [];
        if (_periods == 0)
        {
            return notes;
        }

        var words = new Words(_instance);
        notes.Add($"The orders of {words.Periods(Enumerable.Range(0, _periods))} are frozen. The bound holds for plans that keep them.");
        if (Where((s, t) => Math.Abs(_start[s][t] - Firm(s, t)) > Checker.Slack(Firm(s, t))) is [_, ..] overruled)
        {
            notes.Add($"Firm orders replace the start plan's for {words.Places(overruled)}.");
        }

        if (Where((s, t) => double.IsNaN(_start[s][t]) && double.IsNaN(Firm(s, t))) is [_, ..] unknown)
        {
            notes.Add($"The start plan has no orders to freeze for {words.Places(unknown)}, so those are planned afresh.");
        }

        if (Where(IsOddLot) is [_, ..] odd)
        {
            notes.Add(
                $"The frozen orders of {words.Places(odd)} do not keep the minimum or the multiple. "
                + "They count as firm orders: make them so in the instance, or a check of this plan will report them.");
        }

        return notes;
    }

    /// <summary>If there is no plan, adds how many periods can be frozen.</summary>
    public void Advise(Run run, Leniency? lenient = null)
    {
        if (_periods == 0 || run.Infeasibility is not { } causes)
        {
            return;
        }

        var (possible, impossible) = (-1, _periods);
        while (impossible - possible > 1)
        {
            var periods = (possible + impossible) / 2;
            var kept = lenient is null ? Keeping(periods) : Keeping(periods).Lenient(lenient);
            var found = Feasibility.Decide(kept, OutOfTime).Plan is not null;
            if (!found && (OutOfTime() || (periods == 0 && Proofs.Of(kept, null, 0, OutOfTime) is null)))
            {
                return;
            }

            (possible, impossible) = found ? (periods, impossible) : (possible, periods);
        }

        var advice = possible switch
        {
            < 0 => "There is no plan even with nothing frozen.",
            0 => "There is a plan if nothing is frozen.",
            _ => $"There is a plan if only {possible} of the {_periods} periods {(possible == 1 ? "is" : "are")} frozen.",
        };
        run.Infeasibility = [.. causes, advice];

        bool OutOfTime() => run.Cancellation.IsCancellationRequested || run.Remaining <= TimeSpan.Zero;
    }

    /// <summary>
    /// The result in terms of the caller's instance, whose rules are a subset of those that the plan keeps.
    /// Only frozen orders that are not whole lots stay firm in it, since no free order could be like them.
    /// </summary>
    public SolveResult Release(SolveResult result)
    {
        if (_periods == 0)
        {
            return result;
        }

        var instance = result.Plan is null || Where(IsOddLot).Count == 0 ? _instance : Keeping(IsOddLot);
        var plan = result.Plan is { } found
            ? Checker.Judge(instance, found.Decisions, found.Shortfalls.Count > 0).Plan?.WithOwn(found.Own)
            : null;
        return result with { Instance = instance, Plan = plan };
    }

    private double Firm(int s, int t) => _instance.Network.Supplies[s].FirmOrders[t];

    private bool IsOddLot(int s, int t)
    {
        var (supply, order) = (_instance.Network.Supplies[s], _start[s][t]);
        var (multiple, slack) = (supply.OrderMultiple[t], Checker.Slack(0));
        return order > 0 && double.IsNaN(Firm(s, t))
            && (order < supply.MinOrder[t] - slack || (multiple > 0 && Math.Abs(Math.IEEERemainder(order, multiple)) > slack));
    }

    private Instance Keeping(int periods) => periods == 0 ? _instance : Keeping((_, t) => t < periods);

    private Instance Keeping(Func<int, int, bool> keeps) => FirmOrders.Replace(_instance, s =>
    {
        var firm = _instance.Network.Supplies[s].FirmOrders.ToArray(_instance.Periods);
        for (var t = 0; t < _periods; t++)
        {
            firm[t] = double.IsNaN(firm[t]) && keeps(s, t) ? _start[s][t] : firm[t];
        }

        return Series.Own(firm);
    });

    private List<(int Supply, int Period)> Where(Func<int, int, bool> holds) =>
    [
        .. from s in Enumerable.Range(0, _start.Count)
           from t in Enumerable.Range(0, _periods)
           where holds(s, t)
           select (s, t),
    ];
}
