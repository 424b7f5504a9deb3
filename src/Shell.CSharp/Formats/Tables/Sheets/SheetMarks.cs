using ExcelDataReader;

namespace Hybrid.Formats.Tables;

/// <summary>What a worksheet says of its cells beside their values. Rows count from 1 and columns from 0.</summary>
internal sealed class SheetMarks
{
    public List<CellRange> Merges { get; } = [];

    public HashSet<int> HiddenRows { get; } = [];

    public HashSet<int> HiddenColumns { get; } = [];

    /// <summary>By row, the cells whose saved value is not to be trusted.</summary>
    public Dictionary<int, List<Cell>> Faults { get; } = [];

    /// <summary>The marks of an .xls sheet, which the library gives itself.</summary>
    public static SheetMarks Of(IExcelDataReader reader)
    {
        var marks = new SheetMarks();
        marks.Merges.AddRange(reader.MergeCells ?? []);
        marks.HiddenColumns.UnionWith(Enumerable.Range(0, reader.FieldCount).Where(column => reader.GetColumnWidth(column) == 0));
        return marks;
    }

    public void Fault(int row, int column, string cause)
    {
        Faults.TryAdd(row, []);
        Faults[row].Add(new Cell(column, CellKind.Error, cause));
    }
}
