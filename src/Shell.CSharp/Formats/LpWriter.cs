using Hybrid.Mip;
using static Hybrid.Formats.ModelNames;

namespace Hybrid.Formats;

/// <summary>CPLEX's LP format.</summary>
internal static class LpWriter
{
    // With longer names, two terms and a row's name would pass the 255 characters that some readers allow in a line.
    private const int ShortName = 48;

    public static void Write(TextWriter writer, Matrix matrix, ModelNames names)
    {
        var columns = Array.ConvertAll(matrix.Columns, column => names.Of(column.Variable));
        var perLine = columns.Max(name => name.Length) <= ShortName ? 2 : 1;
        writer.Write("Minimize\n cost:");
        WriteSum(writer, perLine, columns.Zip(matrix.Costs));
        writer.WriteLine("\nSubject To");
        foreach (var row in matrix.Rows)
        {
            // A row without terms still says whether the model is feasible, and the format needs one.
            writer.Write($" {names.Of(row.Key)}:");
            WriteSum(writer, perLine, row.Columns.Select(k => columns[k]).Zip(row.Factors).DefaultIfEmpty((columns[0], 0)));
            writer.WriteLine($" {row.Sense switch { Sense.AtMost => "<=", Sense.AtLeast => ">=", _ => "=" }} {Number(row.Side)}");
        }

        writer.WriteLine("Bounds");
        foreach (var (column, name) in matrix.Columns.Zip(columns).Where(each => double.IsFinite(each.First.Upper)))
        {
            writer.WriteLine($" 0 <= {name} <= {Number(column.Upper)}");
        }

        writer.WriteLine("Generals");
        foreach (var (_, name) in matrix.Columns.Zip(columns).Where(each => each.First.Integer))
        {
            writer.WriteLine($" {name}");
        }

        writer.WriteLine("End");
    }

    private static void WriteSum(TextWriter writer, int perLine, IEnumerable<(string Name, double Factor)> terms)
    {
        foreach (var (n, (name, factor)) in terms.Index())
        {
            writer.Write($"{(n > 0 && n % perLine == 0 ? "\n  " : "")} {(factor < 0 ? '-' : '+')} {Number(Math.Abs(factor))} {name}");
        }
    }
}
