namespace Hybrid.Formats.Tables;

/// <summary>What a word or a phrase of a header stands for.</summary>
internal enum Sense
{
    Unknown,
    Field,

    /// <summary>A field only where no other word narrows it: "Stock", but not "Blocked stock".</summary>
    BareField,
    Place,

    /// <summary>A place that buys, and so has demand even where its orders have a PO number.</summary>
    Customer,
    To,
    From,
    Item,
    KeyFigure,
    Id,
    Name,
    Quantity,

    /// <summary>A number that may be goods or money.</summary>
    Amount,
    Sales,
    Revenue,
    Price,
    Order,
    Purchase,
    Line,
    Open,

    /// <summary>These four turn a stock or a quantity into a field: see <see cref="Qualifiers"/>.</summary>
    Least,
    Most,
    Opening,
    Closing,
    Date,
    Period,

    /// <summary>A day, week, month, quarter or year.</summary>
    Time,
    Arrival,
    Due,
    PastDue,
    Start,
    End,

    /// <summary>Of a record, not of the goods: "Created".</summary>
    Stamp,
    Per,

    /// <summary>A length of time as a unit: "days".</summary>
    Span,

    /// <summary>A length of time below the line: "weekly".</summary>
    PerSpan,

    /// <summary>A stock counted in the time that it lasts.</summary>
    Cover,
    Goods,
    Currency,
    Percent,
    Scale,
    UnitColumn,

    /// <summary>Makes a figure something else: "Forecast error", "Quantity returned".</summary>
    Other,
    Filler,
}

/// <summary>A word or a phrase that was found in a header.</summary>
/// <param name="Sense">What it stands for.</param>
/// <param name="Name">The first phrase of its line in the <see cref="Vocabulary"/>, which names a field or a unit.</param>
/// <param name="Rank">Its position in that line.</param>
internal sealed record Term(Sense Sense, string Name, int Rank = 0)
{
    public Field? Field => Sense is Sense.Field or Sense.BareField ? Tables.Field.Titled(Name) : null;
}
