namespace Hybrid.Flows;

/// <summary>The arcs that touch each node.</summary>
internal sealed class Incidence
{
    private readonly int[] _start;
    private readonly int[] _arcs;

    public Incidence(int nodes, ReadOnlySpan<Arc> arcs)
    {
        _start = new int[nodes + 1];
        _arcs = new int[2 * arcs.Length];
        foreach (ref readonly var arc in arcs)
        {
            _start[arc.From]++;
            _start[arc.To]++;
        }

        for (var node = 1; node <= nodes; node++)
        {
            _start[node] += _start[node - 1];
        }

        for (var a = arcs.Length - 1; a >= 0; a--)
        {
            _arcs[--_start[arcs[a].From]] = a;
            _arcs[--_start[arcs[a].To]] = a;
        }
    }

    public ReadOnlySpan<int> this[int node] => _arcs.AsSpan(_start[node].._start[node + 1]);
}
