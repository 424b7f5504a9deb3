using Hybrid.Resolved;

namespace Hybrid.Annealer;

/// <summary>All first lanes and as many further lanes as form no cycle, with each facility's depth along them.</summary>
internal sealed class LaneOrder
{
    private readonly List<int>[] _customers;

    public LaneOrder(Network network)
    {
        var facilities = network.Points.Length / network.Items;
        (Kept, Depth) = (new bool[network.Lanes.Length], new int[facilities]);
        _customers = [.. Depth.Select(_ => new List<int>())];
        var firstLanes = network.TopDown.Where(p => p % network.Items == 0).Select(p => p / network.Items);
        foreach (var l in firstLanes.Concat(Enumerable.Range(facilities, Kept.Length - facilities)))
        {
            var (from, to) = (network.Lanes[l].Supplier, network.Lanes[l].Facility);
            Kept[l] = from < 0 || !Reaches(to, from, []);
            if (Kept[l] && from >= 0)
            {
                _customers[from].Add(to);
                Deepen(to, Depth[from] + 1);
            }
        }
    }

    public bool[] Kept { get; }

    public int[] Depth { get; }

    private bool Reaches(int start, int goal, HashSet<int> seen)
    {
        var pending = new Stack<int>([start]);
        while (pending.TryPop(out var facility))
        {
            if (facility == goal)
            {
                return true;
            }

            if (Depth[facility] < Depth[goal] && seen.Add(facility))
            {
                _customers[facility].ForEach(pending.Push);
            }
        }

        return false;
    }

    private void Deepen(int start, int depth)
    {
        var pending = new Stack<(int Facility, int Depth)>([(start, depth)]);
        while (pending.TryPop(out var next))
        {
            if (Depth[next.Facility] < next.Depth)
            {
                Depth[next.Facility] = next.Depth;
                _customers[next.Facility].ForEach(customer => pending.Push((customer, next.Depth + 1)));
            }
        }
    }
}
