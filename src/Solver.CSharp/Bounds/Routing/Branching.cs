namespace Hybrid.Bounds.Routing;

/// <summary>
/// Splits the plans by whether they use a setup, always in the branch with the lowest bound. That lowest bound holds for all plans.
/// </summary>
internal sealed class Branching(DualAscent ascent)
{
    /// <summary>Branches keep their parents' prices to start from, until those take this many bytes.</summary>
    private const long MostBytes = 200_000_000;

    private const int MostBranches = 500_000;

    private readonly Relaxation _relaxation = ascent.Relaxation;
    private readonly PriorityQueue<Branch, double> _open = new();
    private readonly Stack<(int Column, double Cost)> _closed = [];

    // By setup: how much the bound has risen for each unit of a fraction's cost, closing and opening.
    private readonly Dictionary<(int Column, bool Open), (double Sum, int Count)> _gains = [];
    private (double Sum, int Count) _allGains;
    private long _bytes;

    public double Value { get; private set; }

    /// <summary>Goes on from the root's prices and bound, until the lowest branch cannot rise.</summary>
    public IEnumerable<int> Run(double root)
    {
        for (var (branch, bound) = (new Branch(null, null, 0), Value = root); _open.Count < MostBranches; Value = bound)
        {
            var before = bound;
            foreach (var work in Enter(branch).Concat(branch.Decision is null && branch.Attempt == 0 ? [] : Ascend(branch.Attempt)))
            {
                yield return work;
            }

            bound = Math.Max(bound, ascent.Certified);
            Learn(branch, bound - before);
            if (bound >= Columns.Dearest)
            {
                bound = double.PositiveInfinity;
            }
            else if (Choose(branch.Decision) is { } decision)
            {
                var prices = Save(2);
                _open.Enqueue(new Branch(decision, prices, 0), bound);
                _open.Enqueue(new Branch(decision with { Open = true }, prices, 0), bound);
            }
            else
            {
                _open.Enqueue(branch with { Start = Save(1), Attempt = branch.Attempt + 1 }, bound);
            }

            yield return 5 * _relaxation.Columns.Count;
            if (!_open.TryDequeue(out branch, out bound))
            {
                yield break;
            }

            if (branch.Attempt > Tuning.Attempts)
            {
                Value = bound;
                yield break;
            }
        }
    }

    private Prices? Save(int branches)
    {
        var prices = _bytes + (2 * ascent.Bytes) <= MostBytes ? ascent.Save() : null;
        _bytes += branches * (prices?.Bytes ?? 0) / 2;
        return prices;
    }

    private IEnumerable<int> Enter(Branch branch)
    {
        var cost = _relaxation.Columns.Cost;
        ascent.Opened.Clear();
        while (_closed.TryPop(out var closed))
        {
            cost[closed.Column] = closed.Cost;
        }

        for (var decision = branch.Decision; decision is not null; decision = decision.Parent)
        {
            var (group, t) = (decision.Group, decision.Period);
            if (decision.Open)
            {
                ascent.Opened.UnionWith(group.Shared >= 0 ? [decision.Column, group.Shared + t] : [decision.Column]);
                continue;
            }

            Close(decision.Column);
            foreach (var arc in decision.Arc is null ? group.Arcs : [decision.Arc])
            {
                Close(arc.Setup + t);
                Close(arc.Flow + t);
            }
        }

        if (branch.Start is { } start)
        {
            _bytes -= start.Bytes / 2;
            yield return ascent.Restore(start);
        }

        void Close(int column)
        {
            _closed.Push((column, cost[column]));
            cost[column] = Columns.Closed;
        }
    }

    /// <summary>A short ascent, from coarse to fine. Each further attempt on a branch is longer and ends finer.</summary>
    private IEnumerable<int> Ascend(int attempt)
    {
        var (steps, finest) = (Tuning.BranchSteps << attempt, Tuning.BranchFinest / Math.Pow(5, attempt));
        for (var step = 1; step <= steps; step++)
        {
            var smoothing = Tuning.BranchCoarsest * Math.Pow(finest / Tuning.BranchCoarsest, (double)step / steps);
            var works = ascent.Step(new Pace((float)smoothing, (float)Tuning.BranchMomentum));
            works = step == steps / 6 || step == steps / 2 ? works.Concat(ascent.Separate(step == steps / 2)) : works;
            foreach (var work in step == steps ? works.Concat(ascent.Certify()) : works)
            {
                yield return work;
            }
        }
    }

    private void Learn(Branch branch, double gain)
    {
        if (branch is { Attempt: 0, Decision: { } decision } && gain < Columns.Dearest / 2)
        {
            var rate = Math.Min(1, gain / (decision.Cost * (decision.Open ? 1 - decision.Fraction : decision.Fraction)));
            var (sum, count) = _gains.GetValueOrDefault((decision.Column, decision.Open));
            _gains[(decision.Column, decision.Open)] = (sum + rate, count + 1);
            _allGains = (_allGains.Sum + rate, _allGains.Count + 1);
        }
    }

    /// <summary>The fractional setup whose two branches promise the most, or null.</summary>
    private Decision? Choose(Decision? parent)
    {
        var (best, most) = (default(Decision), 0.0);
        var (means, cost) = (ascent.Setups.Means, _relaxation.Columns.Cost);
        var usual = Tuning.Optimism * (_allGains.Sum + 0.1) / (_allGains.Count + 1);
        foreach (var group in _relaxation.Setups)
        {
            for (var t = 0; t < _relaxation.Graph.Periods; t++)
            {
                Consider(group, null, t, group.Shared);
                foreach (var arc in group.Arcs)
                {
                    Consider(group, arc, t, arc.Setup);
                }
            }
        }

        return best;

        void Consider(SetupGroup group, OrderArc? arc, int t, int series)
        {
            var column = series + t;
            if (series < 0 || means[column] is < 0.02f or > 0.98f || cost[column] >= Columns.Closed || ascent.Opened.Contains(column))
            {
                return;
            }

            // A setup that costs nothing may still take time.
            var (fraction, price) = ((double)means[column], Math.Max(Math.Max(cost[column], _relaxation.Columns.Price[column]), 1e-9));
            var score = price * price * fraction * Rate(column, false) * (1 - fraction) * Rate(column, true);
            (best, most) = score > most ? (new Decision(parent, group, arc, t, column, fraction, price), score) : (best, most);
        }

        double Rate(int column, bool open) =>
            _gains.TryGetValue((column, open), out var gains) ? (gains.Sum + usual) / (gains.Count + 1) : usual;
    }

    /// <summary>That an order's setup, or without an arc the group's shared one, is or is not used in a period.</summary>
    private sealed record Decision(Decision? Parent, SetupGroup Group, OrderArc? Arc, int Period, int Column, double Fraction, double Cost)
    {
        public bool Open { get; init; }
    }

    /// <summary>The plans that keep a chain of decisions, and how often its ascent has found nothing to split on.</summary>
    private sealed record Branch(Decision? Decision, Prices? Start, int Attempt);
}
