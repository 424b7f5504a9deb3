using Hybrid.Flows;

namespace Hybrid.Infeasibility;

/// <summary>A shortage or a surplus that no plan avoids.</summary>
/// <param name="Whole">All of it.</param>
/// <param name="Earliest">The part that shows first, if that is sooner.</param>
internal sealed record Shortfall(Cut Whole, Cut? Earliest);

/// <summary>
/// Reads minimum cuts off the flow with the least shortage and surplus. Round a shortage lie the nodes that could still send it more,
/// and round a surplus those that could still take some. Regions that overlap make one shortfall.
/// </summary>
internal sealed class MinimumCuts
{
    private readonly FlowNetwork _flow;
    private readonly Incidence _incidence;
    private readonly bool _surplus;
    private readonly double _noise;

    // Regions count from 1, in the order in which they were found. Each points to an earlier one that it overlaps, or to itself.
    private readonly int[] _regionOf;
    private readonly List<int> _joined = [0];

    private MinimumCuts(FlowNetwork flow, Incidence incidence, double noise, bool surplus) =>
        (_flow, _incidence, _noise, _surplus, _regionOf) = (flow, incidence, noise, surplus, new int[flow.Root]);

    /// <summary>The shortfalls that are proven, the earliest first.</summary>
    public static List<Shortfall> Of(FlowNetwork flow)
    {
        if (flow.Imbalances(surplus: false).Count + flow.Imbalances(surplus: true).Count == 0)
        {
            return [];
        }

        var incidence = new Incidence(flow.Root + 1, flow.Arcs);
        var noise = Rounding.Noise(flow.Network, flow.Decisions().Orders);
        return
        [
            .. new MinimumCuts(flow, incidence, noise, surplus: false).Find()
                .Concat(new MinimumCuts(flow, incidence, noise, surplus: true).Find())
                .OrderBy(shortfall => (shortfall.Earliest ?? shortfall.Whole).Period)
                .ThenByDescending(shortfall => shortfall.Whole.Amount),
        ];
    }

    private IEnumerable<Shortfall> Find()
    {
        var imbalances = _flow.Imbalances(_surplus).Select(a => _flow.Arcs[a]).Where(arc => arc.Flow > _noise);
        foreach (var seed in imbalances.Select(arc => arc.Other(_flow.Root)).Where(node => _regionOf[node] == 0))
        {
            Spread(seed);
        }

        foreach (var nodes in Enumerable.Range(0, _flow.Root).Where(node => _regionOf[node] > 0).GroupBy(node => First(_regionOf[node])))
        {
            var whole = CutOf(nodes, region => First(region) == nodes.Key);
            if (whole.IsProof)
            {
                var earliest = CutOf(nodes.Where(node => _regionOf[node] == nodes.Key), region => region == nodes.Key);
                yield return new Shortfall(whole, earliest.IsProof && earliest.Period < whole.Period ? earliest : null);
            }
        }
    }

    private Cut CutOf(IEnumerable<int> nodes, Func<int, bool> holds) =>
        new(_flow.Network, _flow.Nodes, nodes, node => node != _flow.Root && holds(_regionOf[node]), _surplus);

    private void Spread(int seed)
    {
        var region = _regionOf[seed] = _joined.Count;
        _joined.Add(region);
        var pending = new Stack<int>([seed]);
        while (pending.TryPop(out var node))
        {
            foreach (var a in _incidence[node])
            {
                var other = _flow.Arcs[a].Other(node);
                if (other == _flow.Root || _flow.Arcs[a].Residual(_surplus ? other : node) <= _noise)
                {
                    continue;
                }

                if (_regionOf[other] == 0)
                {
                    _regionOf[other] = region;
                    pending.Push(other);
                }

                var (one, another) = (First(region), First(_regionOf[other]));
                _joined[Math.Max(one, another)] = Math.Min(one, another);
            }
        }
    }

    private int First(int region)
    {
        while (_joined[region] != region)
        {
            region = _joined[region] = _joined[_joined[region]];
        }

        return region;
    }
}
