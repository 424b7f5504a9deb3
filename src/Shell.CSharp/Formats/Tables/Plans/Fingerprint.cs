using System.Globalization;

namespace Hybrid.Formats.Tables;

/// <summary>
/// Sums up the cells of a sheet that follow from the decisions, so that an edit to one is noticed although it is not read.
/// Sorting, formatting and saving in another program leave it as it is.
/// </summary>
internal sealed class Fingerprint
{
    private const ulong Prime = 0x100000001B3;
    private ulong sum;

    public static string Of(OutputSheet sheet)
    {
        var (print, all) = (new Fingerprint(), sheet.Name != PlanTitles.Shortages);
        int[] columns = [.. sheet.Header.Index().Where(title => all || IsCovered((string)title.Item!)).Select(title => title.Index)];
        foreach (var row in sheet.Rows)
        {
            print.Add(columns.Select(column => row[column] switch
            {
                double amount => new Cell(column, CellKind.Number, null, amount),
                string text => new Cell(column, CellKind.Text, text),
                _ => default,
            }));
        }

        return print.ToString();
    }

    /// <summary>Whether a column of the shortages follows from the decisions.</summary>
    public static bool IsCovered(string title) =>
        PlanTitles.Is(title, PlanTitles.BelowSafety) || PlanTitles.Is(title, PlanTitles.AboveStorage);

    /// <summary>Adds a row. A spreadsheet keeps fifteen digits, and may trim a text.</summary>
    public void Add(IEnumerable<Cell> cells)
    {
        var hash = 0UL;
        foreach (var cell in cells)
        {
            if (cell.Kind == CellKind.Number)
            {
                hash = Mix(hash, BitConverter.DoubleToUInt64Bits(Math.Round(cell.Number, cell.Number < 1e8 ? 6 : 0) + 0.5));
            }
            else if (!cell.IsEmpty)
            {
                hash = cell.Exact.Where(char.IsLetterOrDigit).Aggregate(hash, (before, letter) => Mix(before, letter));
            }
        }

        sum += hash;
    }

    /// <summary>It starts with a letter that no spreadsheet takes for part of a number.</summary>
    public override string ToString() => "x" + sum.ToString("x16", CultureInfo.InvariantCulture);

    // The shifts bring a number's high bits, which are all that a whole one has, down to where products spread them.
    private static ulong Mix(ulong hash, ulong value)
    {
        hash = (hash ^ value ^ (value >> 32)) * Prime;
        return hash ^ (hash >> 29);
    }
}
