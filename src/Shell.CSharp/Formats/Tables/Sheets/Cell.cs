using System.Globalization;

namespace Hybrid.Formats.Tables;

internal enum CellKind : byte
{
    Empty,
    Text,
    Number,

    /// <summary>Its text is the date in ISO 8601.</summary>
    Date,

    /// <summary>Its text says why it has no value.</summary>
    Error,
}

/// <summary>A cell of a CSV file or a worksheet. Columns count from 0.</summary>
internal readonly record struct Cell(int Column, CellKind Kind, string? Raw, double Number = 0)
{
    public bool IsEmpty => Kind == CellKind.Empty;

    public bool IsNumber => Kind == CellKind.Number || (Kind == CellKind.Text && CellNumber.Of(Exact) is not (double.NaN, double.NaN));

    /// <summary>The content as typed, stray spaces included.</summary>
    public string Exact => Raw ?? (IsEmpty ? "" : Number.ToString(CultureInfo.InvariantCulture));

    public string Text => Spelling.Trim(Exact);
}

/// <summary>The cells of a row that are not empty. <paramref name="Width"/> counts a CSV line's fields, empty ones too.</summary>
internal readonly record struct Row(int Number, Cell[] Cells, int Width = 0)
{
    public Cell this[int column]
    {
        get
        {
            // Cells are in the order of their columns, so this one lies no further right than in a full row.
            var at = Math.Min(column, Cells.Length - 1);
            while (at >= 0 && Cells[at].Column > column)
            {
                at--;
            }

            return at >= 0 && Cells[at].Column == column ? Cells[at] : new Cell(column, CellKind.Empty, null);
        }
    }
}
