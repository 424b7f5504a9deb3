using System.Runtime.CompilerServices;

namespace Hybrid.Annealer;

/// <summary>
/// A plan under change. Every number is in one array, so that a move is undone from a log and a copy is one call.
/// The setters keep shared uses and suppliers' outflows in step, and add up what a move costs.
/// </summary>
internal sealed class State(Graph graph)
{
    private (int At, double Old)[] _log = new (int, double)[1024];
    private int _logged;

    public Graph Graph => graph;

    public double[] Values { get; } = new double[graph.StateSize];

    public Penalties Penalties { get; } = new(graph);

    public Pending Pending { get; } = new(graph);

    /// <summary>What the changes since <see cref="Commit"/> have added to the true cost.</summary>
    public double CostChange { get; private set; }

    /// <summary>What they have added to the penalties.</summary>
    public double PenaltyChange { get; private set; }

    public double Change => CostChange + PenaltyChange;

    /// <summary>False while the whole state is rewritten, which is never undone.</summary>
    public bool Logging { get; set; } = true;

    public Mark Here => new(_logged, CostChange, PenaltyChange);

    public void Commit() => (_logged, CostChange, PenaltyChange) = (0, 0, 0);

    public void Undo(Mark mark)
    {
        var values = Values;
        while (_logged > mark.Logged)
        {
            var (at, old) = _log[--_logged];
            values[at] = old;
        }

        (CostChange, PenaltyChange) = (mark.Cost, mark.Penalty);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(int at, double value)
    {
        ref var cell = ref Values[at];
        if (Logging)
        {
            if (_logged == _log.Length)
            {
                Array.Resize(ref _log, 2 * _logged);
            }

            _log[_logged++] = (at, cell);
        }

        cell = value;
    }

    public bool IsOpen(Link link, int t) => link.To.IsLeaf ? Values[link.Orders + t] > 0 : Values[link.Floors + t] >= 0;

    public bool IsOpen(Node node, int t)
    {
        foreach (var link in node.Links)
        {
            if (IsOpen(link, t))
            {
                return true;
            }
        }

        return false;
    }

    public void SetFloor(Link link, int t, double floor)
    {
        if (Values[link.Floors + t] != floor)
        {
            Set(link.Floors + t, floor);
            Pending.Add(link.To, t);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetOrder(Link link, int t, double quantity)
    {
        if (Values[link.Orders + t] != quantity)
        {
            ChangeOrder(link, t, quantity);
        }
    }

    public void SetLost(Node leaf, int t, double quantity)
    {
        if (quantity - Values[leaf.Lost + t] is not 0 and var more)
        {
            CostChange += leaf.Lose![t] * more;
            Set(leaf.Lost + t, quantity);
        }
    }

    public void SetStock(Node node, int t, double stock)
    {
        var old = Values[node.Stock + t];
        CostChange += StockCost(node, t, stock) - StockCost(node, t, old);
        Set(node.Stock + t, stock);
        var low = node.Low[t];
        if (node.Shortage is { } shortage)
        {
            PenaltyChange += Penalties.Change(shortage, t, low - old, low - stock);
            if (node.Ceiling is { } ceiling)
            {
                PenaltyChange += Penalties.Change(ceiling, t, old - ceiling.Cap[t], stock - ceiling.Cap[t]);
            }
        }

        if (node.Space is { } space)
        {
            Use(space, t, node.Size * (double.MaxNative(stock, low) - double.MaxNative(old, low)));
        }
    }

    /// <summary>What a node pays for its stock in a period. A leaf also pays for what it owes or cannot store.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double StockCost(Node node, int t, double stock)
    {
        var held = double.MaxNative(stock, node.Low[t]);
        var cost = (node.Holding[t] * held) + (node.Below[t] * double.MaxNative(0, node.Safety[t] - held));
        if (node.IsLeaf)
        {
            cost += held - stock > node.Tolerance ? double.MinNative(node.Owe[t], graph.Forbidden) * (held - stock) : 0;
            cost += stock - node.Storage[t] > node.Tolerance ? graph.Overflow * (stock - node.Storage[t]) : 0;
        }

        return cost;
    }

    private void ChangeOrder(Link link, int t, double quantity)
    {
        var old = Values[link.Orders + t];
        var (more, setups) = (quantity - old, (quantity > 0 ? 1 : 0) - (old > 0 ? 1 : 0));
        Set(link.Orders + t, quantity);
        CostChange += (link.Unit[t] * more) + (link.Setup[t] * setups);
        if (setups != 0 && link.Joint is { } joint)
        {
            var count = Values[joint.Count + t];
            CostChange += count == 0 || count + setups == 0 ? setups * joint.Cost[t] : 0;
            Set(joint.Count + t, count + setups);
        }

        if (link.Load is { } load)
        {
            Use(load, t, (link.Use[t] * more) + (link.SetupTime[t] * setups));
        }

        if (link.From is { } supplier)
        {
            var placed = t - link.Lead;
            Set(supplier.Outflow + placed, Values[supplier.Outflow + placed] + more);
            Pending.Add(supplier, placed);
        }
    }

    private void Use(Limit limit, int t, double more)
    {
        var used = Values[limit.Used + t];
        PenaltyChange += Penalties.Change(limit, t, used - limit.Cap[t], used + more - limit.Cap[t]);
        Set(limit.Used + t, used + more);
    }

    /// <summary>A moment to which changes can be undone.</summary>
    internal readonly record struct Mark(int Logged, double Cost, double Penalty)
    {
        public double Change => Cost + Penalty;
    }
}
