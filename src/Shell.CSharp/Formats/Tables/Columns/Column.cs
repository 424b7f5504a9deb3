namespace Hybrid.Formats.Tables;

internal enum ColumnRole
{
    Unknown,
    Facility,
    Supplier,
    Item,
    Period,
    Year,
    Arrival,

    /// <summary>It says which field each row holds.</summary>
    KeyFigure,
    OrderNumber,
    UnitOfMeasure,

    /// <summary>One of the numeric fields.</summary>
    Field,

    /// <summary>A number whose meaning the table's name gives.</summary>
    Quantity,

    /// <summary>A period of a wide table.</summary>
    OfPeriod,

    /// <summary>What was due before a wide table's first period.</summary>
    PastDue,

    /// <summary>Left out by <c>--column</c>.</summary>
    Ignored,
}

/// <summary>What a header's words say beside its role.</summary>
[Flags]
internal enum Traits
{
    None = 0,

    /// <summary>Some of its words are unknown, so its values have to bear it out.</summary>
    Loose = 1,

    /// <summary>Named by <c>--column</c>, and so taken as it stands.</summary>
    Vouched = 2,

    /// <summary>Only "Name", which may be anything's.</summary>
    JustName = 4,
    Destination = 8,
    Due = 16,
    StartsPeriod = 32,
    EndsPeriod = 64,
    Purchase = 128,
    Open = 256,
    MayBeMoney = 512,
    Money = 1024,

    /// <summary>Only "Order": a quantity if there is no other, and else an order's number.</summary>
    JustOrder = 2048,

    /// <summary>It picks rows for <c>--where</c>.</summary>
    Filters = 4096,

    /// <summary>Not a column, but the name of the sheet or the file.</summary>
    Title = 8192,

    /// <summary>Only "Weeks of cover": a report beside a stock, and else the stock that is wanted.</summary>
    JustCover = 16384,
}

/// <summary>What a header cell means. Where two columns mean the same, the one of lower <paramref name="Rank"/> is read.</summary>
internal sealed record Column(Cell Cell, ColumnRole Role, int Rank = 0, Field? Field = null, Traits Traits = Traits.None)
{
    public int Index => Cell.Column;

    public string Text => Cell.Text;

    public Unit Unit { get; init; } = Unit.None;

    /// <summary>The length of time that a column of periods counts, such as "week".</summary>
    public string? Span { get; init; }

    /// <summary>The period of a wide table's column, where that is not just its text.</summary>
    public string? Label { get; init; }

    /// <summary>What says which field a wide table's column holds: the cell above it, or "Forecast" in "Forecast Jan".</summary>
    public Column? Caption { get; init; }

    public static Column Of(Cell cell) => ColumnMeaning.Of(cell);

    /// <summary>Whether it has any of the traits.</summary>
    public bool Is(Traits traits) => (Traits & traits) != 0;

    /// <summary>The flag that gives it a meaning, ready to paste.</summary>
    public string Flag(object meaning) => Phrases.Flag("--column", $"{Text}={meaning}");
}
