namespace Hybrid;

/// <summary>The mark between a number's whole part and its fraction.</summary>
public enum DecimalMark
{
    /// <summary>Whichever the file's own numbers show. If they leave it open, the file is refused.</summary>
    Detect,

    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}

/// <summary>How to read a date such as 01/02/2027.</summary>
public enum DateOrder
{
    /// <summary>Whichever the file's own dates show. If they leave it open, the file is refused.</summary>
    Detect,

    /// <summary>The first of February.</summary>
    DayFirst,

    /// <summary>The second of January.</summary>
    MonthFirst,
}

/// <summary>The periods that dated rows and columns are gathered into.</summary>
public enum PeriodLength
{
    /// <summary>Whichever the dates show. Order lines on irregular dates are refused.</summary>
    Detect,

    /// <summary>Calendar days.</summary>
    Day,

    /// <summary>Weeks that begin on Monday, or on the weekday of <see cref="ReadOptions.From"/>.</summary>
    Week,

    /// <summary>Calendar months.</summary>
    Month,

    /// <summary>Each date is a period, and none is added.</summary>
    AsTyped,
}

/// <summary>How to read files. Start from <see cref="Default"/> and change what you need.</summary>
public sealed record ReadOptions
{
    /// <summary>The defaults of the <c>hybrid</c> command.</summary>
    public static ReadOptions Default { get; } = new();

    /// <summary>The network of a <c>.dat</c> file, which holds none.</summary>
    public NetworkShape Network { get; init; } = NetworkShape.Balanced;

    /// <summary>Sets the plant's capacity to this many times the mean demand a period.</summary>
    public double? PlantFactor { get; init; }

    /// <summary>Sets each warehouse's storage capacity to this many times the mean demand a period that it serves.</summary>
    public double? WarehouseFactor { get; init; }

    /// <summary>Sets each retailer's storage capacity to this many times its mean demand a period.</summary>
    public double? RetailerFactor { get; init; }

    /// <summary>The decimal mark, for files whose numbers do not show it.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary>The order of day and month, for files whose dates do not show it.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary>The encoding of text that is not Unicode, such as <c>windows-1250</c>; null for Windows-1252, with a warning.</summary>
    public string? Encoding { get; init; }

    /// <summary>What columns are, each as <c>HEADER=MEANING</c>: facility, item, period, a field, or ignore.</summary>
    public IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>The rows to read, each as <c>HEADER=VALUE</c>, in the tables that have this column.</summary>
    public IReadOnlyList<string> Where { get; init; } = [];

    /// <summary>The only items to plan; empty for all.</summary>
    public IReadOnlyList<string> Items { get; init; } = [];

    /// <summary>The periods that dated rows and columns are gathered into.</summary>
    public PeriodLength Period { get; init; }

    /// <summary>The first day to plan.</summary>
    public DateOnly? From { get; init; }

    /// <summary>The last day to plan.</summary>
    public DateOnly? To { get; init; }

    /// <summary>Reads columns and suppliers' rows as demand even where they equal the sum of others.</summary>
    public bool KeepTotals { get; init; }

    /// <summary>Called during a long read with the table and the number of its rows read so far.</summary>
    public Action<string, int>? OnProgress { get; init; }

    /// <summary>Called for each thing that was skipped or assumed, with its place.</summary>
    public Action<string>? OnWarning { get; init; }

    /// <summary>
    /// Called once after tables are read, with lines that say how: the counts, the columns, what was assumed, and last the warnings
    /// again, each after "warning: ".
    /// </summary>
    public Action<IReadOnlyList<string>>? OnDigest { get; init; }

    internal bool Gathers => Period is PeriodLength.Day or PeriodLength.Week or PeriodLength.Month;

    internal bool HasWindow => From is not null || To is not null;

    /// <summary>The instance with the limits that the factors ask for.</summary>
    internal Instance Limit(Instance instance) =>
        Limit(Limit(Limit(instance, Role.Plant, PlantFactor), Role.Warehouse, WarehouseFactor), Role.Retailer, RetailerFactor);

    private static Instance Limit(Instance instance, Role role, double? factor)
    {
        try
        {
            return factor is null ? instance
                : factor >= 0 ? LevelLimits.WithFactor(instance, role, factor.Value)
                : throw new ArgumentException("it must be a number from 0 up");
        }
        catch (ArgumentException error)
        {
            throw new InputException($"--{role.ToString().ToLowerInvariant()}-factor: {error.Message.Split(Environment.NewLine)[0]}");
        }
    }
}
