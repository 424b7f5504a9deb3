using System.Numerics;
using System.Runtime.CompilerServices;
using Floats = System.Numerics.Vector<float>;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// Sends demands along their cheapest ways, splitting them between ways of nearly the same price, and steps their shares
/// towards the setups that they overuse. Vectors run across due periods. No claim rests on it.
/// </summary>
internal sealed unsafe class SmoothRouter(Columns columns, int periods)
{
    // A stop's tables, each with a row for each period of its window. A split is the part that takes the second of two ways.
    private const int Prices = 0, Flows = 1, Carried = 2, CarriedOvernight = 3, Returned = 4, Tables = 5;

    private readonly int _blocks = columns.Blocks;
    private Floats[] _scratch = [];
    private Floats* _tables, _soft, _sharp, _stock, _weights;
    private float* _price, _usage, _paid;
    private int _table, _stops;

    private static int Lanes => Floats.Count;

    /// <returns>The work done.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Step(Demands demands, Pace pace)
    {
        var (route, width, rows) = (demands.Route, 0, 0);
        for (var stop = 0; stop < route.Stops.Length; stop++)
        {
            width = Math.Max(width, route.Stops[stop].Width);
            rows += route.Stops[stop].Width * (1 + route.FirstLeg[stop + 1] - route.FirstLeg[stop]);
        }

        (_table, _stops) = (width * _blocks, route.Stops.Length);
        var size = (3 * _blocks) + (_table * ((Tables * _stops) + route.Legs.Length));
        _scratch = _scratch.Length < size ? new Floats[2 * size] : _scratch;
        fixed (Floats* scratch = _scratch)
        fixed (float* price = columns.Price, usage = columns.Usage, paid = columns.Paid, shares = demands.Shares.Values)
        fixed (float* weights = demands.Weights, softness = demands.Softness, reach = demands.Reach)
        {
            _soft = scratch;
            _sharp = scratch + _blocks;
            _stock = scratch + (2 * _blocks);
            _tables = scratch + (3 * _blocks);
            _price = price;
            _usage = usage;
            _paid = paid;
            _weights = (Floats*)weights;
            for (var b = 0; b < _blocks; b++)
            {
                _soft[b] = ((Floats*)softness)[b] * pace.Smoothing;
                _sharp[b] = new Floats(0.5f) / _soft[b];
            }

            Forward(demands, shares, (Floats*)reach);
            Backward(demands, shares, pace);
        }

        return 100 + (3 * rows * (_blocks + 1));
    }

    /// <summary>A minimum with its corner rounded, and the part that takes the second way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats Least(Floats first, Floats second, Floats soft, Floats sharp, Floats* split)
    {
        var part = *split = Vector.ClampNative(((first - second) * sharp) + new Floats(0.5f), Floats.Zero, Floats.One);
        var lesser = Vector.MinNative(part, Floats.One - part);
        return Vector.MinNative(first, second) - (soft * lesser * lesser);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Block(int due) => (int)((uint)(due & ~(due >> 31)) / (uint)Lanes);

    /// <summary>A series as the demands see it from so many periods ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Floats* Ahead(float* columns, int series, int ahead) => (Floats*)(columns + series - ahead);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats* Table(int stop, int table) => _tables + (_table * ((Tables * stop) + table));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Floats* Splits(int leg) => _tables + (_table * ((Tables * _stops) + leg));

    /// <summary>The vectors of demands for which so many periods ahead lies between two periods.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int End) Within(int ahead, int first, int last) =>
        (Block(first + ahead), Math.Min(_blocks, Block(last + ahead + Lanes)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(Demands demands, float* shares, Floats* reach)
    {
        var route = demands.Route;
        for (var stop = 0; stop < _stops; stop++)
        {
            var node = route.Stops[stop];
            new Span<Floats>(Table(stop, Prices), node.Width * _blocks).Fill(new Floats((float)Columns.Closed));
            new Span<Floats>(Table(stop, Flows), node.Width * _blocks).Clear();
            for (var l = route.FirstLeg[stop]; l < route.FirstLeg[stop + 1]; l++)
            {
                if (route.Legs[l].IsForward)
                {
                    fixed (float* shortcuts = node.Shortcuts?.Costs[l])
                    {
                        Arrive(route, l, (Floats*)(shares + demands.Shares.Start(l)), (Floats*)shortcuts);
                    }
                }
            }

            Hold(node, stop, stop == _stops - 1 ? reach : null);
            if (node.Return is not null)
            {
                Return(node, stop, stop == _stops - 1 && reach is not null ? reach + _blocks : null);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Backward(Demands demands, float* shares, Pace pace)
    {
        var route = demands.Route;
        var due = -route.End.Latest * _blocks;
        for (var b = 0; b < _blocks; b++)
        {
            var served = Vector.LessThan<float>(Table(_stops - 1, Prices)[due + b], new Floats((float)Columns.Dearest));
            Table(_stops - 1, Flows)[due + b] = Floats.One & served & Vector.GreaterThan<float>(_weights[b], Floats.Zero);
        }

        for (var stop = _stops - 1; stop >= 0; stop--)
        {
            if (route.Stops[stop].Return is not null)
            {
                TraceReturn(route.Stops[stop], stop);
            }

            TraceHold(route.Stops[stop], stop);
            for (var l = route.FirstLeg[stop + 1] - 1; l >= route.FirstLeg[stop]; l--)
            {
                if (route.Legs[l].IsForward)
                {
                    TraceArrival(route, l, (Floats*)(shares + demands.Shares.Start(l)), pace);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(Route route, int l, Floats* shares, Floats* shortcuts)
    {
        var (arc, from, stop) = route.Legs[l];
        var (node, blocks, hasShares, isFirst) = (route.Stops[stop], _blocks, arc.Setup >= 0, l == route.FirstLeg[stop]);
        Floats* prices = Table(stop, Prices), splits = Splits(l), soft = _soft, sharp = _sharp;
        var before = from < 0 ? shortcuts : Table(from, Prices) + ((node.Latest + arc.LeadTime - route.Stops[from].Latest) * blocks);
        var earliest = Math.Min(node.Earliest, periods - 1 - (from < 0 ? 0 : arc.LeadTime));
        for (int ahead = node.Latest, row = 0; ahead <= earliest; ahead++, row += blocks)
        {
            var cost = Ahead(_price, arc.Flow, ahead);
            for (var (b, end) = Within(ahead, arc.First, arc.Last); b < end; b++)
            {
                nint at = row + b;
                var price = before is null ? cost[b] : cost[b] + before[at];
                price = hasShares ? price + shares[2 * at] : price;
                prices[at] = isFirst ? price : Least(prices[at], price, soft[b], sharp[b], splits + at);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceArrival(Route route, int l, Floats* shares, Pace pace)
    {
        var (arc, from, stop) = route.Legs[l];
        var (node, blocks, hasShares, isFirst) = (route.Stops[stop], _blocks, arc.Setup >= 0, l == route.FirstLeg[stop]);
        Floats* flows = Table(stop, Flows), splits = Splits(l), soft = _soft, weights = _weights;
        var before = from < 0 ? null : Table(from, Flows) + ((node.Latest + arc.LeadTime - route.Stops[from].Latest) * blocks);
        Floats step = new((float)Tuning.ShareStep), momentum = new(pace.Momentum);
        var earliest = Math.Min(node.Earliest, periods - 1 - (from < 0 ? 0 : arc.LeadTime));
        for (int ahead = node.Latest, row = 0; ahead <= earliest; ahead++, row += blocks)
        {
            Floats* usage = Ahead(_usage, arc.Flow, ahead), open = Ahead(_usage, arc.Setup, ahead), paid = Ahead(_paid, arc.Setup, ahead);
            for (var (b, end) = Within(ahead, arc.First, arc.Last); b < end; b++)
            {
                nint at = row + b;
                var flow = flows[at];
                if (!isFirst)
                {
                    flows[at] -= flow *= splits[at];
                }

                if (before is not null)
                {
                    before[at] += flow;
                }

                usage[b] += flow * weights[b];
                if (hasShares)
                {
                    var share = Vector.MaxNative(shares[2 * at] + (step * soft[b] * (flow - open[b])), Floats.Zero);
                    var next = Vector.MaxNative(share + (momentum * (share - shares[(2 * at) + 1])), Floats.Zero);
                    shares[2 * at] = next;
                    shares[(2 * at) + 1] = share;
                    paid[b] += next * weights[b];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Hold(Node node, int stop, Floats* reach)
    {
        Floats* prices = Table(stop, Prices), splits = Table(stop, Carried), overnightSplits = Table(stop, CarriedOvernight);
        Floats* stock = _stock, soft = _soft, sharp = _sharp;
        var (closed, blocks, limited) = (new Floats((float)Columns.Closed), _blocks, node.Overnight >= 0);
        new Span<Floats>(stock, blocks).Fill(closed);
        for (int ahead = node.Earliest, row = (node.Width - 1) * blocks; ahead >= node.Latest; ahead--, row -= blocks)
        {
            Floats* holding = Ahead(_price, node.Stock, ahead + 1), toll = Ahead(_price, node.Overnight, ahead);
            for (var (b, end) = Within(ahead, 0, periods - 1); b < end; b++)
            {
                nint at = row + b;
                Floats carried = stock[b] + holding[b], arrived = prices[at];
                if (reach is not null)
                {
                    carried = Vector.ConditionalSelect(Vector.GreaterThan<float>(reach[b], new Floats(ahead)), carried, closed);
                }

                var price = prices[at] = Vector.MinNative(Least(arrived, carried, soft[b], sharp[b], splits + at), closed);
                stock[b] = limited ? Least(arrived + toll[b], carried, soft[b], sharp[b], overnightSplits + at) : price;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceHold(Node node, int stop)
    {
        Floats* flows = Table(stop, Flows), splits = Table(stop, Carried), overnightSplits = Table(stop, CarriedOvernight);
        Floats* stock = _stock, weights = _weights;
        var (blocks, limited, counted) = (_blocks, node.Overnight >= 0, node.CountsStock);
        new Span<Floats>(stock, blocks).Clear();
        for (int ahead = node.Latest, row = 0; ahead <= node.Earliest; ahead++, row += blocks)
        {
            Floats* held = Ahead(_usage, node.Stock, ahead + 1), overnight = Ahead(_usage, node.Overnight, ahead);
            for (var (b, end) = Within(ahead, 0, periods - 1); b < end; b++)
            {
                nint at = row + b;
                Floats leaving = flows[at], staying = stock[b], kept = staying * (limited ? overnightSplits[at] : splits[at]);
                var carried = stock[b] = (leaving * splits[at]) + kept;
                flows[at] = leaving + staying - carried;
                if (limited)
                {
                    overnight[b] += (staying - kept) * weights[b];
                }

                if (counted)
                {
                    held[b] += carried * weights[b];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Return(Node node, int stop, Floats* least)
    {
        Floats* prices = Table(stop, Prices), splits = Table(stop, Returned);
        var closed = new Floats((float)Columns.Closed);
        for (int ahead = node.Latest + 1, row = _blocks; ahead <= node.Earliest; ahead++, row += _blocks)
        {
            var cost = Ahead(_price, node.Return!.Flow, ahead);
            for (var (b, end) = Within(ahead, 0, periods - 2); b < end; b++)
            {
                var late = prices[row + b - _blocks] + cost[b];
                late = least is null ? late : Vector.ConditionalSelect(Vector.LessThan<float>(least[b], new Floats(ahead)), late, closed);
                prices[row + b] = Least(prices[row + b], late, _soft[b], _sharp[b], splits + row + b);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TraceReturn(Node node, int stop)
    {
        Floats* flows = Table(stop, Flows), splits = Table(stop, Returned);
        for (int ahead = node.Earliest, row = (node.Width - 1) * _blocks; ahead > node.Latest; ahead--, row -= _blocks)
        {
            var usage = Ahead(_usage, node.Return!.Flow, ahead);
            for (var (b, end) = Within(ahead, 0, periods - 2); b < end; b++)
            {
                var late = flows[row + b] * splits[row + b];
                flows[row + b] -= late;
                flows[row + b - _blocks] += late;
                usage[b] += late * _weights[b];
            }
        }
    }
}
