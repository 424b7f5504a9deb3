using System.Runtime.CompilerServices;

namespace Hybrid.Bounds.Routing;

/// <summary>The rows that have a toll at present. A row joins when it is nearly broken, and leaves when its toll has stayed at 0.</summary>
internal sealed class Rows(Columns columns)
{
    private static readonly double[] Crowding = [.. Enumerable.Range(0, 256).Select(n => Math.Pow(Math.Max(n, 1), Tuning.OverlapPower))];

    private readonly Dictionary<long, int> _keys = [];
    private readonly byte[] _overlap = new byte[columns.Count];
    private Toll[] _tolls = [];
    private int _count;

    public ReadOnlySpan<Toll> Tolls => _tolls.AsSpan(0, _count);

    public int Terms { get; private set; }

    public bool Has(long key) => _keys.ContainsKey(key);

    public void Add(Row row)
    {
        if (_keys.TryAdd(row.Key, _count))
        {
            Array.Resize(ref _tolls, _count < _tolls.Length ? _tolls.Length : (2 * _count) + 16);
            _tolls[_count++] = new Toll(row);
        }
    }

    public void Restore(Toll[] tolls)
    {
        _keys.Clear();
        (_tolls, _count, Terms) = ([.. tolls], tolls.Length, tolls.Sum(toll => toll.Row.Terms.Length));
        Array.ForEach(tolls, toll => _keys.Add(toll.Row.Key, _keys.Count));
    }

    /// <summary>Drops idle rows, and sets the others' steps. The more rows share a column, the shorter their steps.</summary>
    public IEnumerable<int> Review()
    {
        var kept = 0;
        for (var i = 0; i < _count; i++)
        {
            var row = _tolls[i].Row;
            if ((_tolls[i].Idle = _tolls[i].Price > 0 ? 0 : _tolls[i].Idle + 1) > Tuning.IdleReviews)
            {
                _keys.Remove(row.Key);
                continue;
            }

            foreach (var (column, _) in row.Terms)
            {
                _overlap[column] += (byte)(_tolls[i].Idle <= 1 && _overlap[column] < byte.MaxValue ? 1 : 0);
            }

            (_keys[row.Key], _tolls[kept]) = (kept, _tolls[i]);
            kept++;
            yield return 40 + row.Terms.Length;
        }

        (_count, Terms) = (kept, 0);
        for (var i = 0; i < _count; i++)
        {
            yield return SetStep(ref _tolls[i]);
        }

        Array.Clear(_overlap);
    }

    /// <summary>Adds the tolls to the columns' prices.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Charge()
    {
        var price = columns.Price;
        foreach (ref readonly var toll in Tolls)
        {
            if (toll.Price > 0)
            {
                foreach (var (column, weight) in toll.Row.Terms)
                {
                    price[column] += (float)(toll.Price * weight);
                }
            }
        }

        return Terms + (3 * _count);
    }

    /// <summary>Raises the tolls of the rows that the usage breaks, and lowers the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Step(Pace pace)
    {
        var usage = columns.Usage;
        foreach (ref var toll in _tolls.AsSpan(0, _count))
        {
            var excess = -toll.Row.Limit;
            foreach (var (column, weight) in toll.Row.Terms)
            {
                excess += weight * usage[column];
            }

            var price = double.ClampNative(toll.Price + (pace.Smoothing * toll.Step * excess), 0, toll.Row.Fine);
            (toll.Pushed, toll.Shaken) = (toll.Pushed + price - toll.Price, toll.Shaken + Math.Abs(price - toll.Price));
            toll.Price = double.ClampNative(price + (pace.Momentum * (price - toll.WithoutMomentum)), 0, toll.Row.Fine);
            toll.WithoutMomentum = price;
        }

        return Terms + (5 * _count);
    }

    private int SetStep(ref Toll toll)
    {
        var (response, pushed) = (0.0, Math.Abs(toll.Pushed));
        foreach (var (column, weight) in toll.Row.Terms)
        {
            response += weight * weight * columns.Elasticity[column] * Crowding[_overlap[column]];
        }

        toll.Boost *= pushed > Tuning.Steady * toll.Shaken ? Tuning.Boost
            : pushed < Tuning.Unsteady * toll.Shaken ? 1 / (Tuning.Boost * Tuning.Boost) : 1;
        (toll.Boost, toll.Pushed, toll.Shaken) = (Math.Clamp(toll.Boost, Tuning.LeastBoost, Tuning.MostBoost), 0, 0);
        (toll.Step, Terms) = (response > 0 ? Tuning.TollStep * toll.Boost / response : 0, Terms + toll.Row.Terms.Length);
        return 10 + (2 * toll.Row.Terms.Length);
    }
}
