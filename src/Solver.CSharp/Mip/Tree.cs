using System.Diagnostics;
using Hybrid.Backends;
using Hybrid.Runs;

namespace Hybrid.Mip;

/// <summary>
/// Branch and bound on a subproblem's kept LPs, one to a thread. It branches on the dearest setups first, and plunges from the
/// lowest node. A solver would spend the same time on cuts and on the many cheap setups, which hardly move the bound.
/// It gives up once so many nodes and so much time as its <c>patience</c> have passed without a better solution.
/// </summary>
internal sealed class Tree(Dives dives, MipRequest request, MipSettings settings, (int Nodes, TimeSpan Time) patience)
{
    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly object _gate = new();
    private readonly PriorityQueue<Node, double> _open = new();
    private readonly SetupRanks _ranks = new(dives.Reduced, request);
    private readonly (double[] Lower, double[] Upper) _root = (dives.Reduced.Narrow(request.Lower), dives.Reduced.Narrow(request.Upper));
    private readonly Dictionary<(int Column, bool Up), (double Sum, int Count)> _gains = [];
    private (double Sum, int Count) _relativeGains;
    private double[]? _best = settings.Start;
    private double _cost = settings.Start is { } start ? request.CostOf(start) / request.Units.Cost : double.PositiveInfinity;

    // The lowest bound of the nodes that were left without children.
    private double _dropped = double.PositiveInfinity;
    private int _plunges;
    private int _plunging;
    private int _fruitless;
    private TimeSpan _leftAtGain = settings.Budget;

    private TimeSpan Left => settings.Budget - Stopwatch.GetElapsedTime(_started);

    private double Cutoff => _cost * (1 - settings.RelativeGap);

    private bool GivesUp => _fruitless >= patience.Nodes && _leftAtGain - Left >= patience.Time;

    /// <summary>Starts from a bound that holds for the request, and from the settings' start.</summary>
    public MipAnswer Solve(double bound, CancellationToken cancellation)
    {
        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var root = new Node(null, -1, 0, false, bound / request.Units.Cost);
        _open.Enqueue(root, root.Bound);
        Crew.For(Left > TimeSpan.Zero && root.Bound < Cutoff ? dives.All.Count : 0, dives.All.Count, (k, _) =>
        {
            // A new LP begins without a basis, and no node should wait for that.
            var dive = dives.All[k];
            if (dive.IsValueCreated || dive.Value.Solve(_root.Lower, _root.Upper, Left, ended.Token).Values is not null)
            {
                while (Take(ended.Token) is { } node)
                {
                    Plunge(dive.Value, node, ended.Token);
                }

                ended.Cancel();
            }
        });

        var lowest = _open.UnorderedItems.Select(each => each.Element.Bound).Append(_dropped).Append(_cost).Min();
        var stop = _best is not null && lowest >= Cutoff ? MipStop.Optimal : MipStop.Limit;
        return new MipAnswer(stop, _best, double.IsFinite(lowest) ? Math.Max(bound, lowest * request.Units.Cost) : bound);
    }

    private static double Distance(double value, bool up) => up ? Math.Ceiling(value) - value : value - Math.Floor(value);

    private Node? Take(CancellationToken cancellation)
    {
        lock (_gate)
        {
            while (!GivesUp && Left > TimeSpan.Zero && !cancellation.IsCancellationRequested)
            {
                if (_open.TryPeek(out var node, out _) && node.Bound < Cutoff)
                {
                    _plunging++;
                    return _open.Dequeue();
                }

                if (_plunging == 0)
                {
                    break;
                }

                Monitor.Wait(_gate);
            }

            return null;
        }
    }

    private void Plunge(Dive dive, Node first, CancellationToken cancellation)
    {
        try
        {
            // Every other plunge rounds towards the best solution, and the rest towards the LP's.
            var guide = Interlocked.Increment(ref _plunges) % 2 == 0 && _best is { } best ? dives.Reduced.Narrow(best) : null;
            for (var node = first; node is not null;)
            {
                node = Visit(dive, node, guide, cancellation);
            }
        }
        finally
        {
            dive.Forget();
            lock (_gate)
            {
                _plunging--;
                Monitor.PulseAll(_gate);
            }
        }
    }

    /// <summary>Solves a node, and returns the child to go on with.</summary>
    private Node? Visit(Dive dive, Node node, double[]? guide, CancellationToken cancellation)
    {
        double[] lower = [.. _root.Lower], upper = [.. _root.Upper];
        for (var step = node; step.Parent is not null; step = step.Parent)
        {
            lower[step.Column] = step.Up ? Math.Max(lower[step.Column], Math.Ceiling(step.Value)) : lower[step.Column];
            upper[step.Column] = step.Up ? upper[step.Column] : Math.Min(upper[step.Column], Math.Floor(step.Value));
        }

        var answer = dive.Solve(lower, upper, Left, cancellation);
        var bound = answer.Stop == MipStop.Infeasible ? double.PositiveInfinity : Math.Max(node.Bound, answer.Bound ?? 0);
        var candidates = answer.Values is { } values && bound < Cutoff ? _ranks.DearestFractional(values) : null;

        // Once only cheap setups are left, rounding them finds about as much as branching would.
        var rounds = candidates is [] || (candidates is [var any, ..] && _ranks.IsTrifle(any));
        var found = candidates is [] || (rounds && (node.Parent is null || !_ranks.IsTrifle(node.Column)))
            ? dive.Descend(request, TimeSpan.Zero, Left, cancellation)
            : null;
        lock (_gate)
        {
            _fruitless++;
            Learn(node, answer);
            if (found is not null && request.CostOf(found) / request.Units.Cost is var cost && cost < _cost)
            {
                (_fruitless, _leftAtGain) = cost < Cutoff ? (0, Left) : (_fruitless, _leftAtGain);
                (_best, _cost) = (found, cost);
            }

            if (candidates is null or [])
            {
                _dropped = Math.Min(_dropped, bound);
                return null;
            }

            var column = candidates.MaxBy(k => Promise(k, answer.Values![k]));
            var value = answer.Values![column];
            var likely = new Node(node, column, value, guide is null ? SetupRanks.RoundsUp(value) : guide[column] > value, bound);
            _open.Enqueue(likely with { Up = !likely.Up }, bound);
            Monitor.PulseAll(_gate);
            if (rounds)
            {
                _open.Enqueue(likely, bound);
            }

            return rounds ? null : likely;
        }
    }

    // Pseudo-costs: what the bound gained for each unit by which a setup was rounded.
    private void Learn(Node node, MipAnswer answer)
    {
        if (node.Parent is not null && answer is { Stop: MipStop.Optimal, Bound: { } bound })
        {
            var rate = Math.Max(0, bound - node.Bound) / Math.Max(0.05, Distance(node.Value, node.Up));
            var (sum, count) = _gains.GetValueOrDefault((node.Column, node.Up));
            _gains[(node.Column, node.Up)] = (sum + rate, count + 1);
            _relativeGains = (_relativeGains.Sum + Math.Min(1, rate / _ranks.Weight(node.Column)), _relativeGains.Count + 1);
        }
    }

    private double Promise(int column, double value)
    {
        var usual = _ranks.Weight(column) * (_relativeGains.Sum + 1) / (_relativeGains.Count + 1);
        return Gain(true) * Gain(false);

        double Gain(bool up)
        {
            var (sum, count) = _gains.GetValueOrDefault((column, up));
            return Distance(value, up) * (sum + usual) / (count + 1);
        }
    }

    /// <summary>The solutions of a parent in which a column is above or below a fractional value, and a bound on their cost.</summary>
    private sealed record Node(Node? Parent, int Column, double Value, bool Up, double Bound);
}
