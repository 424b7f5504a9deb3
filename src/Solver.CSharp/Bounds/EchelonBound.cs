namespace Hybrid.Bounds;

/// <summary>
/// A quick lower bound for any instance. Each facility plans alone for the least that it must have ordered by each period,
/// and pays for the stock at and below it at the rate that it adds to its supplier's. docs/transforms.md has the argument.
/// </summary>
internal sealed class EchelonBound
{
    private static readonly double[] SetupSharesPerUnit = [0.5, 0.9, 1];

    private readonly Instance _instance;
    private readonly Below?[] _below;

    private EchelonBound(Instance instance) => (_instance, _below) = (instance, new Below?[instance.Facilities.Count]);

    /// <summary>No plan costs less. If it is stopped, the facilities that it has not reached count as free.</summary>
    public static double Of(Instance instance, Func<bool> shouldStop)
    {
        if (Reduction.ToNetDemand(instance) is not { } reduction || shouldStop())
        {
            return 0;
        }

        var bound = new EchelonBound(reduction.Instance);
        var rates = bound.LeastHoldingAtOrBelow();
        var sum = reduction.Offset;
        foreach (var i in reduction.Instance.TopDown.Reverse().TakeWhile(_ => !shouldStop()))
        {
            sum += bound.Alone(i, rates);
        }

        return sum * (1 - 1e-10);
    }

    // Lowered like this, holding never gets cheaper downstream, so no facility adds a negative rate.
    private Series[] LeastHoldingAtOrBelow()
    {
        var rates = _instance.Facilities.Select(f => f.HoldingCost).ToArray();
        foreach (var i in _instance.TopDown.Reverse().Where(i => _instance.CustomersOf(i).Count > 0))
        {
            var least = rates[i].ToArray(_instance.Periods);
            foreach (var j in _instance.CustomersOf(i))
            {
                for (var t = 0; t < least.Length; t++)
                {
                    least[t] = Math.Min(least[t], rates[j][t]);
                }
            }

            rates[i] = Series.Own(least);
        }

        return rates;
    }

    private double Alone(int i, Series[] rates)
    {
        var (f, supplier) = (_instance.Facilities[i], _instance.SupplierOf(i));
        var echelon = Accumulate(f, _below[i] ?? new Below(_instance.Periods));
        if (supplier >= 0)
        {
            (_below[supplier] ??= new Below(_instance.Periods)).Add(echelon);
        }

        var (due, holding) = (new double[_instance.Periods], new double[_instance.Periods]);
        var (ordered, unavoidable) = (0.0, 0.0);
        for (var t = 0; t < due.Length; t++)
        {
            // A rise that may be rounding error is put off, or it would be charged a setup that no plan needs.
            if (echelon.Ordered[t] - ordered > Checker.Slack(echelon.Volume))
            {
                (due[t], ordered) = (echelon.Ordered[t] - ordered, echelon.Ordered[t]);
            }

            holding[t] = rates[i][t] - (supplier < 0 ? 0 : rates[supplier][t]);
            unavoidable += holding[t] * (ordered - echelon.Used[t] - (1e-12 * echelon.Volume));
        }

        var least = SingleFacility.Cost(f, due, holding, 0);
        foreach (var share in f.Capacity.Given.Any(capacity => capacity is > 0 and < double.PositiveInfinity) ? SetupSharesPerUnit : [])
        {
            least = Math.Max(least, SingleFacility.Cost(f, due, holding, share));
        }

        return double.IsFinite(least) ? Math.Max(0, unavoidable + least) : 0;
    }

    // Turns the sums over a facility's customers into its own.
    private static Below Accumulate(Facility f, Below sums)
    {
        var (ordered, used) = (sums.Ordered, sums.Used);
        var net = 0.0;
        for (var t = 0; t < ordered.Length; t++)
        {
            net += f.Demand[t] - f.Inbound[t];
            sums.Volume += f.Demand[t] + f.Inbound[t];
            used[t] += net;
            ordered[t] = Math.Max(ordered[t] + net, t == 0 ? 0 : ordered[t - 1]);
        }

        for (var t = ordered.Length - 1; t > 0; t--)
        {
            ordered[t - 1] = Math.Max(ordered[t - 1], ordered[t] - f.Capacity[t]);
        }

        return sums;
    }

    /// <summary>Running totals for a part of the tree.</summary>
    private sealed class Below(int periods)
    {
        /// <summary>The least that must have been ordered into it by each period.</summary>
        public double[] Ordered { get; } = new double[periods];

        /// <summary>Its demand less its inbound, up to each period.</summary>
        public double[] Used { get; } = new double[periods];

        /// <summary>All its demand and inbound: the scale of its rounding errors.</summary>
        public double Volume { get; set; }

        public void Add(Below other)
        {
            Volume += other.Volume;
            for (var t = 0; t < Used.Length; t++)
            {
                Ordered[t] += other.Ordered[t];
                Used[t] += other.Used[t];
            }
        }
    }
}
