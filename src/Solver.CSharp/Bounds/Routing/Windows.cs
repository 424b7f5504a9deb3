namespace Hybrid.Bounds.Routing;

/// <summary>
/// Keeps shares only for the periods near a demand, so that memory is linear in the horizon.
/// A window widens when demands leave it to escape their shares.
/// </summary>
internal sealed class Windows(FlowGraph graph, int length)
{
    /// <summary>Shares take eight bytes each.</summary>
    public const long MostCells = 90_000_000;

    private readonly int[] _legs = new int[graph.Nodes.Length];

    /// <summary>By node, the quantity that came from before its window, in the latest certificate.</summary>
    public double[] Early { get; } = new double[graph.Nodes.Length];

    /// <summary>The same from after it.</summary>
    public double[] Late { get; } = new double[graph.Nodes.Length];

    public long Cells { get; private set; }

    public void Count(Route route) => Array.ForEach(route.Legs, leg => _legs[route.Stops[leg.To].Index]++);

    /// <summary>Sets the first windows, from the length of each node's economic order cycle.</summary>
    public IEnumerable<int> Open(double[] cycles)
    {
        for (var span = 1.0; span == 1 || (Cells > MostCells && span > 0.01); span *= 0.6)
        {
            Cells = 0;
            for (var item = 0; item < graph.Items.Length; item++)
            {
                var nodes = graph.Items[item];
                Array.ForEach(nodes, node => (node.Earliest, node.Latest) = (0, node.Demand is null ? graph.Periods - 1 : 0));
                for (var i = nodes.Length - 1; i >= 0; i--)
                {
                    var node = nodes[i];
                    var earliest = Math.Max(node.Earliest + Math.Round(span), node.Latest + Math.Round(span * (cycles[node.Index] + 1)));
                    node.Earliest = (int)Math.Min(node.Shortcuts is null ? earliest : graph.Periods, graph.Periods - 1);
                    node.Latest = Math.Max(node.Latest - (node.Return is null ? 0 : 1), 1 - graph.Periods);
                    Cover(node);
                }

                yield return Close(item);
            }
        }
    }

    public IEnumerable<int> Widen()
    {
        for (var item = 0; item < graph.Items.Length; item++)
        {
            var (nodes, widened) = (graph.Items[item], false);
            foreach (var node in nodes)
            {
                var (tolerated, step) = (Tuning.EscapesTolerated * node.Volume * graph.Periods, 1 + (node.Width / 6));
                if (node.Stock >= 0 && Math.Max(Early[node.Index], Late[node.Index]) > tolerated && Cells < MostCells)
                {
                    Cells -= widened ? 0 : CellsOf(nodes);
                    node.Earliest = Math.Min(node.Earliest + (Early[node.Index] > tolerated ? step : 0), graph.Periods - 1);
                    node.Latest = Math.Max(node.Latest - (Late[node.Index] > tolerated ? step : 0), 1 - graph.Periods);
                    widened = true;
                }

                Early[node.Index] = Late[node.Index] = 0;
            }

            yield return widened ? Close(item) : 10 * nodes.Length;
        }
    }

    private long CellsOf(Node[] nodes) => nodes.Sum(node => (long)_legs[node.Index] * node.Width * length);

    /// <summary>Widens windows until every supplier's covers its customers', and counts their cells.</summary>
    private int Close(int item)
    {
        var nodes = graph.Items[item];
        for (var changed = true; changed;)
        {
            changed = false;
            for (var i = nodes.Length - 1; i >= 0; i--)
            {
                changed |= Cover(nodes[i]);
            }
        }

        Cells += CellsOf(nodes);
        return 100 * nodes.Length;
    }

    private bool Cover(Node node)
    {
        var changed = false;
        foreach (var arc in node.Arcs)
        {
            if (node.Stock >= 0 && arc.From is { } from)
            {
                var earliest = Math.Max(from.Earliest, Math.Min(node.Earliest + arc.LeadTime, graph.Periods - 1));
                var latest = Math.Min(from.Latest, node.Latest + arc.LeadTime);
                changed |= (earliest, latest) != (from.Earliest, from.Latest);
                (from.Earliest, from.Latest) = (earliest, latest);
            }
        }

        return changed;
    }
}
