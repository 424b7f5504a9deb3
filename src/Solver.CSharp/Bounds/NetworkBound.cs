using Hybrid.Bounds.Routing;
using Hybrid.Resolved;

namespace Hybrid.Bounds;

/// <summary>A lower bound for any network, raised a little at a time on the caller's thread. docs/bound.md gives the argument.</summary>
internal sealed class NetworkBound(Network network)
{
    /// <summary>Work is counted so that runs repeat. A unit is about one step of a vector loop.</summary>
    private const long WorkPerAdvance = 40_000_000, WorkPerPoll = 1_000_000;

    private const int FirstReview = 400, MostRootSteps = 10_000;

    /// <summary>A wider gap than this says more of the plan than of the bound.</summary>
    private const double UsualGap = 0.02;

    /// <summary>A gap this small is closed.</summary>
    private const double Closed = 1e-7;

    private readonly FlowGraph _graph = new(network);
    private IEnumerator<int>? _work;
    private DualAscent? _ascent;
    private float[] _means = [];
    private bool _branching;
    private bool _finished;
    private double _bestKnownCost = double.PositiveInfinity;

    /// <summary>No plan costs less.</summary>
    public double Value { get; private set; }

    /// <summary>Whether more time cannot help.</summary>
    public bool Settled => _finished || Value >= _bestKnownCost * (1 - Closed);

    /// <summary>How many times every demand has been routed.</summary>
    public int Steps => _ascent?.Steps ?? 0;

    /// <summary>Whether <see cref="MeanSetup"/> is worth reading. From then on, any thread may read it.</summary>
    public bool HasMeans => Steps >= 50;

    /// <summary>Whether it also still changes.</summary>
    public bool MeansAreMoving => HasMeans && !_branching && !Settled;

    /// <summary>Does a fixed amount of work, unless it is stopped. It can always go on later.</summary>
    public void Advance(double bestKnownCost, Func<bool> shouldStop) => Advance(bestKnownCost, shouldStop, WorkPerAdvance);

    /// <summary>The same, for about so many units of work.</summary>
    public void Advance(double bestKnownCost, Func<bool> shouldStop, long units)
    {
        _bestKnownCost = bestKnownCost;
        _work ??= Work().GetEnumerator();
        for (long done = 0, polled = -WorkPerPoll; done < units && !Settled; done += _work.Current + 10)
        {
            if (done - polled >= WorkPerPoll)
            {
                polled = done;
                if (shouldStop())
                {
                    return;
                }
            }

            _finished = !_work.MoveNext();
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
            : arc.Setup >= 0 ? Math.Min(1, _means[arc.Setup + period + arc.LeadTime])
            : !arc.NeedsSetup && arc.Capacity(period + arc.LeadTime) > 0 ? 1 : 0;
    }

    private IEnumerable<int> Work()
    {
        var relaxation = new Routing.Relaxation(_graph);
        foreach (var work in _graph.Build().Concat(relaxation.Build()))
        {
            yield return work;
        }

        if (relaxation.TooLarge)
        {
            yield break;
        }

        _ascent = new DualAscent(relaxation);
        _means = _ascent.Setups.Means;
        foreach (var work in Ascend(_ascent))
        {
            yield return work;
        }

        if (_ascent.Certified >= Columns.Dearest)
        {
            yield break;
        }

        // The search is guided by the root, not by whichever branch is in hand.
        (_means, _branching) = ([.. _means], true);
        var branching = new Branching(_ascent);
        foreach (var work in branching.Run(Value))
        {
            Value = branching.Value;
            yield return work;
        }

        Value = branching.Value;
    }

    /// <summary>Ascends at the root, ever less smoothly, until more steps close little of the gap.</summary>
    private IEnumerable<int> Ascend(DualAscent ascent)
    {
        var (separate, certify, review, reviewed) = (1, 10, FirstReview, 0.0);
        for (var step = 0; ascent.Certified < Columns.Dearest; step++)
        {
            var works = ascent.Step(Pace.At(step));
            if (step == separate)
            {
                works = works.Concat(ascent.Separate(step >= Tuning.FirstRounding));
                separate += 4 + Math.Min(30, step / 8);
            }

            if (step == certify)
            {
                works = works.Concat(ascent.Certify());
                certify += 11 + Math.Min(60, step / 10);
            }

            foreach (var work in works)
            {
                yield return work;
            }

            Value = ascent.Certified < Columns.Dearest ? Math.Max(Value, ascent.Certified) : Value;
            if (step == review)
            {
                var gap = Math.Min(_bestKnownCost - Value, UsualGap * Value);
                if (step >= MostRootSteps || (step > FirstReview && Value - reviewed <= Tuning.Stall * gap))
                {
                    yield break;
                }

                (review, reviewed) = (review * 3 / 2, Value);
            }
        }
    }
}
