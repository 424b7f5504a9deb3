namespace Hybrid.Formats.Tables;

/// <summary>A numeric field of a facility, as tables name it.</summary>
/// <param name="title">The header that Hybrid writes.</param>
/// <param name="synonyms">The keys of the other headers that mean it.</param>
/// <param name="blank">The value where none is given.</param>
/// <param name="read">Its value in a facility.</param>
/// <param name="write">A facility with another value.</param>
internal sealed class Field(
    string title,
    string[] synonyms,
    double blank,
    Func<Facility,
    Series> read,
    Func<Facility,
    Series,
    Facility> write)
{
    public static readonly Field Demand = new(
        "Demand", ["forecast", "demandforecast", "salesforecast", "forecastdemand", "sales", "requirement", "consumption"],
        0, f => f.Demand, (f, v) => f.WithDemand(v));

    public static readonly Field LeadTime = new(
        "Lead time", ["transittime", "deliverytime"],
        0, f => Series.Constant(f.LeadTime), (f, v) => f.WithLeadTime((int)v[0]))
    { PerPeriod = false };

    public static readonly Field Inbound = new(
        "Inbound", ["intransit", "receipt", "scheduledreceipt"],
        0, f => f.Inbound, (f, v) => f.WithInbound(v));

    public static readonly Field[] All =
    [
        new(
            "Setup cost", ["setup", "ordercost", "orderingcost", "fixedcost", "costperorder"],
            0, f => f.SetupCost, (f, v) => f.WithSetupCost(v)),
        new(
            "Holding cost", ["holding", "carryingcost", "storagecost", "inventorycost"],
            0, f => f.HoldingCost, (f, v) => f.WithHoldingCost(v)),
        new("Unit cost", ["variablecost", "costperunit"], 0, f => f.UnitCost, (f, v) => f.WithUnitCost(v)),
        new(
            "Capacity", ["productioncapacity", "ordercapacity", "maxorder", "maximumorder"],
            double.PositiveInfinity, f => f.Capacity, (f, v) => f.WithCapacity(v)),
        new(
            "Storage capacity", ["storage", "storagelimit", "maxstock", "maximumstock", "maxinventory"],
            double.PositiveInfinity, f => f.StorageCapacity, (f, v) => f.WithStorageCapacity(v)),
        new(
            "Safety stock", ["minstock", "minimumstock", "mininventory", "bufferstock"],
            0, f => f.SafetyStock, (f, v) => f.WithSafetyStock(v)),
        new(
            "Opening stock",
            [
                "initialstock", "startingstock", "openinginventory", "initialinventory",
                "onhand", "stockonhand", "currentstock", "stock", "inventory",
            ],
            0, f => Series.Constant(f.OpeningStock), (f, v) => f.WithOpeningStock(v[0]))
        { PerPeriod = false },
        LeadTime,
        Demand,
        Inbound,
        new("Firm orders", ["firmorder", "fixedorder", "committedorder"], double.NaN, f => f.FirmOrders, (f, v) => f.WithFirmOrders(v)),
    ];

    public string Title => title;

    public double Blank => blank;

    public Series Get(Facility facility) => read(facility);

    public Facility Set(Facility facility, Series values) => write(facility, values);

    public bool PerPeriod { get; private init; } = true;

    /// <summary>Whether a facility tends to have one value for it, as for a cost and unlike demand.</summary>
    public bool IsUsuallyFixed => Position < Demand.Position;

    public int Position => Array.IndexOf(All, this);

    public string Key { get; } = Spelling.Key(title);

    /// <summary>The field that a header's key means, in the singular or the plural.</summary>
    public static Field? Named(string key) => Array.Find(All, field => field.Is(key) || (key.EndsWith('s') && field.Is(key[..^1])));

    /// <summary>The fields that a title such as "Storage capacity 2027" mentions; the longest phrase wins.</summary>
    public static List<Field> MentionedIn(string title)
    {
        var words = string.Concat(Spelling.Fold(title).Select(c => char.IsLetter(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var found = new List<Field>();
        for (var start = 0; start < words.Length; start++)
        {
            for (var end = Math.Min(words.Length, start + 3); end > start; end--)
            {
                if (Named(string.Concat(words[start..end])) is { } field)
                {
                    found.Add(field);
                    start = end - 1;
                    break;
                }
            }
        }

        return [.. found.Distinct()];
    }

    public override string ToString() => Title.ToLowerInvariant();

    private bool Is(string key) => key == Key || synonyms.Contains(key);
}
