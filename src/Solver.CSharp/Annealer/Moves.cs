using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>The moves of the annealer. Each changes the state, settles it, and is kept or undone by Metropolis' rule.</summary>
internal sealed class Moves
{
    private readonly State _state;
    private readonly Decoder _decoder;
    private readonly Pricing _pricing;
    private readonly Replies _replies;
    private readonly Nudge _nudge;
    private readonly Edit _edit;
    private readonly Cascade _cascade;
    private readonly Rejections _rejections = new();
    private readonly int _periods;
    private long _edits;
    private Rng _rng;

    public Moves(State state, Decoder decoder)
    {
        (_state, _decoder, _periods) = (state, decoder, state.Graph.Periods);
        (_pricing, _nudge, _edit) = (new Pricing(state, decoder), new Nudge(state), new Edit(_periods));
        (_replies, _cascade) = (new Replies(state, decoder, _pricing), new Cascade(state, _edit));
    }

    public ref Rng Rng => ref _rng;

    /// <summary>The temperature, as a share of what is at stake at the facility that moves.</summary>
    public double Heat { get; set; }

    /// <summary>Counts replies and edits.</summary>
    public long Work => _replies.Count + _edits;

    /// <summary>Says that the state or the penalties were changed from outside.</summary>
    public void Forget() => _pricing.Forget();

    /// <summary>One node's best reply.</summary>
    public void Reply(Node node, int first, int end, double blur)
    {
        _replies.Alone(node, first, end, blur, ref _rng);
        if (_state.Here.Logged > 0)
        {
            Decide(Allowance(node.Stake * (node.IsLeaf ? Tuning.LeafHeat : 1)));
        }
    }

    /// <summary>The best reply of a leaf facility's items together.</summary>
    public void ReplyJointly(Node[] items, int first, int end, double blur)
    {
        _replies.Together(items, first, end, blur, ref _rng);
        Decide(Allowance(items[0].JointStake * Tuning.LeafHeat));
    }

    public void Nudge(Node leaf, int t)
    {
        if (_nudge.Try(leaf, t, ref _rng))
        {
            Decide(0);
        }
    }

    /// <summary>
    /// Changes a supplier's calendar near a period, for one item or all. If it is deep, customers follow and leaves reply.
    /// </summary>
    public void Change(Node node, int t, bool allItems, bool deep)
    {
        var (kind, lane) = (Tuning.Moves.Draw(ref _rng), LaneAt(node, t));
        var items = allItems ? node.Siblings : new ReadOnlySpan<Node>(ref node);
        var reach = new Reach(allItems, deep, _rng.Chance(Tuning.Usual) ? 1 : _rng.Fraction(), _rng.Next());
        var allowance = Allowance(allItems ? node.JointStake : node.Stake);
        _edit.Read(_state, items, lane);
        if (!_edit.Draw(kind, t, ref _rng) || (kind == MoveKind.SwitchLane && node.Links.Length == 1))
        {
            return;
        }

        var key = deep && _edit.Steps.Length > 0 ? Rejections.Key(_state, items[0].Links[lane], _edit, reach) : 0;
        if (key != 0 && _rejections.Rules(key, allowance))
        {
            return;
        }

        _edits += items.Length;
        _cascade.Begin(reach);
        foreach (var item in items)
        {
            _cascade.Apply(kind, item, lane, t);
        }

        if (!_cascade.Starved)
        {
            Respond(items, kind == MoveKind.SwitchLane ? -1 : lane, allItems, allowance);
            _rejections.Note(key, _state.Change);
        }

        Decide(_cascade.Starved || (kind == MoveKind.Resize && _state.CostChange == 0) ? double.NegativeInfinity : allowance);
        _pricing.Forget();
    }

    private double Allowance(double stake) => stake * Heat * _rng.Exponential();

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

    /// <summary>
    /// The leaves reply to a changed calendar; then, if that could save the move, its suppliers and the leaves once more.
    /// </summary>
    private void Respond(ReadOnlySpan<Node> items, int lane, bool allItems, double allowance)
    {
        _pricing.Forget();
        foreach (var (leaf, delay) in _cascade.Leaves)
        {
            Replan(leaf, delay, allItems);
        }

        _decoder.Settle();
        if (_state.Change > allowance && _rng.Chance(Tuning.Usual))
        {
            ReplanSuppliers(items, lane, allowance);
        }

        if (_state.Change > allowance && _state.Change - (Tuning.Mendable * _state.PenaltyChange) < allowance)
        {
            Mend(allItems, allowance);
        }
    }

    /// <summary>Lets the suppliers on a lane reply to the new orders, or those on all lanes if it is -1.</summary>
    private void ReplanSuppliers(ReadOnlySpan<Node> items, int lane, double allowance)
    {
        var hope = Math.Max(0, _state.PenaltyChange);
        foreach (var item in items)
        {
            hope += item.Links[Math.Max(0, lane)].From?.Stake ?? 0;
        }

        for (var k = 0; k < items.Length && _state.Change > allowance && _state.Change - hope < allowance; k++)
        {
            foreach (var link in items[k].Links)
            {
                if (link.From is { } supplier && (lane < 0 || link == items[k].Links[lane]))
                {
                    var (before, first, end) = (_state.Here, Math.Max(0, _edit.First - link.Lead), Math.Max(0, _edit.End - link.Lead));
                    _pricing.Forget();
                    _replies.Alone(supplier, first, lane < 0 ? _periods : end, 0, ref _rng);
                    KeepIfBetter(before);
                }
            }
        }
    }

    // The leaves all replied to the same prices. One at a time, they see what the others have done to the limits.
    private void Mend(bool allItems, double allowance)
    {
        foreach (var (leaf, delay) in _cascade.Leaves)
        {
            var before = _state.Here;
            _pricing.Forget();
            Replan(leaf, delay, allItems);
            KeepIfBetter(before);
            if (_state.Change <= allowance || _state.CostChange > allowance - Math.Min(0, _state.PenaltyChange))
            {
                return;
            }
        }
    }

    private void KeepIfBetter(State.Mark before)
    {
        _decoder.Settle();
        if (_state.Change > before.Change)
        {
            _state.Undo(before);
        }
    }

    private void Replan(Node leaf, int delay, bool allItems)
    {
        var (first, end) = (Math.Min(_edit.First + delay, _periods - 1), Math.Min(_edit.End + delay + 1, _periods));
        if (allItems && leaf.OrdersJointly)
        {
            _replies.Together(leaf.Siblings, first, end, 0, ref _rng);
        }
        else
        {
            _replies.Alone(leaf, first, end, 0, ref _rng);
        }
    }

    // Mostly the lane of the next order, so that lanes out of use take little of the time.
    private int LaneAt(Node node, int t)
    {
        for (var usual = node.Links.Length > 1 && _rng.Chance(Tuning.Usual); usual && t < _periods; t++)
        {
            for (var lane = 0; lane < node.Links.Length; lane++)
            {
                if (_state.IsOpen(node.Links[lane], t))
                {
                    return lane;
                }
            }
        }

        return _rng.Below(node.Links.Length);
    }
}
