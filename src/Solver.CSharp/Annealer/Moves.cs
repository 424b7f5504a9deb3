using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>The moves of the annealer. Each changes the state, settles it, and is kept or undone by Metropolis' rule.</summary>
internal sealed class Moves
{
    private readonly State _state;
    private readonly Decoder _decoder;
    private readonly Pricing _pricing;
    private readonly Reply _reply;
    private readonly JointCalendar _joint;
    private readonly Nudge _nudge;
    private readonly Rejections _rejections = new();
    private readonly Edit _edit = new();
    private readonly bool[] _calendar;
    private readonly List<(Node Leaf, int Delay)> _leaves = [];
    private readonly long[] _visited;
    private readonly int _periods;
    private long _move;
    private bool _starved;
    private Rng _rng;

    // How the present move treats customers.
    private (bool AllItems, double Following, bool Replies, ulong Salt) _reach;

    public Moves(State state, Decoder decoder)
    {
        (_state, _decoder, _periods) = (state, decoder, state.Graph.Periods);
        (_pricing, _nudge) = (new Pricing(state, decoder), new Nudge(state));
        (_reply, _joint) = (new Reply(state, decoder, _pricing), new JointCalendar(state, _pricing));
        (_calendar, _visited) = (new bool[_periods], new long[state.Graph.Nodes.Length]);
    }

    public ref Rng Rng => ref _rng;

    /// <summary>The temperature, as a share of what is at stake at the facility that moves.</summary>
    public double Heat { get; set; }

    /// <summary>Counts replies and edits: a measure of work that does not depend on the machine.</summary>
    public long Work { get; private set; }

    public void Forget() => _pricing.Forget();

    /// <summary>One node's best reply over a window.</summary>
    public void Reply(Node node, int first, int end, double blur)
    {
        Work++;
        Widen(node, ref first, ref end);
        _reply.Replan(node, first, end, blur, null, ref _rng);
        if (_state.Here.Logged > 0)
        {
            Decide(node.Stake * Heat * (node.IsLeaf ? Tuning.LeafHeat : 1) * _rng.Exponential());
        }
    }

    public void Nudge(Node leaf, int t)
    {
        if (_nudge.Try(leaf, t, ref _rng))
        {
            Decide(0);
        }
    }

    /// <summary>The best reply of a leaf facility's items together.</summary>
    public void ReplyJointly(Node[] items, int first, int end, double blur)
    {
        ReplanJointly(items, first, end, blur);
        Decide(Stake(items) * Heat * Tuning.LeafHeat * _rng.Exponential());
    }

    /// <summary>Changes a supplier's calendar near a period, for one item or all. Its customers may follow, and leaves reply.</summary>
    public void Change(Node node, int t, bool allItems, bool deep)
    {
        var kind = Tuning.DrawMove(ref _rng);
        var lane = LaneAt(node, t);
        var items = allItems ? node.Siblings : new ReadOnlySpan<Node>(ref node);
        ReadCalendar(items, lane);
        var following = !deep ? 0 : _rng.Chance(Tuning.AllFollow) ? 1 : _rng.Fraction();
        (_reach, _move) = ((allItems, following, deep, _rng.Next()), _move + 1);
        _leaves.Clear();
        _starved = false;
        if (!_edit.Draw(kind, _calendar, t, ref _rng) && kind < MoveKind.Resize)
        {
            return;
        }

        var allowance = (allItems ? Stake(node.Siblings) : node.Stake) * Heat * _rng.Exponential();
        var key = deep && Tuning.Trust > 0 && kind < MoveKind.Resize ? Key(node, lane) : 0;
        if (key != 0 && _rejections.Rules(key, allowance))
        {
            return;
        }

        Work += items.Length;
        foreach (var item in items)
        {
            switch (kind)
            {
                case MoveKind.Resize:
                    Resize(item.Links[lane], t);
                    break;
                case MoveKind.SwitchLane:
                    SwitchLane(item, lane, t);
                    break;
                default:
                    Follow(item.Links[lane], 0, leading: true);
                    break;
            }
        }

        if (_starved)
        {
            Decide(double.NegativeInfinity);
            return;
        }

        _pricing.Forget();
        foreach (var (leaf, delay) in _leaves)
        {
            Replan(leaf, delay);
        }

        _decoder.Settle();
        if (_state.Change > allowance && _rng.Chance(Tuning.Upward))
        {
            ReplanSuppliers(items, kind == MoveKind.SwitchLane ? -1 : lane, allowance);
        }

        if (_state.Change > allowance && _state.Change - (Tuning.Mendable * _state.PenaltyChange) < allowance)
        {
            Mend(allowance);
        }

        _rejections.Note(key, _state.Change);
        Decide(kind == MoveKind.Resize && _state.CostChange == 0 ? double.NegativeInfinity : allowance);
        _pricing.Forget();
    }

    /// <summary>Identifies the edit, with the orders of the supplier at the time.</summary>
    private ulong Key(Node node, int lane)
    {
        var link = node.Links[lane];
        var key = (ulong)(_reach.AllItems ? ~node.Siblings[0].Links[lane].Orders : link.Orders);
        key = (((((key * 1021) + (ulong)_edit.First) * 1021) + (ulong)_edit.End) * 2) + (_reach.Following == 1 ? 1u : 0);
        foreach (var (from, to) in _edit.Steps)
        {
            key = Rng.Mix(key) + (ulong)(((from + 1) << 10) + to + 1);
        }

        for (var t = Math.Max(0, _edit.First - link.Lead); link.From is { } supplier && !_reach.AllItems && t < _edit.End - link.Lead; t++)
        {
            key = (3 * key) + (_state.IsOpen(supplier, t) ? 1u : 0);
        }

        return Rng.Mix(key);
    }

    private static double Stake(Node[] items)
    {
        var stake = items[0].Links[0].Joint?.Cost[^1] ?? 0;
        foreach (var node in items)
        {
            stake += items[0].Links[0].Joint is null ? node.Stake / Math.Sqrt(items.Length) : node.Links[0].Setup[^1];
        }

        return stake;
    }

    private void Decide(double allowance)
    {
        _decoder.Settle();
        if (!(_state.Change <= allowance))
        {
            _state.Undo(default);
        }
        else if (_state.PenaltyChange != 0)
        {
            _pricing.Forget();
        }

        _state.Commit();
    }

    /// <summary>Lets the suppliers on a lane, or on all, reply to the new orders, if that could save the move.</summary>
    private void ReplanSuppliers(ReadOnlySpan<Node> items, int lane, double allowance)
    {
        var hope = Math.Max(0, _state.PenaltyChange);
        foreach (var item in items)
        {
            hope += Tuning.Hope * (item.Links[Math.Max(0, lane)].From?.Stake ?? 0);
        }

        for (var k = 0; k < items.Length && _state.Change > allowance && _state.Change - hope < allowance; k++)
        {
            foreach (var link in items[k].Links)
            {
                if (link.From is { } supplier && (lane < 0 || link == items[k].Links[lane]))
                {
                    var (before, first, end) = (_state.Here, Math.Max(0, _edit.First - link.Lead), Math.Max(0, _edit.End - link.Lead));
                    Work++;
                    _pricing.Forget();
                    Widen(supplier, ref first, ref end);
                    _reply.Replan(supplier, first, lane < 0 ? _periods : end, 0, null, ref _rng);
                    _decoder.Settle();
                    if (_state.Change > before.Change)
                    {
                        _state.Undo(before);
                    }
                }
            }
        }
    }

    // The leaves all replied to the same prices. One at a time, they see what the others have done to the limits.
    private void Mend(double allowance)
    {
        foreach (var (leaf, delay) in _leaves)
        {
            var before = _state.Here;
            _pricing.Forget();
            Replan(leaf, delay);
            _decoder.Settle();
            if (_state.Change > before.Change)
            {
                _state.Undo(before);
            }

            if (_state.Change <= allowance || _state.CostChange > allowance - Math.Min(0, _state.PenaltyChange))
            {
                return;
            }
        }
    }

    private void Replan(Node leaf, int delay)
    {
        var (first, end) = (Math.Min(_edit.First + delay, _periods - 1), Math.Min(_edit.End + delay + 1, _periods));
        if (_reach.AllItems && leaf.Links[0].Joint is not null)
        {
            ReplanJointly(leaf.Siblings, first, end, 0);
            return;
        }

        Work++;
        Widen(leaf, ref first, ref end);
        _reply.Replan(leaf, first, end, 0, null, ref _rng);
    }

    private void ReplanJointly(Node[] items, int first, int end, double blur)
    {
        Work += 2 * items.Length;
        Widen(items[0], ref first, ref end);
        end = Math.Min(end, first + Annealer.Reply.LongestWindow);
        _joint.Choose(items, first, end, blur, ref _rng);
        foreach (var node in items)
        {
            _reply.Replan(node, first, end, 0, _joint, ref _rng);
        }
    }

    // A window that ends within a cycle would hold that cycle's end in place.
    private void Widen(Node node, ref int first, ref int end)
    {
        for (var least = Math.Max(0, first - Tuning.Widening); first > least && !Orders(node, first);)
        {
            first--;
        }

        for (var most = Math.Min(_periods, end + Tuning.Widening); end < most && !Orders(node, end);)
        {
            end++;
        }
    }

    private bool Orders(Node node, int t) =>
        _state.IsOpen(node, t) || (_reach.AllItems && node.Links[0].Joint is { } joint && _state.Values[joint.Count + t] > 0);

    // Mostly the lane of the next order, so that lanes out of use take little of the time.
    private int LaneAt(Node node, int t)
    {
        if (node.Links.Length > 1 && _rng.Chance(0.8))
        {
            for (; t < _periods; t++)
            {
                for (var l = 0; l < node.Links.Length; l++)
                {
                    if (_state.IsOpen(node.Links[l], t))
                    {
                        return l;
                    }
                }
            }
        }

        return _rng.Below(node.Links.Length);
    }

    private void ReadCalendar(ReadOnlySpan<Node> items, int lane)
    {
        Array.Clear(_calendar);
        foreach (var node in items)
        {
            var floors = _state.Values.AsSpan(node.Links[lane].Floors, _periods);
            for (var t = 0; t < floors.Length; t++)
            {
                _calendar[t] |= floors[t] >= 0;
            }
        }
    }

    /// <summary>Applies the edit to the orders of a link that coincide with it, so many periods later, and passes it down.</summary>
    private void Follow(Link link, int delay, bool leading)
    {
        var steps = _edit.Steps;
        Span<double> floors = stackalloc double[steps.Length];
        var (moved, lacking) = (leading || steps[0].From < 0, Lacking(link.To));
        for (var k = 0; k < steps.Length; k++)
        {
            var from = steps[k].From + delay;
            floors[k] = steps[k].From < 0 ? 0 : from < _periods ? _state.Values[link.Floors + from] : Link.Closed;
            if (steps[k].From >= 0 && floors[k] >= 0)
            {
                _state.SetFloor(link, from, Link.Closed);
                moved = true;
            }
        }

        for (var k = 0; moved && k < steps.Length; k++)
        {
            var to = steps[k].To + delay;
            if (steps[k].To >= 0 && floors[k] >= 0 && to < _periods && link.Most[to] > 0 && (leading || link.To.Links.Length == 1
                || steps[k].From >= 0))
            {
                _state.SetFloor(link, to, floors[k] == Link.Fill ? Link.Fill : 0);
            }
        }

        _starved |= Lacking(link.To) > lacking + link.To.Tolerance;
        if (!_starved && (moved || _reach.AllItems))
        {
            PassDown(link.To, delay);
        }
    }

    /// <summary>By how much a calendar's capacity falls short of what must have come, whatever the customers do.</summary>
    private double Lacking(Node node)
    {
        var (capacity, lacking) = (0.0, 0.0);
        for (var t = 0; t < _periods && capacity < double.PositiveInfinity; t++)
        {
            foreach (var link in node.Links)
            {
                capacity += _state.Values[link.Floors + t] >= 0 ? link.Most[t] : 0;
            }

            lacking += Math.Max(0, node.Due[t] - capacity);
        }

        return lacking;
    }

    private void PassDown(Node node, int delay)
    {
        if (!_reach.Replies)
        {
            return;
        }

        foreach (var link in node.Customers)
        {
            var customer = link.To;
            if (customer.Flow == 0)
            {
                continue;
            }

            var visitor = _reach.AllItems && customer.IsLeaf && customer.Links[0].Joint is not null ? customer.Siblings[0] : customer;
            if (_visited[visitor.Index] == _move)
            {
                continue;
            }

            _visited[visitor.Index] = _move;
            if (customer.IsLeaf)
            {
                _leaves.Add((visitor, delay + link.Lead));
            }
            else if (_reach.Following == 1 || new Rng(_reach.Salt + (ulong)customer.Siblings[0].Index).Chance(_reach.Following))
            {
                Follow(link, delay + link.Lead, leading: false);
            }
        }
    }

    /// <summary>Makes the next order as small as it can be, as large, or a little larger or smaller.</summary>
    private void Resize(Link link, int t)
    {
        t += Math.Max(0, _calendar.AsSpan(t).IndexOf(true));
        var (floor, order) = (_state.Values[link.Floors + t], _state.Values[link.Orders + t]);
        var draw = new Rng(_reach.Salt);
        if (floor >= 0)
        {
            var step = link.To.Flow * Math.Pow(30, -draw.Fraction()) * (floor > 0 && draw.Chance(0.5) ? -1 : 1);
            _state.SetFloor(link, t, draw.Chance(0.5) ? Math.Max(0, order + step) : floor > 0 && draw.Chance(0.7) ? 0 : Link.Fill);
        }
    }

    /// <summary>Takes the next order, or several, from another supplier.</summary>
    private void SwitchLane(Node node, int lane, int t)
    {
        var draw = new Rng(_reach.Salt);
        var (from, to) = (node.Links[lane], node.Links[(lane + 1 + draw.Below(node.Links.Length - 1)) % node.Links.Length]);
        for (var orders = draw.Chance(0.7) ? 1 : 2 + draw.Below(4); t < _periods && orders > 0 && from != to; t++)
        {
            orders -= _calendar[t] ? 1 : 0;
            if (_state.IsOpen(from, t) && to.Most[t] > 0)
            {
                _state.SetFloor(from, t, Link.Closed);
                _state.SetFloor(to, t, 0);
            }
        }
    }
}
