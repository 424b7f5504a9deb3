namespace Hybrid.Bounds.Routing;

/// <summary>Where an ascent stands.</summary>
internal sealed record Prices(Shares[] Shares, Toll[] Tolls, float[] Means, float[] Paid, long Bytes);

/// <summary>Raises shares and tolls by an accelerated gradient method on the smoothed dual, reporting its work as it goes.</summary>
internal sealed class DualAscent
{
    private readonly Relaxation _relaxation;
    private readonly SmoothRouter _router;
    private readonly LimitRows _limits;
    private readonly RoundingRows _rounding;
    private readonly ThroughRows _through;
    private readonly Certificate _certificate;

    public DualAscent(Relaxation relaxation)
    {
        (_relaxation, Rows, Setups) = (relaxation, new Rows(relaxation.Columns), new SmoothSetups(relaxation.Columns));
        (_router, _certificate) = (new SmoothRouter(relaxation.Columns, relaxation.Graph.Periods), new Certificate(relaxation));
        (_limits, _rounding, _through) = (new(relaxation, Rows), new(relaxation, Rows), new(relaxation, Rows));
    }

    public Relaxation Relaxation => _relaxation;

    public int Steps { get; private set; }

    public Rows Rows { get; }

    public SmoothSetups Setups { get; }

    /// <summary>The columns of the setups that the present branch pays in any case.</summary>
    public HashSet<int> Opened { get; } = [];

    /// <summary>The bound that was last certified, for the present branch.</summary>
    public double Certified => _certificate.Value;

    public IEnumerable<int> Step(Pace pace)
    {
        const int Piece = 1 << 20;
        var (columns, work) = (_relaxation.Columns, 0);
        Steps++;
        for (var first = 0; first < columns.Count; first += Piece)
        {
            columns.Reset(first, Math.Min(Piece, columns.Count - first));
            yield return Math.Min(Piece, columns.Count - first) / 2;
        }

        yield return Rows.Charge() + PriceTotals();
        foreach (var column in Opened)
        {
            Setups.Means[column] = 1e9f;
        }

        foreach (var group in _relaxation.Setups)
        {
            yield return Setups.Step(group, pace);
        }

        foreach (var demands in _relaxation.Demands)
        {
            if ((work += _router.Step(demands, pace)) > 100_000)
            {
                yield return work;
                work = 0;
            }
        }

        yield return work + SumTotals() + Rows.Step(pace);
    }

    /// <summary>Brings in the rows that the last step nearly broke.</summary>
    public IEnumerable<int> Separate(bool rounding) =>
        _limits.Separate().Concat(rounding ? _rounding.Separate().Concat(_through.Separate()) : []).Concat(Rows.Review());

    /// <summary>Certifies the present prices, and widens the windows that demands have left.</summary>
    public IEnumerable<int> Certify() =>
        _certificate.Evaluate(Rows, Opened).Concat(_relaxation.Windows.Widen()).Concat(_relaxation.Demands.Select(Refit));

    /// <summary>What <see cref="Save"/> would take.</summary>
    public long Bytes => (8 * _relaxation.Windows.Cells) + (8L * _relaxation.Columns.Count) + (40L * Rows.Tolls.Length) + 500;

    public Prices Save() => new(
        [.. _relaxation.Demands.Select(demands => demands.Shares.Copy(demands.Route))],
        [.. Rows.Tolls],
        [.. Setups.Means],
        [.. _relaxation.Columns.Paid],
        Bytes);

    public int Restore(Prices prices)
    {
        foreach (var (demands, shares) in _relaxation.Demands.Zip(prices.Shares))
        {
            demands.Shares = shares.Copy(demands.Route);
        }

        prices.Means.CopyTo(Setups.Means, 0);
        prices.Paid.CopyTo(_relaxation.Columns.Paid, 0);
        Rows.Restore(prices.Tolls);
        return (int)prices.Bytes;
    }

    private static int Refit(Demands demands)
    {
        if (demands.Shares.Fits(demands.Route))
        {
            return 20;
        }

        demands.Shares = demands.Shares.Copy(demands.Route);
        return 2 * demands.Shares.Values.Length;
    }

    private int PriceTotals()
    {
        var (price, periods) = (_relaxation.Columns.Price, _relaxation.Graph.Periods);
        foreach (var (arc, _) in _relaxation.Echelons)
        {
            var later = 0f;
            for (var t = periods - 1; t >= 0; t--)
            {
                price[arc.Flow + t] += later += price[arc.Total + t];
            }
        }

        return periods * _relaxation.Echelons.Count;
    }

    private int SumTotals()
    {
        var (usage, periods) = (_relaxation.Columns.Usage, _relaxation.Graph.Periods);
        foreach (var (arc, _) in _relaxation.Echelons)
        {
            var sum = 0f;
            for (var t = 0; t < periods; t++)
            {
                usage[arc.Total + t] = sum += usage[arc.Flow + t];
            }
        }

        return periods * _relaxation.Echelons.Count;
    }
}
