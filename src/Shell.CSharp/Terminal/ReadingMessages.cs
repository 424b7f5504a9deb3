using Hybrid.Formats.Tables;

namespace Hybrid.Terminal;

/// <summary>What the command says while it reads tables, and after.</summary>
internal static class ReadingMessages
{
    public static void Progress(string table, int rows) => Messages.Say($"Reading {table}: {Phrases.Count(rows, "row")}");

    /// <summary>The counts, and below them the rest. The warnings have been shown already.</summary>
    public static void Digest(IReadOnlyList<string> lines)
    {
        foreach (var (position,
            line) in lines.TakeWhile(line => !line.StartsWith(Formats.Tables.Digest.WarningMark, StringComparison.Ordinal)).Index())
        {
            Messages.Say(position == 0 ? line : $"  {line}");
        }
    }

    public static void Template(string path, int wanted) =>
        Messages.Say($"Wrote {path}; replace \"{OwnWorkbook.Wanted}\" in {Phrases.Count(wanted, "shaded cell")} of the sheet Facilities, "
            + "and solve it");
}
