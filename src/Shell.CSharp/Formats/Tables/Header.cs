namespace Hybrid.Formats.Tables;

/// <summary>The row that names a table's columns.</summary>
internal sealed class Header
{
    /// <summary>How many rows of titles and export details may come before it.</summary>
    public const int SearchedRows = 50;

    private Header(Row row, List<Column> columns) => (Row, Columns) = (row, columns);

    public Row Row { get; }

    public IReadOnlyList<Column> Columns { get; }

    /// <summary>Whether it is a lone "Period", above a list of the horizon's periods.</summary>
    public bool ListsPeriods => Columns is [{ Role: ColumnRole.Period }];

    /// <summary>Whether it names something that neither a line such as "Site, 1000" nor a row of data would.</summary>
    private bool IsTelling =>
        Columns.Count(c => c.Role is not (ColumnRole.Unknown or ColumnRole.OfPeriod or ColumnRole.Facility)) is var known
        && (known >= 2 || (known == 1 && !Columns.Any(c => c.Role == ColumnRole.OfPeriod))
            || (Columns.Count(c => c.Role == ColumnRole.OfPeriod && !c.Cell.IsNumber) >= 2
                && this[ColumnRole.Facility]?.Cell.IsEmpty == false));

    /// <summary>The column that is read for a role.</summary>
    public Column? this[ColumnRole role] => Columns.Where(column => column.Role == role).MinBy(column => column.Rank);

    /// <summary>The column of a long table's periods.</summary>
    public Column? Period => this[ColumnRole.Period] ?? this[ColumnRole.Arrival] ?? this[ColumnRole.Year];

    /// <summary>The column that is read for each field.</summary>
    public IEnumerable<Column> Fields =>
        Columns.Where(column => column.Field is not null).GroupBy(column => column.Field, (_, same) => same.MinBy(column => column.Rank)!);

    public static Header? Find(IReadOnlyList<Row> top)
    {
        var candidates = top.Select(Candidate).OfType<Header>().ToList();
        if (candidates.Count == 0)
        {
            return top.Where(row => row.Cells.Length == 1 && top.All(other => other.Cells.Length == 1))
                .Select(row => new Header(row, [Column.Of(row.Cells[0])]))
                .FirstOrDefault(header => header.ListsPeriods);
        }

        // A line of export details is narrower than the header below it; a row of data is no wider than the header above it.
        return candidates.Find(header => header.IsTelling) ?? candidates.MaxBy(header => header.Columns.Count);
    }

    private static Header? Candidate(Row row)
    {
        var columns = row.Cells.Take(2 * InputLimits.Periods).Select(Column.Of).ToList();
        if (columns is [{ Index: > 0 } first, _, ..]
            && columns.All(c => c.Role == ColumnRole.OfPeriod ? !c.Cell.IsNumber : Totals.IsWord(c.Text)))
        {
            // A pivot table leaves the cell above its names empty.
            columns.Insert(0, new Column(row[first.Index - 1], ColumnRole.Facility));
        }

        var isComment = row.Cells[0].Text is ['#', _, ..];
        return !isComment && columns.Count > 1 && columns.Exists(c => c.Role == ColumnRole.Facility && !c.Text.EndsWith(':'))
            ? new Header(row, columns)
            : null;
    }
}
