namespace Hybrid.Infeasibility;

/// <summary>
/// The balance of a set of facility-periods, summed from the instance alone, so that it is a proof whichever way the set was found.
/// In a shortage more must leave the set than can enter it; in a surplus more must enter than can leave.
/// </summary>
internal sealed class Cut
{
    private readonly List<Entry> _causes = [];
    private readonly List<Entry> _limits = [];

    public Cut(Instance instance, IEnumerable<(int Facility, int Period)> places, Func<int, int, bool> contains, bool surplus)
    {
        IsSurplus = surplus;
        foreach (var (i, t) in places)
        {
            var f = instance.Facilities[i];
            Fixed(new Entry(Field.Demand, i, t, f.Demand[t]), entering: false);
            Fixed(new Entry(Field.Inbound, i, t, f.Inbound[t]), entering: true);
            Fixed(new Entry(Field.OpeningStock, i, t, t == 0 ? f.OpeningStock : 0), entering: true);
            if (t > 0 && !contains(i, t - 1))
            {
                Stock(f, i, t - 1, entering: true);
            }

            if (t == instance.Periods - 1 || !contains(i, t + 1))
            {
                Stock(f, i, t, entering: false);
            }

            if (t < f.LeadTime)
            {
                _limits.AddRange(surplus ? [] : [new Entry(Field.LeadTime, i, t, 0)]);
            }
            else if (i == instance.Plant || !contains(instance.SupplierOf(i), t - f.LeadTime))
            {
                Order(f, i, t - f.LeadTime, entering: true);
            }

            foreach (var j in instance.CustomersOf(i))
            {
                var customer = instance.Facilities[j];
                if (customer.LeadTime >= instance.Periods - t)
                {
                    _limits.AddRange(surplus ? [new Entry(Field.LeadTime, j, t, 0)] : []);
                }
                else if (!contains(j, t + customer.LeadTime))
                {
                    Order(customer, j, t, entering: false);
                }
            }
        }
    }

    public bool IsSurplus { get; }

    /// <summary>What has to be supplied or, in a surplus, stored.</summary>
    public IReadOnlyList<Entry> Causes => _causes;

    /// <summary>The limits that keep it from being done.</summary>
    public IReadOnlyList<Entry> Limits => _limits;

    /// <summary>The sum of the causes.</summary>
    public double Required { get; private set; }

    /// <summary>The most that the limits allow.</summary>
    public double Possible { get; private set; }

    public double Amount => Required - Possible;

    /// <summary>Whether the amount is more than rounding error.</summary>
    public bool IsProof => Amount > 1e-8 + (1e-12 * Required);

    /// <summary>The period by which the whole amount is missing, or left over.</summary>
    public int Period => IsSurplus
        ? _causes.Concat(_limits).Max(entry => entry.Period)
        : _causes.Max(entry => entry.Period);

    private void Fixed(Entry entry, bool entering)
    {
        if (entering != IsSurplus)
        {
            Possible += entry.Value;
        }
        else if (entry.Value > 0)
        {
            Required += entry.Value;
            _causes.Add(entry);
        }
    }

    private void Stock(Facility f, int i, int t, bool entering) => Crossing(
        entering == IsSurplus
            ? new Entry(Field.SafetyStock, i, t, f.SafetyStock[t])
            : new Entry(Field.StorageCapacity, i, t, f.StorageCapacity[t]),
        entering);

    private void Order(Facility f, int i, int t, bool entering) => Crossing(
        double.IsNaN(f.FirmOrders[t])
            ? new Entry(Field.Capacity, i, t, entering == IsSurplus ? 0 : f.Capacity[t])
            : new Entry(Field.FirmOrder, i, t, f.FirmOrders[t]),
        entering);

    private void Crossing(Entry entry, bool entering)
    {
        Fixed(entry, entering);
        if (entering != IsSurplus)
        {
            _limits.Add(entry);
        }
    }
}
