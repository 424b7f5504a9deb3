namespace Hybrid.Formats.Tables;

/// <summary>A CSV file or one worksheet. Its rows are read as they are asked for, and empty ones are left out.</summary>
internal sealed record Sheet(string File, string? Name, IEnumerable<Row> Rows)
{
    /// <summary>The names that may say what it holds, the most telling first.</summary>
    public required string[] Titles { get; init; }

    public bool CommaSeparated { get; init; }

    public bool IsWorksheet => Name is not null;

    /// <summary>The sheets of a CSV file or a workbook. Each must be read before the next is asked for.</summary>
    public static IEnumerable<Sheet> Of(string path, ReadOptions options, Findings findings) =>
        WorkbookPackage.IsWorkbook(path) ? WorkbookSheets.Read(path, findings) : [CsvSheet.Read(path, options)];

    /// <summary>A workbook may have sheets for other uses, but a CSV file was named in order to be read.</summary>
    public void Skip(string cause, Findings findings)
    {
        if (IsWorksheet)
        {
            findings.Warn(ToString(), $"the sheet is ignored: {cause}");
        }
        else
        {
            findings.Error(ToString(), cause);
        }
    }

    public string At(int row) => $"{this}, row {row}";

    public string At(int row, int column) => $"{At(row)}, column {Letters(column)}";

    public override string ToString() => IsWorksheet ? $"{File}, sheet {Spelling.Quote(Name!)}" : File;

    public static string Letters(int column) => (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}
