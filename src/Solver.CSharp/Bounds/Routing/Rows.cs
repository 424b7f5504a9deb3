using System.Runtime.CompilerServices;

namespace Hybrid.Bounds.Routing;

/// <summary>An inequality that every plan keeps: a weighted sum of columns is at most a limit.</summary>
/// <param name="Key">Tells it from other rows.</param>
/// <param name="Terms">The columns and their weights.</param>
/// <param name="Limit">The right side.</param>
/// <param name="Fine">What a plan pays for each unit by which it breaks the row, and so the highest valid toll.</param>
internal sealed record Row(long Key, (int Column, double Weight)[] Terms, double Limit, double Fine = Row.HighestToll)
{
    /// <summary>Tolls rise without end where no plan exists, and must not overflow.</summary>
    public const double HighestToll = 1e18;

    /// <summary>A key from a kind and two numbers. Should two rows meet in one, the second is only left out.</summary>
    public static long KeyOf(RowKind kind, int place, int detail = 0) => ((long)kind << 58) ^ ((long)place << 32) ^ (uint)(detail * 0x9E3779B1);
}

internal enum RowKind
{
    Own,
    Shared,
    SharedOvernight,
    Through,
    Count,
    Mixing,
}

/// <summary>A row's price, and the state of its ascent.</summary>
internal record struct Toll(Row Row)
{
    /// <summary>The toll that counts: the last step's result, carried on by momentum.</summary>
    public double Price { get; set; }

    public double WithoutMomentum { get; set; }

    public double Step { get; set; }

    /// <summary>A factor on the step, which grows while the toll is pushed one way.</summary>
    public double Boost { get; set; } = 1;

    /// <summary>The sum of its pushes since the last review.</summary>
    public double Pushed { get; set; }

    /// <summary>The sum of their sizes.</summary>
    public double Shaken { get; set; }

    /// <summary>For how many reviews it has been 0.</summary>
    public int Idle { get; set; }
}

/// <summary>The rows that have a toll at present. A row joins when it is nearly broken, and leaves when its toll has stayed at 0.</summary>
internal sealed class Rows(Columns columns)
{
    private const int IdleChecks = 3;

    private readonly Dictionary<long, int> _keys = [];
    private readonly ushort[] _overlap = new ushort[columns.Count];
    private Toll[] _tolls = [];
    private int _count;

    public ReadOnlySpan<Toll> Tolls => _tolls.AsSpan(0, _count);

    public int Terms { get; private set; }

    public bool Has(long key) => _keys.ContainsKey(key);

    public double PriceOf(long key) => _keys.TryGetValue(key, out var at) ? _tolls[at].Price : 0;

    public Dictionary<long, double> Prices() => _keys.ToDictionary(pair => pair.Key, pair => _tolls[pair.Value].Price);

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

    /// <summary>Drops idle rows. The more rows share a column, the shorter their steps.</summary>
    public int Review()
    {
        var kept = 0;
        for (var i = 0; i < _count; i++)
        {
            if ((_tolls[i].Idle = _tolls[i].Price > 0 ? 0 : _tolls[i].Idle + 1) > IdleChecks)
            {
                _keys.Remove(_tolls[i].Row.Key);
                continue;
            }

            _keys[_tolls[i].Row.Key] = kept;
            _tolls[kept++] = _tolls[i];
            foreach (var (column, _) in _tolls[i].Row.Terms)
            {
                _overlap[column] += (ushort)(_tolls[i].Idle <= 1 ? 1 : 0);
            }
        }

        (_count, Terms) = (kept, 0);
        foreach (ref var toll in _tolls.AsSpan(0, _count))
        {
            var response = 0.0;
            foreach (var (column, weight) in toll.Row.Terms)
            {
                response += weight * weight * columns.Elasticity[column] * Math.Pow(Math.Max((int)_overlap[column], 1), Tuning.OverlapPower);
            }

            var steady = Math.Abs(toll.Pushed) > Tuning.Steady * toll.Shaken;
            toll.Boost *= steady ? Tuning.Boost : Math.Abs(toll.Pushed) < Tuning.Unsteady * toll.Shaken ? 1 / (Tuning.Boost * Tuning.Boost) : 1;
            (toll.Boost, toll.Pushed, toll.Shaken) = (Math.Clamp(toll.Boost, Tuning.LeastBoost, Tuning.MostBoost), 0, 0);
            (toll.Step, Terms) = (response > 0 ? Tuning.TollStep * toll.Boost / response : 0, Terms + toll.Row.Terms.Length);
        }

        foreach (var toll in Tolls)
        {
            Array.ForEach(toll.Row.Terms, term => _overlap[term.Column] = 0);
        }

        return 15 * Terms;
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
}
