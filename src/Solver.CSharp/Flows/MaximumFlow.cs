using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>
/// Removes as much shortage and surplus as any flow can, whatever it costs, by Dinic's blocking flows. A few passes over the network
/// do what would take the simplex a pivot for each retailer, with much of the tree to reprice in each.
/// </summary>
internal sealed class MaximumFlow
{
    private const int Unreached = -1;
    private const int StepsPerCheck = 1 << 14;

    private readonly FlowNetwork _network;
    private readonly Incidence _incidence;
    private readonly Func<bool> _shouldStop;
    private readonly int[] _distance;
    private readonly int[] _nextArc;
    private readonly int[] _queue;
    private readonly List<(int Arc, int Near, int Far)> _path = [];
    private bool _surplus;
    private bool _stopped;
    private int _steps;

    private MaximumFlow(FlowNetwork network, Func<bool> shouldStop)
    {
        var nodes = network.Root + 1;
        (_network, _shouldStop, _incidence) = (network, shouldStop, new Incidence(nodes, network.Arcs));
        (_distance, _nextArc, _queue) = (new int[nodes], new int[nodes], new int[nodes]);
    }

    /// <summary>The flow of a network of one item, with every setup open. Null if it was stopped first.</summary>
    public static FlowNetwork? Of(Network item, Func<bool> shouldStop)
    {
        if (FlowNetwork.Build(new FlowRules(item), shouldStop) is not { } network)
        {
            return null;
        }

        var flow = new MaximumFlow(network, shouldStop);
        flow.Remove(surplus: false);
        flow.Remove(surplus: true);
        return flow._stopped ? null : network;
    }

    private void Remove(bool surplus)
    {
        _surplus = surplus;
        var pending = _network.Imbalances(surplus);
        while (pending.Count > 0 && !_stopped)
        {
            MeasureDistances();
            pending.RemoveAll(a => _distance[_network.Arcs[a].Other(_network.Root)] == Unreached);
            pending.ForEach(Drain);
            pending.RemoveAll(a => _network.Arcs[a].Flow <= 0);
        }
    }

    // Goods move away from the root to fill a shortage, and towards it to clear a surplus. No imbalance may grow.
    private double Room(int a, int near, int far)
    {
        ref readonly var arc = ref _network.Arcs[a];
        var towards = _surplus ? near : far;
        return arc.Penalty >= FlowNetwork.Forbidden && towards == arc.To ? 0 : arc.Residual(towards);
    }

    private void MeasureDistances()
    {
        Array.Fill(_distance, Unreached);
        Array.Clear(_nextArc);
        (_queue[0], _distance[_network.Root]) = (_network.Root, 0);
        for (int head = 0, tail = 1; head < tail && !Stopped(); head++)
        {
            var near = _queue[head];
            foreach (var a in _incidence[near])
            {
                var far = _network.Arcs[a].Other(near);
                if (_distance[far] == Unreached && Room(a, near, far) > 0)
                {
                    (_distance[far], _queue[tail++]) = (_distance[near] + 1, far);
                }
            }
        }
    }

    // Walks from the imbalance to the root, a step nearer each time, until it is gone or every such way is full.
    private void Drain(int imbalance)
    {
        var start = _network.Arcs[imbalance].Other(_network.Root);
        var node = start;
        _path.Clear();
        while (_network.Arcs[imbalance].Flow > 0 && !Stopped())
        {
            if (node == _network.Root)
            {
                Send(imbalance);
                node = start;
            }
            else if (_nextArc[node] < _incidence[node].Length)
            {
                node = Advance(node);
            }
            else if (node == start)
            {
                return;
            }
            else
            {
                node = _path[^1].Far;
                _path.RemoveAt(_path.Count - 1);
                _nextArc[node]++;
            }
        }
    }

    private int Advance(int far)
    {
        var a = _incidence[far][_nextArc[far]];
        var near = _network.Arcs[a].Other(far);
        if (_distance[near] == _distance[far] - 1 && Room(a, near, far) > 0)
        {
            _path.Add((a, near, far));
            return near;
        }

        _nextArc[far]++;
        return far;
    }

    private void Send(int imbalance)
    {
        var amount = _network.Arcs[imbalance].Flow;
        foreach (var (a, near, far) in _path)
        {
            amount = Math.Min(amount, Room(a, near, far));
        }

        _network.Arcs[imbalance].Flow -= amount;
        foreach (var (a, near, far) in _path)
        {
            _network.Arcs[a].Send(_surplus ? near : far, amount);
        }

        _path.Clear();
    }

    private bool Stopped() => _stopped = _stopped || (_steps++ % StepsPerCheck == 0 && _shouldStop());
}
