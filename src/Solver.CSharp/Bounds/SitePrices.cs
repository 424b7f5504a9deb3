using System.Numerics;
using System.Runtime.CompilerServices;
using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>
/// What a plant or a warehouse charges for each of its sources: each retailer's share of the setup, a toll on each unit
/// that comes that way, and a toll on each unit that then stays overnight. None is negative.
/// </summary>
internal sealed class SitePrices
{
    /// <summary>A toll's step for a period's demand over its limit, against a share's step for a unit of demand.</summary>
    public const double TollStep = 0.1;

    private readonly SetupChoice _choice;
    private readonly int _retailers;

    // A row a retailer, then the two tolls. A step from the centre gives the prices.
    private readonly double[] _prices;
    private readonly double[] _centre;
    private readonly double[] _weights;
    private readonly double[] _limits;
    private readonly double[] _tollWeights;
    private readonly double[] _paid;
    private readonly double[] _slope;

    public SitePrices(Site site, IReadOnlyList<Site> retailers, bool pricesStorage)
    {
        (Site, Sources, _retailers) = (site, Source.Of(site), retailers.Count);
        (_choice, Width) = (new SetupChoice(site, Sources), Lanes.Pad(Sources.Length));
        (_prices, _centre) = (new double[(_retailers + 2) * Width], new double[(_retailers + 2) * Width]);
        (_limits, _tollWeights) = (new double[2 * Width], new double[2 * Width]);
        (_paid, _slope, Open) = (new double[Width], new double[Width], new double[Width]);
        _weights = [.. retailers.Select(Weight)];
        Usage = new Usage(_retailers, Width);
        var demand = site.Demand[^1];
        for (var j = 0; j < Sources.Length && demand > 0; j++)
        {
            var (source, storage) = (Sources[j], site.Storage(Sources[j].Period));
            if (source.Most < demand)
            {
                (_limits[j], _tollWeights[j], LimitsQuantity) = (source.Most, TollStep / Weight(site), true);
            }

            if (pricesStorage && source.IsOrder && storage < demand)
            {
                (_limits[Width + j], _tollWeights[Width + j], LimitsStorage) = (storage, TollStep / Weight(site), true);
            }

            for (var r = 0; r < _retailers; r++)
            {
                _centre[(r * Width) + j] = _prices[(r * Width) + j] = _choice.Setup[j] * _weights[r] / Weight(site);
            }
        }
    }

    public Site Site { get; }

    public Source[] Sources { get; }

    /// <summary>The number of sources, padded.</summary>
    public int Width { get; }

    public bool LimitsQuantity { get; }

    public bool LimitsStorage { get; }

    public Usage Usage { get; }

    /// <summary>How far each source is open, in the mean of the relaxed solutions.</summary>
    public double[] Open { get; }

    public IEnumerable<(int Period, double Open)> Openings =>
        Enumerable.Range(0, Sources.Length).Where(j => Sources[j].IsOrder).Select(j => (Sources[j].Period, Open[j]));

    public Span<double> Tolls => Shares(_retailers);

    public Span<double> StorageTolls => Shares(_retailers + 1);

    /// <summary>Mean demand a period. A price's step is in proportion to it, so that no scale is built in.</summary>
    public static double Weight(Site site) => site.Demand[^1] / site.Setup.Length;

    public Span<double> Shares(int retailer) => _prices.AsSpan(retailer * Width, Width);

    public void Recentre() => _prices.CopyTo(_centre, 0);

    /// <summary>The site's part of the bound, and the size of the terms in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Size) Value()
    {
        var paid = Lanes.Of(_paid);
        var size = Vector<double>.Zero;
        ReadOnlySpan<Vector<double>> prices = Lanes.Of(_prices), limits = Lanes.Of(_limits);
        for (var j = 0; j < paid.Length; j++)
        {
            var tolls = (_retailers * paid.Length) + j;
            var sum = (prices[tolls] * limits[j]) + (prices[tolls + paid.Length] * limits[j + paid.Length]);
            for (var at = j; at < tolls; at += paid.Length)
            {
                sum += prices[at];
            }

            size += paid[j] = sum;
        }

        var value = _choice.Value(_paid);
        return (value, Math.Abs(value) + Vector.Sum(size));
    }

    /// <summary>Steps from the centre: a price rises where usage is above what the opening allows, and falls where below.</summary>
    public void Step(double step)
    {
        // What is paid is piecewise linear in the opening, so Newton's method finds where it meets the setup cost.
        for (var pass = 0; pass < 2; pass++)
        {
            Move(step);
            _choice.Open(_paid, _slope, Open);
        }

        Move(step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(double step)
    {
        Span<Vector<double>> prices = Lanes.Of(_prices), paid = Lanes.Of(_paid), slope = Lanes.Of(_slope);
        ReadOnlySpan<Vector<double>> centre = Lanes.Of(_centre), used = Lanes.Of(Usage.Used), totals = Lanes.Of(Usage.Totals);
        for (var j = 0; j < paid.Length; j++)
        {
            var open = Lanes.Of(Open)[j];
            Vector<double> sum = default, fall = default;
            var at = j;
            foreach (var weight in _weights)
            {
                var stride = new Vector<double>(step * weight);
                sum += prices[at] = Vector.MaxNative(centre[at] + (stride * (used[at] - open)), default);
                fall += Vector.AndNot(stride, Vector.Equals<double>(prices[at], default));
                at += paid.Length;
            }

            for (var toll = j; toll < totals.Length; toll += paid.Length, at += paid.Length)
            {
                var (stride, limit) = (step * Lanes.Of(_tollWeights)[toll], Lanes.Of(_limits)[toll]);
                prices[at] = Vector.MaxNative(centre[at] + (stride * (totals[toll] - (limit * open))), default);
                sum += limit * prices[at];
                fall += Vector.AndNot(stride * limit * limit, Vector.Equals<double>(prices[at], default));
            }

            (paid[j], slope[j]) = (sum + (fall * open), fall);
        }
    }
}
