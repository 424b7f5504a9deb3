using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>
/// A site's own subproblem: which of its sources to open, given what others pay for each, with at least as many open
/// by each period as its capacity requires.
/// </summary>
internal sealed class SetupChoice
{
    private readonly int[] _fewest;
    private readonly PriorityQueue<double, double> _closed = new();

    public SetupChoice(Site site, Source[] sources)
    {
        Setup = [.. sources.Select(source => source.IsOrder ? site.Setup[source.Period] : 0)];
        _fewest = new int[sources.Length];
        var capacities = new List<double>();
        for (var j = 0; j < sources.Length; j++)
        {
            if (sources[j].IsOrder)
            {
                var at = capacities.BinarySearch(sources[j].Most);
                capacities.Insert(at < 0 ? ~at : at, sources[j].Most);
            }

            // Inbound goods count as open sources. No order comes between this source and the next one's period.
            _fewest[j] = j + 1 - capacities.Count;
            var need = site.Need[j + 1 < sources.Length ? sources[j + 1].Period : site.Setup.Length];
            for (var k = capacities.Count - 1; k >= 0 && need > 1000 * site.Tolerance; k--)
            {
                need -= capacities[k];
                _fewest[j]++;
            }

            // A large capacity that comes later cannot undo what earlier periods needed.
            _fewest[j] = j > 0 ? Math.Max(_fewest[j], _fewest[j - 1] + (sources[j].IsOrder ? 0 : 1)) : _fewest[j];
        }
    }

    public double[] Setup { get; }

    /// <summary>The least that setups can cost, less what is paid for those opened. Greedy is exact, as the counts are nested.</summary>
    public double Value(ReadOnlySpan<double> paid)
    {
        var (value, open) = (0.0, 0);
        _closed.Clear();
        for (var j = 0; j < Setup.Length; j++)
        {
            var net = Setup[j] - paid[j];
            if (net <= 0)
            {
                (value, open) = (value + net, open + 1);
            }
            else if (open < _fewest[^1])
            {
                _closed.Enqueue(net, net);
            }

            for (; open < _fewest[j]; open++)
            {
                value += _closed.Dequeue();
            }
        }

        return value;
    }

    /// <summary>
    /// How far to open each source if the pay for it falls from <paramref name="paid"/> by <paramref name="slope"/> as it opens.
    /// A count that is not met earns all sources before it a subsidy. This only steers the prices; no bound rests on it.
    /// </summary>
    public void Open(double[] paid, double[] slope, double[] open)
    {
        for (int first = 0, before = 0; first < Setup.Length;)
        {
            var unmet = LastUnmet(0);
            if (unmet < 0)
            {
                return;
            }

            double low = 0, high = 0;
            for (var j = first; j <= unmet; j++)
            {
                high = Math.Max(high, Setup[j]);
            }

            for (var cut = 0; cut < 22; cut++)
            {
                var middle = (low + high) / 2;
                (low, high, unmet) = LastUnmet(middle, unmet) is var j and >= 0 ? (middle, high, j) : (low, middle, unmet);
            }

            LastUnmet(high, unmet);
            (first, before) = (unmet + 1, _fewest[unmet]);

            int LastUnmet(double subsidy, int last = int.MaxValue)
            {
                var (count, found) = (before + 1e-6, -1);
                for (var j = first; j <= last && j < Setup.Length; j++)
                {
                    var due = Setup[j] - subsidy;
                    count += open[j] = due <= 0 ? 1 : paid[j] <= due ? 0 : double.MinNative(1, (paid[j] - due) / slope[j]);
                    found = count < _fewest[j] ? j : found;
                }

                return found;
            }
        }
    }
}
