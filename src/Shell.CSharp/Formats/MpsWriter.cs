using Hybrid.Mip;
using static Hybrid.Formats.ModelNames;

namespace Hybrid.Formats;

/// <summary>Free MPS.</summary>
internal static class MpsWriter
{
    public static void Write(TextWriter writer, Matrix matrix, ModelNames names)
    {
        var rows = Array.ConvertAll(matrix.Rows, row => names.Of(row.Key));
        writer.WriteLine("NAME hybrid\nROWS\n N cost");
        foreach (var (row, name) in matrix.Rows.Zip(rows))
        {
            writer.WriteLine($" {row.Sense switch { Sense.AtMost => 'L', Sense.AtLeast => 'G', _ => 'E' }} {name}");
        }

        WriteColumns(writer, matrix, names, rows);
        writer.WriteLine("RHS");
        foreach (var (row, name) in matrix.Rows.Zip(rows).Where(each => each.First.Side != 0))
        {
            writer.WriteLine($" side {name} {Number(row.Side)}");
        }

        writer.WriteLine("BOUNDS");
        foreach (var column in matrix.Columns.Where(column => double.IsFinite(column.Upper)))
        {
            writer.WriteLine($" {(column.Upper == 0 ? "FX" : "UP")} bound {names.Of(column.Variable)} {Number(column.Upper)}");
        }

        // Some readers take an integer without a bound for a binary.
        foreach (var column in matrix.Columns.Where(column => column.Integer && !double.IsFinite(column.Upper)))
        {
            writer.WriteLine($" PL bound {names.Of(column.Variable)}");
        }

        writer.WriteLine("ENDATA");
    }

    private static void WriteColumns(TextWriter writer, Matrix matrix, ModelNames names, string[] rows)
    {
        var entries = Array.ConvertAll(matrix.Columns, _ => new List<(int Row, double Factor)>());
        foreach (var (r, row) in matrix.Rows.Index())
        {
            foreach (var (k, factor) in row.Columns.Zip(row.Factors))
            {
                entries[k].Add((r, factor));
            }
        }

        writer.WriteLine("COLUMNS\n begin 'MARKER' 'INTORG'");
        WriteKind(integer: true);
        writer.WriteLine(" end 'MARKER' 'INTEND'");
        WriteKind(integer: false);

        void WriteKind(bool integer)
        {
            foreach (var (k, column) in matrix.Columns.Index().Where(each => each.Item.Integer == integer))
            {
                // Even a cost of 0 is written, so that every column is declared.
                var name = names.Of(column.Variable);
                writer.WriteLine($" {name} cost {Number(matrix.Costs[k])}");
                entries[k].ForEach(entry => writer.WriteLine($" {name} {rows[entry.Row]} {Number(entry.Factor)}"));
            }
        }
    }
}
