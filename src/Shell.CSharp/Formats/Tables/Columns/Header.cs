namespace Hybrid.Formats.Tables;

/// <summary>The row that names a table's columns.</summary>
internal sealed class Header(Row row, List<Column> columns)
{
    /// <summary>How many rows of titles and export details may come before it.</summary>
    public const int SearchedRows = 50;

    public Row Row => row;

    public IReadOnlyList<Column> Columns => columns;

    /// <summary>Whether it is a lone "Period", above a list of the horizon's periods.</summary>
    public bool ListsPeriods => Columns is [{ Role: ColumnRole.Period }];

    /// <summary>Whether periods run across it.</summary>
    public bool IsWide => All(ColumnRole.OfPeriod).Count >= 2;

    /// <summary>The first choice for a role, by the words alone.</summary>
    public Column? this[ColumnRole role] => columns.Where(column => column.Role == role).MinBy(column => column.Rank);

    /// <summary>The column of a long table's periods.</summary>
    public Column? Period => this[ColumnRole.Period] ?? this[ColumnRole.Arrival] ?? this[ColumnRole.Year];

    /// <summary>The first choice for each field.</summary>
    public IEnumerable<Column> Fields =>
        columns.Where(column => column.Field is not null).GroupBy(column => column.Field, (_, same) => same.MinBy(column => column.Rank)!);

    /// <summary>The columns with any of these roles, the first choice first.</summary>
    public List<Column> All(params ColumnRole[] roles) =>
        [.. columns.Where(column => roles.Contains(column.Role)).OrderBy(column => column.Rank)];
}
