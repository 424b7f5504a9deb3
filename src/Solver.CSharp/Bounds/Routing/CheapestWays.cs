using System.Runtime.CompilerServices;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// Each demand's shortest path through nodes and periods. Within its route and windows it pays its shares. It may enter them
/// from anywhere else, at the price of the cheapest way there without shares.
/// </summary>
/// <param name="relaxation">The demands.</param>
/// <param name="price">By column. The shares that demands offer are taken off the setups' prices.</param>
/// <param name="stretch">By setup, a factor on its shares.</param>
internal sealed class CheapestWays(Relaxation relaxation, double[] price, float[] stretch)
{
    private const int Inside = -1;

    private readonly FlowGraph _graph = relaxation.Graph;
    private readonly int _periods = relaxation.Graph.Periods;

    // By node and period: the cheapest way to have a unit there without shares.
    private readonly double[] _unshared = new double[relaxation.Graph.Nodes.Length * relaxation.Graph.Periods];

    // By stop and period, for one demand.
    private Way[] _ways = [];

    /// <summary>Bellman and Ford over the whole network. No cycle has a negative price.</summary>
    public IEnumerable<int> IgnoringShares()
    {
        for (var item = 0; item < _graph.Items.Length; item++)
        {
            var nodes = _graph.Items[item];
            Array.ForEach(nodes, node => Array.Fill(_unshared, Columns.Closed, node.Index * _periods, _periods));
            for (var changed = true; changed; changed &= _graph.Cyclic[item])
            {
                changed = false;
                foreach (var node in nodes.Where(node => node is { Stock: >= 0, Shortcuts: null }))
                {
                    changed |= Relax(node);
                    yield return 2 * _periods * (1 + node.Arcs.Count);
                }
            }
        }
    }

    /// <summary>What the demands pay on their cheapest ways, the sum of the shares that they offer, and the work done.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Cost, double Offered, int Work) Serve(Demands demands)
    {
        var (route, cost, offered, work) = (demands.Route, 0.0, 0.0, 0);
        _ways = _ways.Length < (route.Stops.Length + 1) * _periods ? new Way[(route.Stops.Length + 1) * _periods] : _ways;
        for (var due = 0; due < _periods; due++)
        {
            var quantity = demands.Quantities[due];
            if (quantity == 0)
            {
                continue;
            }

            var (changed, first) = (true, true);
            for (; changed; changed &= route.HasCycle, first = false)
            {
                changed = false;
                for (var stop = 0; stop < route.Stops.Length; stop++)
                {
                    changed |= Reach(demands, due, stop, first, ref offered);
                    work += 10 + (2 * route.Stops[stop].Width * (1 + route.FirstLeg[stop + 1] - route.FirstLeg[stop]));
                }
            }

            var way = _ways[((route.Stops.Length - 1) * _periods) + due];
            cost += way.Cost >= Columns.Dearest ? Columns.Closed : quantity * way.Cost;
            if (way.Entry != Inside)
            {
                (way.Entry % 2 == 0 ? relaxation.Windows.Early : relaxation.Windows.Late)[way.Entry / 2] += quantity;
            }
        }

        return (cost, offered, work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Relax(Node node)
    {
        var own = _unshared.AsSpan(node.Index * _periods, _periods);
        var changed = false;
        foreach (var arc in node.Arcs)
        {
            for (var t = arc.First; t <= arc.Last; t++)
            {
                changed |= Lower(ref own[t], price[arc.Flow + t] + (arc.From is null ? 0 : Unshared(arc.From, t - arc.LeadTime)));
            }
        }

        for (var t = 1; t < _periods; t++)
        {
            changed |= Lower(ref own[t], own[t - 1] + price[node.Stock + t - 1]);
        }

        for (var t = _periods - 2; t >= 0 && node.Return is not null; t--)
        {
            changed |= Lower(ref own[t], own[t + 1] + price[node.Return.Flow + t]);
        }

        return changed;

        static bool Lower(ref double least, double cost)
        {
            var lower = cost < least && cost < Columns.Dearest;
            least = lower ? cost : least;
            return lower;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Unshared(Node node, int period) => _unshared[(node.Index * _periods) + period];

    /// <summary>Finds the ways to one stop in each period of its window. Returns whether any is cheaper than in the pass before.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Reach(Demands demands, int due, int stop, bool firstPass, ref double offered)
    {
        var (route, node) = (demands.Route, demands.Route.Stops[stop]);
        var slice = node == route.End ? demands.Slice : null;
        var (allowed, deadline) = (slice?.FirstArrival[due] ?? 0, slice?.LastArrival[due] ?? _periods - 1);
        var (first, last) = (Math.Max(allowed, due - node.Earliest), Math.Min(deadline, due - node.Latest));
        if (first > last)
        {
            return false;
        }

        var ways = _ways.AsSpan(route.Stops.Length * _periods, _periods);
        ways[first..(last + 1)].Fill(new Way(Columns.Closed, Inside));
        for (var l = route.FirstLeg[stop]; l < route.FirstLeg[stop + 1]; l++)
        {
            if (!firstPass || route.Legs[l].IsForward || route.Legs[l].From == Leg.Outside)
            {
                offered += Arrive(demands, due, l, ways[..(last + 1)], first, firstPass ? demands.Quantities[due] : 0);
            }
        }

        var carried = new Way(first > allowed ? Unshared(node, first - 1) + price[node.Stock + first - 1] : Columns.Closed, 2 * node.Index);
        for (var t = first; t <= last; t++)
        {
            var staying = node.Overnight >= 0 ? ways[t].Plus(price[node.Overnight + t]) : ways[t];
            (ways[t], carried) = (ways[t].Or(carried), staying.Or(carried).Plus(price[node.Stock + t]));
        }

        var later = new Way(last < deadline ? Unshared(node, last + 1) : Columns.Closed, (2 * node.Index) + 1);
        for (var t = last; t >= first && node.Return is not null; t--)
        {
            later = ways[t] = ways[t].Or(later.Plus(price[node.Return.Flow + t]));
        }

        var changed = firstPass;
        for (var t = first; t <= last; t++)
        {
            ref var known = ref _ways[(stop * _periods) + t];
            if (firstPass || ways[t].Cost < Math.Min(known.Cost, Columns.Dearest))
            {
                (known, changed) = (ways[t], true);
            }
        }

        return changed;
    }

    /// <summary>Offers one leg in each period, and the shares of so many units to its setups. Returns their sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Arrive(Demands demands, int due, int l, Span<Way> ways, int first, double quantity)
    {
        var (leg, shares, offered) = (demands.Route.Legs[l], demands.Shares, 0.0);
        var (arc, node, hasShares) = (leg.Arc, demands.Route.Stops[leg.To], leg.HasShares);
        var (shortcuts, latest) = (node.Shortcuts?.Costs[l], shares.At(l, due));
        for (var t = Math.Max(first, arc.First); t < ways.Length; t++)
        {
            var way = leg.From == Leg.Nowhere ? new Way(shortcuts?[((due - t) * demands.Weights.Length) + due] ?? 0, Inside)
                : leg.From == Leg.Outside ? new Way(Unshared(arc.From!, t - arc.LeadTime), Inside)
                : _ways[(leg.From * _periods) + t - arc.LeadTime];
            if (hasShares)
            {
                var share = (double)stretch[arc.Setup + t] * shares.Values[latest + ((due - t - node.Latest) * shares.Stride)];
                price[arc.Setup + t] -= quantity * share;
                (way, offered) = (way.Plus(share), offered + (quantity * share));
            }

            ways[t] = ways[t].Or(way.Plus(price[arc.Flow + t]));
        }

        return offered;
    }

    /// <summary>A price for a unit, and where its way enters the windows: twice the node, plus 1 if from a later period.</summary>
    private readonly record struct Way(double Cost, int Entry)
    {
        public Way Plus(double cost) => new(Cost + cost, Entry);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Way Or(Way other) => other.Cost < Cost ? other : this;
    }
}
