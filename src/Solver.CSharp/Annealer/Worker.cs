using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>The ways to make a solution from others.</summary>
internal enum Operator
{
    /// <summary>Anneals some periods again, from a low heat.</summary>
    Reheat,

    /// <summary>Anneals some periods of the outline from a high heat, and takes its calendars.</summary>
    Redraw,

    /// <summary>Takes the calendars of some periods from another solution.</summary>
    Cross,

    /// <summary>Takes the calendars of some periods from the bound's fractions of setups, rounded.</summary>
    Round,
}

/// <summary>How far a supply is set up in a relaxation, by the period of the order.</summary>
internal delegate double Fractions(int supply, int period);

/// <summary>One thread's operators. Each reads solutions and returns a new one, or null if it found none worth keeping.</summary>
internal sealed class Worker(Graph graph, Outline? outline, Func<bool> shouldStop)
{
    private readonly Annealing _whole = new(graph, shouldStop);
    private readonly Annealing? _outlined = outline is null ? null : new(outline.Graph, shouldStop);
    private readonly int _periods = graph.Periods;

    // Each of many items settles in a few sweeps.
    private readonly double _sweepShare = Math.Min(1, Math.Sqrt(Tuning.ManyItems / graph.Network.Items));

    private int _redraws;

    private ref Rng Rng => ref _whole.Moves.Rng;

    public void Seed(ulong seed)
    {
        Rng = new Rng(seed);
        _outlined?.Moves.Rng = new Rng(Rng.Next());
    }

    /// <summary>Anneals the outline and then the whole network, from nothing.</summary>
    public Solution? StartAfresh(Effort effort)
    {
        _whole.Loader.Open(IsFirst);
        if (_outlined is null)
        {
            return Refine(0, _periods, Tuning.Outlining, effort, double.PositiveInfinity);
        }

        _outlined.Loader.Open(IsFirst);
        Redraw(_outlined, 0, _periods, effort.Part(Tuning.OutlineSweeps, Tuning.OutlineShare));
        return Refine(0, _periods, Tuning.Refining, effort.Part(_sweepShare, 1 - Tuning.OutlineShare), double.PositiveInfinity);
    }

    /// <summary>A plan from outside, as it is. Null if the graph cannot hold it.</summary>
    public Solution? Take(Plan plan)
    {
        _whole.Loader.Load(plan);
        return _whole.Tally.Measure() is (var cost, true)
            ? new Solution([.. _whole.State.Values], new double[graph.MultiplierCount], cost)
            : null;
    }

    /// <summary>Anneals all periods of a solution from a low heat.</summary>
    public Solution? Polish(Solution parent, Effort effort)
    {
        Load(parent);
        return Refine(0, _periods, Tuning.Polishing, effort, double.PositiveInfinity);
    }

    public Solution? Apply(Operator kind, Solution parent, Solution donor, Fractions? fractions, Effort effort)
    {
        var width = Math.Min(_periods, Tuning.Narrowest + Rng.Below(Tuning.Widest - Tuning.Narrowest + 1));
        var first = Math.Clamp(Rng.Below(_periods + (width / 2)) - (3 * width / 4), 0, _periods - width);
        var (end, cutoff) = (first + width, parent.Cost * (1 + (Tuning.Promise * width / _periods)));
        Load(parent);
        if (kind == Operator.Redraw && _outlined is not null)
        {
            _outlined.Loader.Open(IsFirst);
            _outlined.Loader.Rewrite(0, _periods, link => Floors(parent.Values, outline!.Original(link)));
            Redraw(_outlined, first, end, effort.Part(Tuning.RedrawSweeps, Tuning.OutlineShare));
        }
        else if (kind == Operator.Cross && !ReferenceEquals(donor, parent))
        {
            (first, end) = Rng.Chance(0.5) ? (first, end) : Rng.Chance(0.5) ? (0, end) : (first, _periods);
            Adopt(first, end, link => Floors(donor.Values, link));
        }
        else if (kind == Operator.Round && fractions is not null)
        {
            var offset = Rng.Fraction();
            Adopt(first, end, link => Rounded(link, fractions, offset));
        }
        else
        {
            var heat = Tuning.Reheating.Hot * Math.Pow(Tuning.HeatSpread, Rng.Fraction() - 0.5);
            return Refine(first, end, Tuning.Reheating with { Hot = heat }, effort.Part(Tuning.ReheatSweeps * _sweepShare, 1), cutoff);
        }

        (first, end) = (Math.Max(0, first - 2), Math.Min(_periods, end + 2));
        _whole.Cool(first, end, Tuning.Refining with { Hot = Tuning.Refining.Cold }, new Effort(Tuning.GlanceSweeps));
        return _whole.Tally.Measure().Cost > parent.Cost + (Tuning.Glance * (cutoff - parent.Cost))
            ? null
            : Refine(first, end, Tuning.Refining, effort.Part(Tuning.RefineSweeps * _sweepShare, 1 - Tuning.OutlineShare), cutoff);
    }

    public Decisions Decisions(Solution solution)
    {
        solution.Values.CopyTo(_whole.State.Values, 0);
        return _whole.Tally.Decisions();
    }

    private static bool IsFirst(Link link, int t) => link == link.To.Links[0] || link.To.Links[0].Most[t] < double.PositiveInfinity;

    private ReadOnlyMemory<double> Floors(double[] values, Link? link) => link is null ? default : values.AsMemory(link.Floors, _periods);

    /// <summary>An order wherever the running sum of the fractions passes a whole number.</summary>
    private double[] Rounded(Link link, Fractions fractions, double offset)
    {
        var (floors, sum) = (new double[_periods], offset);
        for (var t = 0; t < _periods; t++)
        {
            sum += t >= link.Lead ? fractions(link.Supply, t - link.Lead) : 0;
            (floors[t], sum) = sum >= 1 ? (0, sum - 1) : (Link.Closed, sum);
        }

        return floors;
    }

    private void Redraw(Annealing outlined, int first, int end, Effort effort)
    {
        outlined.State.Penalties.OverflowPrice = _redraws++ % 2 == 0 ? 0 : Tuning.Overflow * (0.5 + Rng.Fraction());
        outlined.Cool(first, end, Tuning.Outlining, effort);
        Adopt(first, end, link => Floors(outlined.State.Values, outline!.Counterpart(link)));
    }

    private void Load(Solution solution)
    {
        solution.Multipliers.CopyTo(_whole.State.Penalties.Multipliers, 0);
        _whole.Soften(Tuning.Refining);
        _whole.Loader.Load(solution.Values);
    }

    /// <summary>Gives the suppliers other calendars, and lets the leaves reply before any calendar is judged.</summary>
    private void Adopt(int first, int end, Func<Link, ReadOnlyMemory<double>> floors)
    {
        _whole.Soften(Tuning.Refining);
        _whole.Loader.Rewrite(first, end, floors);
        _whole.Reply(Math.Max(0, first - 2), Math.Min(_periods, end + 4));
    }

    private Solution? Refine(int first, int end, Schedule schedule, Effort effort, double cutoff)
    {
        _whole.Cool(first, end, schedule, effort);
        double[] multipliers = [.. _whole.State.Penalties.Multipliers];
        return _whole.Tally.Measure().Cost <= cutoff && _whole.Harden(Math.Max(0, first - 2), Math.Min(_periods, end + 2))
            ? new Solution([.. _whole.State.Values], multipliers, _whole.Tally.Measure().Cost)
            : null;
    }
}
