using System.Globalization;

namespace Hybrid.Formats.Dat;

/// <summary>The words of a <c>.dat</c> file, in order. A # starts a comment that runs to the end of its line.</summary>
internal sealed class DatWords
{
    private readonly string path;
    private readonly string text;
    private readonly DecimalMark mark;
    private int start;
    private int end;

    public DatWords(string path, ReadOptions options)
    {
        (this.path, text) = (path, TextFile.Read(path, options).ReplaceLineEndings("\n"));
        SkipTitle(options);
        var top = end;
        mark = text.AsSpan(top).Contains(',') ? ShownMark() ?? options.DecimalMark : DecimalMark.Point;
        start = end = top;
    }

    /// <summary>Where the last word began.</summary>
    public int Offset => start;

    private ReadOnlySpan<char> Current => text.AsSpan(start..end);

    public static bool IsWord(string name) => !name.StartsWith('#') && !name.Any(Separates);

    public string Place(int offset) => $"{path}, line {1 + text.AsSpan(0, offset).Count('\n')}";

    public InputException Fault(string cause) => new($"{Place(start)}: {cause}");

    public string Word(string what) => MoveNext() ? Current.ToString() : throw Fault($"the file ends before {what}");

    public double Number(string what, int period = -1)
    {
        var found = MoveNext();
        if (found && long.TryParse(Current, NumberStyles.None, CultureInfo.InvariantCulture, out var whole))
        {
            return whole;
        }

        if (found && (mark == DecimalMark.Point || !Current.Contains('.'))
            && double.TryParse(Current, NumberStyles.Float, CultureInfo.InvariantCulture, out var plain) && double.IsFinite(plain))
        {
            return plain + 0.0;
        }

        what = period < 0 ? what : $"{what} in period {period + 1}";
        var (value, fault) = found ? TypedNumber.Read(Current.ToString(), mark) : throw Fault($"the file ends before {what}");
        return fault is null ? value : throw Fault($"{what}: {fault}");
    }

    public void RequireEnd(string after)
    {
        if (MoveNext())
        {
            throw Fault($"{Spelling.Quote(Current.ToString())} follows {after}, where the file should end");
        }
    }

    private static bool Separates(char letter) => char.IsWhiteSpace(letter) || letter is ';' or '\u200B' or '\uFEFF';

    private bool MoveNext()
    {
        var at = end;
        while (at < text.Length && (Separates(text[at]) || text[at] == '#'))
        {
            at = text[at] == '#' ? EndOfLine(at) : at + 1;
        }

        if (at == text.Length)
        {
            return false;
        }

        for (start = end = at; end < text.Length && !Separates(text[end]);)
        {
            end++;
        }

        return true;
    }

    private int EndOfLine(int from) => text.IndexOf('\n', from) is >= 0 and var at ? at : text.Length;

    private void SkipTitle(ReadOptions options)
    {
        const int MostTitleLines = 5;
        var findings = new Findings(options);
        for (var line = 0; line < MostTitleLines && MoveNext() && !char.IsAsciiDigit(Current[0]) && Current[0] != '-'; line++)
        {
            findings.Warn(Place(start), "skipped as a title");
            start = end = EndOfLine(start);
        }

        end = start;
    }

    // The first number that only one mark can explain, such as 0,25, settles it for the whole file.
    private DecimalMark? ShownMark()
    {
        while (MoveNext())
        {
            if (Current.ContainsAny('.', ',') && NumberText.Of(Current.ToString()) is var (point, comma)
                && double.IsNaN(point) != double.IsNaN(comma))
            {
                return double.IsNaN(comma) ? DecimalMark.Point : DecimalMark.Comma;
            }
        }

        return null;
    }
}
