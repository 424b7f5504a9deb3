using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>
/// Moves part of a leaf's order to its order before or after, or to lost sales. Replies go from one extreme to another,
/// so this is what fits a limit exactly.
/// </summary>
internal sealed class Nudge(State state)
{
    private const int Farthest = 12;

    private readonly double[] _values = state.Values;

    /// <summary>Changes the first order from <paramref name="t"/> on, leaving the suppliers pending. False if nothing changed.</summary>
    public bool Try(Node leaf, int t, ref Rng rng)
    {
        if (Find(leaf, ref t, 1) is not { } link)
        {
            return false;
        }

        var way = rng.Chance(0.5) ? 1 : -1;
        var (u, losing) = (t + way, leaf.Lose is not null && rng.Chance(0.5));
        u = losing ? Math.Min(t + rng.Below(3), state.Graph.Periods - 1) : u;
        var other = losing ? null : Find(leaf, ref u, way);
        if (losing ? leaf.Lose![u] == double.PositiveInfinity : other is null)
        {
            return false;
        }

        var (order, had) = (_values[link.Orders + t], _values[(other?.Orders ?? leaf.Lost) + u]);
        var amount = Excess(link, t, u, losing) is var excess && excess > leaf.Tolerance
            ? excess
            : leaf.Flow * Math.Pow(Tuning.FinestNudge, rng.Fraction());
        amount = Math.Min(link.Multiple[t] > 0 ? link.Multiple[t] * Math.Ceiling(amount / link.Multiple[t]) : amount, order);
        amount = Math.Min(amount, (other?.Most[u] ?? leaf.Demand[u]) - had);
        for (var v = Math.Min(t, u); v < Math.Max(t, u); v++)
        {
            var stock = _values[leaf.Stock + v];
            amount = u < t ? Math.Min(amount, leaf.Storage[v] - stock)
                : leaf.Owe[v] < double.PositiveInfinity ? amount : Math.Min(amount, stock - leaf.Low[v]);
        }

        var left = order - amount > leaf.Tolerance ? order - amount : 0;
        if (amount <= leaf.Tolerance || !Fits(link, t, left) || !(other is null || Fits(other, u, had + amount)))
        {
            return false;
        }

        state.SetOrder(link, t, left);
        if (other is null)
        {
            state.SetLost(leaf, u, had + amount);
        }
        else
        {
            state.SetOrder(other, u, had + amount);
        }

        for (var v = Math.Min(t, u); v < Math.Max(t, u); v++)
        {
            state.SetStock(leaf, v, _values[leaf.Stock + v] + (u < t ? amount : -amount));
        }

        return true;
    }

    private static bool Fits(Link link, int t, double order) => order == 0 || Math.Abs(link.RoundUp(t, order) - order) <= link.To.Tolerance;

    private Link? Find(Node leaf, ref int t, int way)
    {
        for (var steps = 0; steps < Farthest && t >= 0 && t < state.Graph.Periods; steps++, t += way)
        {
            foreach (var link in leaf.Links)
            {
                if (_values[link.Orders + t] > 0)
                {
                    return link;
                }
            }
        }

        return null;
    }

    /// <summary>
    /// The largest excess upstream that moving goods from period <paramref name="t"/> to <paramref name="u"/> might relieve.
    /// </summary>
    private double Excess(Link link, int t, int u, bool losing)
    {
        var excess = link.Load is { } load && link.Use[t] > 0 ? (_values[load.Used + t] - load.Cap[t]) / link.Use[t] : 0;
        var (first, end) = (Math.Min(t, u), losing ? t + Farthest : Math.Max(t, u) + (u > t ? 2 : 0));
        for (; link.From is { } supplier; link = supplier.Links[0])
        {
            (first, end) = (first - link.Lead, end - link.Lead);
            for (int v = Math.Max(0, first), last = Math.Min(end, state.Graph.Periods); v < last; v++)
            {
                var stock = _values[supplier.Stock + v];
                excess = Math.Max(excess, u >= t ? supplier.Low[v] - stock : stock - supplier.Storage[v]);
                if (u < t && supplier.Space is { } space && supplier.Size > 0)
                {
                    excess = Math.Max(excess, (_values[space.Used + v] - space.Cap[v]) / supplier.Size);
                }
            }
        }

        return excess;
    }
}
