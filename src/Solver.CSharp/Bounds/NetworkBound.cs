using Hybrid.Bounds.Routing;
using Hybrid.Resolved;

namespace Hybrid.Bounds;

/// <summary>A lower bound for any network, raised a little at a time on the caller's thread. docs/bound.md gives the argument.</summary>
internal sealed class NetworkBound(Network network)
{
    /// <summary>Work is counted so that runs repeat. A unit takes about a nanosecond.</summary>
    private const long WorkPerAdvance = 60_000_000, WorkPerPoll = 1_000_000;

    private readonly FlowGraph _graph = new(network);
    private IEnumerator<int>? _work;
    private DualAscent? _ascent;
    private double _bestKnownCost = double.PositiveInfinity;

    /// <summary>No plan costs less.</summary>
    public double Value { get; private set; }

    /// <summary>Whether more time cannot help.</summary>
    public bool Settled { get; private set; }

    /// <summary>How many times every demand has been routed.</summary>
    public int Steps => _ascent?.Steps ?? 0;

    /// <summary>Does a fixed amount of work, unless it is stopped. It can always go on later.</summary>
    public void Advance(double bestKnownCost, Func<bool> shouldStop)
    {
        _bestKnownCost = bestKnownCost;
        _work ??= Work().GetEnumerator();
        for (long done = 0, polled = -WorkPerPoll; done < WorkPerAdvance && !Settled; done += _work.Current + 10)
        {
            if (done - polled >= WorkPerPoll && (polled = done) >= 0 && shouldStop())
            {
                return;
            }

            Settled = !_work.MoveNext();
        }
    }

    /// <summary>How far a supply is set up in the relaxation, by the period of the order. One that is free to set up counts as 1.</summary>
    public double MeanSetup(int supply, int period)
    {
        if (network.Supplies[supply].FirmOrders[period] > 0)
        {
            return 1;
        }

        return _ascent is null || _graph.Orders[supply] is not { } arc || period + arc.LeadTime >= network.Periods ? 0
            : arc.Setup >= 0 ? Math.Min(1, _ascent.Setups.Means[arc.Setup + period + arc.LeadTime])
            : !arc.NeedsSetup && arc.Capacity(period + arc.LeadTime) > 0 ? 1 : 0;
    }

    /// <summary>What a unit of a shared limit is worth in the relaxation.</summary>
    public double LimitPrice(int sharedLimit, int period) => _ascent?.Rows.PriceOf(LimitRows.Key(sharedLimit, period, false)) ?? 0;

    private IEnumerable<int> Work()
    {
        foreach (var work in _graph.Build())
        {
            yield return work;
        }

        var relaxation = new Routing.Relaxation(_graph);
        foreach (var work in relaxation.Build())
        {
            yield return work;
        }

        if (relaxation.TooLarge)
        {
            yield break;
        }

        _ascent = new DualAscent(relaxation);
        for (int step = 0, certify = 8, separate = 1; step < 20_000 && Value < _bestKnownCost * (1 - 1e-8); step++)
        {
            var pace = new Pace((float)(Tuning.Smooth0 / Math.Pow(1 + (step / Tuning.SmoothN), Tuning.SmoothP)), (float)Math.Min(Tuning.MomMax, step / (step + Tuning.MomC)));
            foreach (var work in _ascent.Step(pace))
            {
                yield return work;
            }

            if (step == separate)
            {
                separate += 3 + Math.Min(30, step / 8);
                foreach (var work in _ascent.Separate(step >= Tuning.CutFrom))
                {
                    yield return work;
                }
            }

            if (step == certify)
            {
                certify += 8 + Math.Min(60, step / 8);
                foreach (var work in _ascent.Certify())
                {
                    yield return work;
                }

                if (_ascent.Certified >= Columns.Dearest)
                {
                    yield break;
                }

                Value = Math.Max(Value, _ascent.Certified);
            }
        }
    }
}
