using System.Runtime.CompilerServices;

namespace Hybrid.Annealer;

/// <summary>The suppliers whose quantities are out of date, each with the periods at fault. The deepest come out first.</summary>
internal sealed class Pending
{
    private readonly List<Node>[] _byDepth;
    private readonly (int First, int End)[] _spans;
    private int _deepest = -1;

    public Pending(Graph graph)
    {
        _byDepth = [.. Enumerable.Range(0, graph.Nodes[^1].Depth + 1).Select(_ => new List<Node>())];
        _spans = new (int, int)[graph.Nodes.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Node node, int t)
    {
        ref var span = ref _spans[node.Index];
        if (span.End == 0)
        {
            _byDepth[node.Depth].Add(node);
            (span, _deepest) = ((t, t + 1), Math.Max(_deepest, node.Depth));
        }
        else
        {
            span = (Math.Min(span.First, t), Math.Max(span.End, t + 1));
        }
    }

    public bool Has(Node node) => _spans[node.Index].End > 0;

    public Node? Take(out int first, out int end)
    {
        for (; _deepest >= 0; _deepest--)
        {
            if (_byDepth[_deepest] is { Count: > 0 } nodes)
            {
                var node = nodes[^1];
                nodes.RemoveAt(nodes.Count - 1);
                (first, end) = _spans[node.Index];
                _spans[node.Index] = default;
                return node;
            }
        }

        (first, end) = (0, 0);
        return null;
    }
}
