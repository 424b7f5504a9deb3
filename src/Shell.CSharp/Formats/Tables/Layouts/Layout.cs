namespace Hybrid.Formats.Tables;

/// <summary>A column of numbers. <paramref name="Meaning"/> has their field and unit, unless a key figure gives those row by row.</summary>
internal sealed record ValueColumn(Column Column, Column Meaning)
{
    /// <summary>Whether its header is a period.</summary>
    public bool IsPeriod { get; init; }

    /// <summary>The facility that its header names, or -1.</summary>
    public int Facility { get; init; } = -1;

    /// <summary>Whether its header is an item.</summary>
    public bool IsItem { get; init; }
}

/// <summary>Where a table has its facilities, items, periods and numbers.</summary>
internal sealed class Layout(Table table)
{
    public Table Table => table;

    public Column? Facility { get; set; }

    public Column? Supplier { get; set; }

    public Column? Item { get; set; }

    /// <summary>The periods down a long table.</summary>
    public DateColumns? Dates { get; set; }

    /// <summary>The years down a wide table.</summary>
    public Column? Year { get; set; }

    public KeyFigures? Figures { get; set; }

    public List<ValueColumn> Values { get; } = [];

    /// <summary>Columns that are not read, and have been reported already.</summary>
    public List<Column> Skipped { get; } = [];

    /// <summary>The column that shows its rows to be lines of orders.</summary>
    public Column? OrderNumber { get; set; }

    /// <summary>Whether its numbers are demand, or inbound, only because nothing says otherwise.</summary>
    public bool FieldIsAssumed { get; set; }

    public bool IsDated => Dates is not null || Values.Exists(value => value.IsPeriod);

    public bool ListsItems => Item is not null && Facility is null && !IsDated;

    /// <summary>The headers or key figures that name its fields.</summary>
    public IEnumerable<Column> Meanings => Figures?.Meanings ?? Values.Select(value => value.Meaning).Distinct();

    public IEnumerable<Field> Fields => Meanings.Select(meaning => meaning.Field!).Distinct();

    public IEnumerable<Column> Read =>
        new[] { Facility, Supplier, Item, Year, Figures?.Column, OrderNumber }.OfType<Column>().Concat(Dates?.All ?? [])
            .Concat(Values.Select(value => value.Column));
}
