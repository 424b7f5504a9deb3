using System.Globalization;

namespace Hybrid.Formats.Tables;

/// <summary>Reads the numbers of one table, with the decimal mark that its own cells show.</summary>
internal sealed class NumberReader
{
    private readonly Dictionary<string, NumberText> parsed = [];
    private readonly Table table;
    private readonly Findings findings;
    private readonly DecimalMark mark;
    private readonly string? evidence;
    private bool askedForMark;

    /// <summary>The <paramref name="fallback"/> is for a table in which no number shows the mark.</summary>
    public NumberReader(Table table, IEnumerable<Column> columns, DecimalMark fallback, Findings findings)
    {
        (this.table, this.findings) = (table, findings);
        var shown = Marked(table, [.. columns.Select(column => column.Index).Distinct().Order()])
            .Select(cell => (cell.Exact, Number: Parse(cell.Exact)))
            .Where(cell => double.IsNaN(cell.Number.WithPoint) != double.IsNaN(cell.Number.WithComma))
            .GroupBy(cell => double.IsNaN(cell.Number.WithComma) ? DecimalMark.Point : DecimalMark.Comma, cell => cell.Exact)
            .MaxBy(group => group.Count());
        (mark, evidence) = (shown?.Key ?? fallback, shown?.First());
    }

    /// <summary>
    /// The number in a cell, or null after an error. With <paramref name="isLimit"/>, "unlimited" is infinity; with
    /// <paramref name="isSigned"/>, it may be negative.
    /// </summary>
    public double? Read(Row row, Cell cell, bool isLimit = false, bool isSigned = false)
    {
        var value = cell.Kind switch { CellKind.Number => cell.Number, CellKind.Text => Value(cell.Exact), _ => double.NaN };
        if ((isSigned ? Math.Abs(value) : value) is >= 0 and <= InputLimits.Number)
        {
            return value + 0.0;
        }

        if (double.IsFinite(value))
        {
            var fault = value < 0 ? "is negative" : "is above the limit of 1e12";
            findings.Error(table.Sheet.At(row.Number, cell.Column), $"{Spelling.Quote(cell.Text)} {fault}");
            return null;
        }

        if (isLimit && Spelling.Fold(cell.Exact) is "unlimited" or "no limit" or "inf" or "infinity" or "∞")
        {
            return double.PositiveInfinity;
        }

        if (Cause(cell) is { } cause)
        {
            findings.Error(table.Sheet.At(row.Number, cell.Column), cause);
        }

        return null;
    }

    /// <summary>The cells of text that have a point or a comma.</summary>
    private static IEnumerable<Cell> Marked(Table table, int[] columns)
    {
        foreach (var row in table.Rows)
        {
            foreach (var column in columns)
            {
                if (row[column] is { Kind: CellKind.Text } cell && cell.Raw.AsSpan().ContainsAny(".,．，"))
                {
                    yield return cell;
                }
            }
        }
    }

    private NumberText Parse(string text) =>
        parsed.TryGetValue(text, out var number) ? number : parsed[text] = CellNumber.IsDash(text) ? default : CellNumber.Of(text);

    private double Value(string text)
    {
        if (int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        var (point, comma) = Parse(text);
        return mark switch
        {
            DecimalMark.Point => point,
            DecimalMark.Comma => comma,
            _ => point == comma || (table.Sheet.CommaSeparated && !text.Contains(',')) ? point : double.NaN,
        };
    }

    private string? Cause(Cell cell)
    {
        var text = Spelling.Quote(cell.Text);
        switch (cell.Kind)
        {
            case CellKind.Error:
                return $"the cell holds {cell.Text}";
            case CellKind.Date:
                return $"the cell holds the date {cell.Text}, not a number; format it as a number and type it again";
        }

        var (point, comma) = Parse(cell.Exact);
        if (!double.IsFinite(point) && !double.IsFinite(comma))
        {
            return CellNumber.Split(cell.Exact).Unit switch
            {
                { Sense: Sense.Percent } => $"{text} is in percent; {UnitRules.CostInstead}",
                { Sense: Sense.Goods or Sense.Span or Sense.Time } => $"{text} is not a number; give it in the unit that the demand counts",
                _ => $"{text} is not a number",
            };
        }

        if (evidence is not null)
        {
            return $"{text} does not have the same decimal mark as {Spelling.Quote(evidence)} in this table; use one mark throughout";
        }

        // One flag settles them all, so once is enough.
        (var first, askedForMark) = (!askedForMark, true);
        return first
            ? $"{text} may be {Spelling.Number(point)} or {Spelling.Number(comma)}; say which with --decimal point or --decimal comma"
            : null;
    }
}
