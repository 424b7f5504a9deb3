namespace Hybrid.Formats.Tables;

/// <summary>Finds the header among a sheet's first rows, below any titles and export details.</summary>
internal static class HeaderSearch
{
    public static Header? Find(IReadOnlyList<Row> top, Func<Cell, Column> meaning)
    {
        var known = new Dictionary<string, Column>();
        Column Meaning(Cell cell) => (known.TryGetValue(cell.Text, out var c) ? c : known[cell.Text] = meaning(cell)) with { Cell = cell };
        var rows = top.Select(row => new Lazy<Header>(() => new Header(row, [.. row.Cells.Take(2 * InputLimits.Periods).Select(Meaning)])))
            .ToList();
        var candidates = new List<Header>();
        for (var i = 0; i < rows.Count; i++)
        {
            var stacked = i + 1 < rows.Count ? StackedHeader.Of(rows[i].Value, rows[i + 1].Value, meaning) : null;
            if (Candidate(stacked ?? WithCorner(rows[i].Value, rows.ElementAtOrDefault(i + 1))) is not { } header)
            {
                continue;
            }

            // A line such as "Period, Week" among the export details names no facility, and is narrower than the table.
            var isSure = header[ColumnRole.Facility] is not null || top.Skip(i).All(row => row.Cells.Length <= header.Columns.Count);
            if (isSure && (stacked is not null || IsTelling(header, Traits.Loose)))
            {
                return header;
            }

            candidates.Add(header);
        }

        if (candidates.Count == 0)
        {
            return top.All(row => row.Cells.Length == 1) ? OfList(rows.ConvertAll(row => row.Value)) : null;
        }

        // A line of export details is narrower than the header below it; a row of data is no wider than the header above it.
        var widest = candidates.Max(header => header.Columns.Count);
        return candidates.Find(header => header.Columns.Count == widest || (header.Columns.Count > 2 && IsTelling(header, Traits.None)));
    }

    /// <summary>The header of a single column. In "Items" above "Item", the first is a title.</summary>
    private static Header? OfList(List<Header> rows)
    {
        static ColumnRole? Role(Header? row) =>
            row?.Columns[0] is { Role: ColumnRole.Period or ColumnRole.Item } column && !column.Is(Traits.Loose) ? column.Role : null;
        var first = rows.FindIndex(row => Role(row) is not null);
        return first < 0 ? null : rows[Role(rows.ElementAtOrDefault(first + 1)) == Role(rows[first]) ? first + 1 : first];
    }

    /// <summary>Whether it names something that neither a line such as "Site, 1000" nor a row of data would.</summary>
    private static bool IsTelling(Header header, Traits doubtful)
    {
        var known = header.Columns.Where(c => c.Role is not (ColumnRole.Unknown or ColumnRole.OfPeriod) && !c.Is(doubtful)).ToList();
        var (others, periods) = (known.Count(c => c.Role != ColumnRole.Facility), header.All(ColumnRole.OfPeriod));
        return others >= 2 || (others == 1 && known.Count > 1 && periods.Count == 0)
            || (periods.Count(period => !period.Cell.IsNumber) >= 2 && known.Exists(column => !column.Cell.IsEmpty));
    }

    /// <summary>The header with a column of periods below its empty first cell, if the next row has one there.</summary>
    private static Header WithCorner(Header header, Lazy<Header>? next) =>
        header.Columns[0].Index > 0 && !header.Columns.Any(column => column.Cell.IsNumber || column.Role == ColumnRole.OfPeriod)
        && next?.Value.Columns[0] is { Role: ColumnRole.OfPeriod, Cell.IsNumber: false } period && period.Index < header.Columns[0].Index
            ? new Header(header.Row, [new Column(header.Row[period.Index], ColumnRole.Period), .. header.Columns])
            : header;

    private static Header? Candidate(Header header)
    {
        var columns = header.Columns.ToList();
        if (columns is [{ Index: > 0 } first, _, ..]
            && columns.All(c => c.Role == ColumnRole.OfPeriod ? !c.Cell.IsNumber : c.Role == ColumnRole.PastDue || Totals.IsLabel(c.Text)))
        {
            // A pivot table leaves the cell above its names empty.
            columns.Insert(0, new Column(header.Row[first.Index - 1], ColumnRole.Facility));
        }

        var isComment = header.Row.Cells[0].Text is ['#', _, ..];
        return !isComment && columns.Count > 1 && columns.Exists(column => IsLabel(column) && !column.Text.EndsWith(':'))
            ? new Header(header.Row, columns)
            : null;
    }

    private static bool IsLabel(Column column) =>
        column.Role is ColumnRole.Facility or ColumnRole.Supplier or ColumnRole.Item or ColumnRole.Period or ColumnRole.Year
            or ColumnRole.Arrival or ColumnRole.KeyFigure or ColumnRole.Quantity or ColumnRole.Field;
}
