using Hybrid.Flows;
using Hybrid.Infeasibility;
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

    /// <summary>Notes what is frozen, and which orders could not be.</summary>
    public void Describe(Run run)
    {
        if (_periods == 0)
        {
            return;
        }

        var words = new Words(_instance);
        run.Note($"The orders of {words.Periods(Enumerable.Range(0, _periods))} are frozen. The bound holds for plans that keep them.");
        if (Where((order, firm) => Math.Abs(order - firm) > Checker.Slack(firm)) is [_, ..] overruled)
        {
            run.Note($"Firm orders replace the start plan's for {words.Places(overruled)}.");
        }

        if (Where((order, firm) => double.IsNaN(order) && double.IsNaN(firm)) is [_, ..] unknown)
        {
            run.Note($"The start plan has no orders to freeze for {words.Places(unknown)}, so those are planned afresh.");
        }
    }

    /// <summary>If there is no plan, adds how many periods can be frozen.</summary>
    public void Advise(Run run)
    {
        if (_periods == 0 || run.Infeasibility is not { } causes)
        {
            return;
        }

        var (possible, impossible) = (-1, _periods);
        while (impossible - possible > 1)
        {
            var periods = (possible + impossible) / 2;
            var found = Feasibility.Decide(Keeping(periods), OutOfTime).Plan is not null;
            if (!found && OutOfTime())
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

    /// <summary>The result in terms of the caller's instance, whose rules are a subset of those that the plan keeps.</summary>
    public SolveResult Release(SolveResult result) => _periods == 0
        ? result
        : result with { Instance = _instance, Plan = result.Plan is { } plan ? Checker.Check(_instance, plan.OrderTable).Plan : null };

    private Instance Keeping(int periods) => periods == 0 ? _instance : _instance.WithFacilities(_instance.Facilities.Select((f, i) =>
    {
        var firm = f.FirmOrders.ToArray(_instance.Periods);
        for (var t = 0; t < periods; t++)
        {
            firm[t] = double.IsNaN(firm[t]) ? _start[i][t] : firm[t];
        }

        return f.WithFirmOrders(Series.Own(firm));
    }));

    private List<(int Facility, int Period)> Where(Func<double, double, bool> holds) =>
    [
        .. from i in Enumerable.Range(0, _start.Count)
           from t in Enumerable.Range(0, _periods)
           where holds(_start[i][t], _instance.Facilities[i].FirmOrders[t])
           select (i, t),
    ];
}
