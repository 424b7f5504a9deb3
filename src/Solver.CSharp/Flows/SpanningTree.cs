namespace Hybrid.Flows;

/// <summary>The basis of the network simplex, with the node prices that make its arcs cost nothing. The last node is the root.</summary>
internal sealed class SpanningTree
{
    private const int None = -1;

    private readonly Node[] _nodes;

    /// <summary>
    /// Spans the arcs whose flow is between its bounds, and joins the rest by the first arc that can bring a node more.
    /// The arcs must come in an order in which that reaches every node.
    /// </summary>
    public SpanningTree(int nodes, ReadOnlySpan<Arc> arcs)
    {
        _nodes = new Node[nodes];
        Array.Fill(_nodes, new Node { Parent = None, Child = None, Depth = None });
        Prices = new Price[nodes];
        var incidence = new Incidence(nodes, arcs);
        var pending = new Stack<int>();
        _nodes[^1].Depth = 0;
        Flood(nodes - 1, arcs, incidence, pending);
        for (var a = 0; a < arcs.Length; a++)
        {
            if (Depth(arcs[a].To) == None && Depth(arcs[a].From) != None && arcs[a].Flow < arcs[a].Limit)
            {
                Link(arcs[a].To, arcs[a].From, a);
                Reprice(arcs[a].To, arcs);
                Flood(arcs[a].To, arcs, incidence, pending);
            }
        }
    }

    public Price[] Prices { get; }

    public int Parent(int node) => _nodes[node].Parent;

    /// <summary>The arc between a node and its parent.</summary>
    public int ArcOf(int node) => _nodes[node].Arc;

    public int Apex(int first, int second)
    {
        while (first != second)
        {
            (first, second) = Depth(first) > Depth(second) ? (Parent(first), second) : (first, Parent(second));
        }

        return first;
    }

    /// <summary>
    /// Cuts the arc above <paramref name="cut"/>, and hangs what falls off by <paramref name="arc"/>,
    /// whose end in it is <paramref name="top"/>.
    /// </summary>
    public void Exchange(int cut, int top, int arc, ReadOnlySpan<Arc> arcs)
    {
        for (int node = top, parent = arcs[arc].Other(top); parent != cut;)
        {
            var old = _nodes[node];
            Unlink(node);
            Link(node, parent, arc);
            (parent, node, arc) = (node, old.Parent, old.Arc);
        }

        for (var node = top; node != None; node = Following(node, top))
        {
            Reprice(node, arcs);
        }
    }

    private int Depth(int node) => _nodes[node].Depth;

    private int Following(int node, int top)
    {
        if (_nodes[node].Child != None)
        {
            return _nodes[node].Child;
        }

        while (node != top && _nodes[node].Next == None)
        {
            node = Parent(node);
        }

        return node == top ? None : _nodes[node].Next;
    }

    private void Flood(int start, ReadOnlySpan<Arc> arcs, Incidence incidence, Stack<int> pending)
    {
        pending.Push(start);
        while (pending.TryPop(out var node))
        {
            foreach (var a in incidence[node])
            {
                var other = arcs[a].Other(node);
                if (arcs[a].Flow > 0 && arcs[a].Flow < arcs[a].Limit && Depth(other) == None)
                {
                    Link(other, node, a);
                    Reprice(other, arcs);
                    pending.Push(other);
                }
            }
        }
    }

    private void Link(int node, int parent, int arc)
    {
        ref var n = ref _nodes[node];
        (n.Parent, n.Arc, n.Previous, n.Next) = (parent, arc, None, _nodes[parent].Child);
        if (n.Next != None)
        {
            _nodes[n.Next].Previous = node;
        }

        _nodes[parent].Child = node;
    }

    private void Unlink(int node)
    {
        ref readonly var n = ref _nodes[node];
        if (n.Previous == None)
        {
            _nodes[n.Parent].Child = n.Next;
        }
        else
        {
            _nodes[n.Previous].Next = n.Next;
        }

        if (n.Next != None)
        {
            _nodes[n.Next].Previous = n.Previous;
        }
    }

    // Always from the parent's price, so that rounding does not build up from pivot to pivot.
    private void Reprice(int node, ReadOnlySpan<Arc> arcs)
    {
        ref var n = ref _nodes[node];
        ref readonly var arc = ref arcs[n.Arc];
        var above = Prices[n.Parent];
        var sign = arc.To == node ? 1 : -1;
        n.Depth = Depth(n.Parent) + 1;
        Prices[node] = new Price(above.Penalty + (sign * arc.Penalty), above.Cost + (sign * arc.Cost), above.Size + Math.Abs(arc.Cost));
    }

    /// <summary>What a unit at a node is worth. <paramref name="Size"/> sums the cost's terms, and so bounds its rounding.</summary>
    internal readonly record struct Price(long Penalty, double Cost, double Size);

    private record struct Node(int Parent, int Arc, int Depth, int Child, int Next, int Previous);
}
