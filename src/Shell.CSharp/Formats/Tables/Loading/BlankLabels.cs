namespace Hybrid.Formats.Tables;

/// <summary>A pivot table shows a label once, and leaves it blank in the rows below for as long as it stays the same.</summary>
internal static class BlankLabels
{
    public static void Repeat(Table table, List<Column> filtered, Findings findings)
    {
        var labels = table.Header.Columns
            .Where(column => filtered.Contains(column)
                || column.Role is ColumnRole.Facility or ColumnRole.Item or ColumnRole.Period or ColumnRole.Year or ColumnRole.Arrival
                    or ColumnRole.KeyFigure
                || (column.Role == ColumnRole.Unknown && table.Share(column, cell => Words.Exactly(cell.Text)?.Field is not null) > 0.5))
            .Select(column => column.Index).ToArray();
        if (table.IsOwn || labels.Length < 2 || MayLackItems(table, labels[0]))
        {
            return;
        }

        var (above, first, count) = (default(Row), 0, 0);
        var headings = PivotHeadings.OfOutline(table, labels);
        var order = table.Header[ColumnRole.OrderNumber];
        for (var r = 0; r < table.Rows.Count; r++)
        {
            // Only the outer labels are left blank, and only for a row that has an inner one and is no new order.
            var row = table.Rows[r];
            var inner = 0;
            while (inner < labels.Length && row[labels[inner]].IsEmpty)
            {
                inner++;
            }

            if (inner > 0 && inner < labels.Length && above.Cells is not null && !Totals.IsWord(row[labels[inner]].Text)
                && (order is null || row[order.Index].IsEmpty || row[order.Index].Text == above[order.Index].Text
                    || order.Index > labels[0]))
            {
                var repeated =
                    labels[..inner].Select(column => above[column]).Where(cell => !cell.IsEmpty && !Totals.IsWord(cell.Text)).ToList();
                table.Rows[r] = With(row, repeated);
                first = first == 0 && repeated.Count > 0 ? row.Number : first;
                count += repeated.Count;
            }

            above = inner < labels.Length ? table.Rows[r] : above;
        }

        if (headings.Count > 0)
        {
            var numbers = headings.Select(row => row.Number).ToHashSet();
            table.Rows.RemoveAll(row => numbers.Contains(row.Number));
            PivotHeadings.Report(table, headings, findings);
        }

        if (count > 0)
        {
            findings.Note(table.Sheet.At(first), $"a blank label repeats the one above it{Phrases.AlsoFor(count - 1)}");
        }
    }

    public static Row With(Row row, IEnumerable<Cell> cells) =>
        row with { Cells = [.. row.Cells.Concat(cells).OrderBy(cell => cell.Column)] };

    /// <summary>
    /// Among costs and limits, a row without an item gives the facility's own. It shows where a pivot could not be meant.
    /// </summary>
    private static bool MayLackItems(Table table, int outer)
    {
        if (table.Header[ColumnRole.Item] is not { } item || item.Index != outer || table.Header[ColumnRole.Facility] is not { } facility
            || table.Header.Period is not null || table.Header.IsWide || table.Rows.Count == 0)
        {
            return false;
        }

        var (current, seen) = ("", new HashSet<(string, string)>());
        return table.Rows[0][outer].IsEmpty || !table.Rows.TrueForAll(
            row => seen.Add((current = row[outer].IsEmpty ? current : row[outer].Text, row[facility.Index].Text)));
    }
}
