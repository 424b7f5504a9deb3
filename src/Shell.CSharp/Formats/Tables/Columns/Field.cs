namespace Hybrid.Formats.Tables;

internal enum FieldKind
{
    Cost,

    /// <summary>Goods that belong to one item.</summary>
    Quantity,
    Limit,
    Lot,
    Other,
}

/// <summary>A numeric field, as tables name it. The <see cref="Vocabulary"/> has its other names.</summary>
/// <param name="title">The header that Hybrid writes.</param>
/// <param name="kind">What it measures.</param>
internal sealed class Field(string title, FieldKind kind)
{
    public static readonly Field SetupCost = new("Setup cost", FieldKind.Cost);
    public static readonly Field HoldingCost = new("Holding cost", FieldKind.Cost);
    public static readonly Field UnitCost = new("Unit cost", FieldKind.Cost);
    public static readonly Field Capacity = new("Capacity", FieldKind.Limit);
    public static readonly Field StorageCapacity = new("Storage capacity", FieldKind.Limit);
    public static readonly Field SafetyStock = new("Safety stock", FieldKind.Quantity);
    public static readonly Field OpeningStock = new("Opening stock", FieldKind.Quantity) { PerPeriod = false };
    public static readonly Field LeadTime = new("Lead time", FieldKind.Other) { PerPeriod = false };
    public static readonly Field Demand = new("Demand", FieldKind.Quantity) { IsFlow = true };
    public static readonly Field Inbound = new("Inbound", FieldKind.Quantity) { IsFlow = true };
    public static readonly Field FirmOrders = new("Firm orders", FieldKind.Quantity) { IsFlow = true };
    public static readonly Field MinOrder = new("Min order", FieldKind.Lot);
    public static readonly Field OrderMultiple = new("Order multiple", FieldKind.Lot);
    public static readonly Field SetupTime = new("Setup time", FieldKind.Other);
    public static readonly Field CapacityUse = new("Capacity use", FieldKind.Other);
    public static readonly Field BacklogCost = new("Backlog cost", FieldKind.Cost);
    public static readonly Field LostSaleCost = new("Lost sale cost", FieldKind.Cost);
    public static readonly Field BelowSafetyCost = new("Below safety cost", FieldKind.Cost);
    public static readonly Field Size = new("Size", FieldKind.Other) { PerPeriod = false };

    /// <summary>A safety stock in the last period.</summary>
    public static readonly Field ClosingStock = new("Closing stock", FieldKind.Quantity) { PerPeriod = false };

    public static readonly Field[] All =
    [
        SetupCost, HoldingCost, UnitCost, Capacity, StorageCapacity, SafetyStock, OpeningStock, LeadTime, Demand, Inbound, FirmOrders,
        MinOrder, OrderMultiple, SetupTime, CapacityUse, BacklogCost, LostSaleCost, BelowSafetyCost, Size, ClosingStock,
    ];

    public string Title => title;

    public FieldKind Kind => kind;

    public bool PerPeriod { get; private init; } = true;

    /// <summary>Whether it is goods that move in a period, which add up over days.</summary>
    public bool IsFlow { get; private init; }

    public static Field? Titled(string title) => Array.Find(All, field => field.Title.Equals(title, StringComparison.OrdinalIgnoreCase));

    /// <summary>The fields that a title such as "Storage capacity 2027" or "open-purchase-orders" mentions.</summary>
    public static List<Field> MentionedIn(string title)
    {
        var terms = Words.In(title[..Math.Min(title.Length, 100)]);
        terms.RemoveAll(term => term.Sense == Sense.BareField && term.Field == OrderMultiple);
        var fields = terms.Select(term => term.Sense == Sense.Sales
            ? Demand
            : term.Field).OfType<Field>().Except([Size, LeadTime]).ToList();
        return fields.Count == 0 && terms.Exists(term => term.Sense is Sense.Purchase or Sense.Arrival) ? [Inbound] : fields;
    }

    public override string ToString() => Title.ToLowerInvariant();
}
