namespace Hybrid.Formats.Tables;

/// <summary>What a plan's tables state about themselves. A table typed from scratch states nothing.</summary>
internal sealed class PlanStamp
{
    public double? Cost { get; private set; }

    public bool IsBestEffort { get; private set; }

    /// <summary>The fingerprint that each sheet had when it was written.</summary>
    public Dictionary<string, string> Fingerprints { get; } = [];

    /// <summary>Whether the row of a summary states a fingerprint, and so is part of none.</summary>
    public static bool IsFingerprint(Row row) => row.Cells[0].Text.StartsWith(PlanTitles.FingerprintOf, StringComparison.Ordinal);

    public void ReadSummary(Sheet sheet, Row row)
    {
        if (row.Cells is [var title, var value, ..] && IsFingerprint(row))
        {
            Fingerprints[title.Text[PlanTitles.FingerprintOf.Length..]] = value.Text;
        }
        else if (row.Cells.Length > 1)
        {
            Read(row.Cells[0].Text, row.Cells[1], sheet, row);
        }
    }

    public void ReadColumns(Table table)
    {
        foreach (var title in (string[])[PlanTitles.PlanCost, PlanTitles.Status, PlanTitles.Format])
        {
            if (PlanTitles.In(table.Header, title) is { } column)
            {
                foreach (var row in table.Rows.Where(row => !row[column.Index].IsEmpty).Take(1))
                {
                    Read(title, row[column.Index], table.Sheet, row);
                }
            }
        }
    }

    private void Read(string title, Cell cell, Sheet sheet, Row row)
    {
        var word = Spelling.Fold(cell.Text);
        if (title == PlanTitles.Format && word.StartsWith("hybrid-", StringComparison.Ordinal)
            && word is not (PlanTitles.FirstFormat or PlanTitles.SecondFormat))
        {
            var known = $"{PlanTitles.FirstFormat} and {PlanTitles.SecondFormat}";
            throw new InputException(
                $"{sheet.At(row.Number, cell.Column)}: the format is {Spelling.Quote(cell.Text)}, but this version reads {known}");
        }

        IsBestEffort |= title == PlanTitles.Status && word == PlanTitles.BestEffort;

        // The cost was written without thousands separators, so its one mark is the decimal mark.
        if (title == PlanTitles.PlanCost && NumberText.Of(cell.Exact) is var (point, comma)
            && (double.IsNaN(point) || comma < point ? comma : point) is >= 0 and var cost)
        {
            Cost = cost;
        }
    }
}
