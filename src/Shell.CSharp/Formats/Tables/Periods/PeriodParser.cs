using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>Reads a period's label as a number, a date, a week, a month or a quarter.</summary>
internal static partial class PeriodParser
{
    /// <summary>Unless <paramref name="strict"/>, a date that is impossible in the style's order is read in the other one.</summary>
    public static PeriodKey Parse(string label, PeriodStyle style = default, bool strict = false)
    {
        var text = Spelling.Fold(label);
        return (text.Length is 0 or > 50 ? null : Timed(text, style, strict) ?? Doubled(text, style, strict))
            ?? new PeriodKey(PeriodKind.Text, 0, text);
    }

    /// <summary>A label in two parts: a range of days, a date with its weekday, or a week with its days.</summary>
    private static PeriodKey? Doubled(string text, PeriodStyle style, bool strict)
    {
        if (Aside().Match(text) is { Success: true } aside)
        {
            var (left, right) = (text[..aside.Index], aside.Groups[1].Value);
            var (outer, inner) = (Untimed(left, style, strict), Untimed(right, style, strict) ?? Doubled(right, style, strict));
            return outer?.Kind == PeriodKind.Date && (MonthNames.IsWeekday(right.TrimEnd('.')) || NamesWeek(right)) ? outer
                : inner?.Kind is PeriodKind.Date or PeriodKind.DayOfYear && (outer?.Kind == PeriodKind.Week || NamesWeek(left))
                    ? (outer?.Kind == PeriodKind.Number && inner?.Kind == PeriodKind.Date ? inner : outer)
                : null;
        }

        return Until().Split(text) is [var from, var to]
            && Untimed(from, style, strict) is { Kind: PeriodKind.Date or PeriodKind.DayOfYear } first
            && Untimed(to, style, strict)?.Kind == first.Kind
            ? first
            : null;
    }

    private static PeriodKey? Timed(string text, PeriodStyle style, bool strict)
    {
        if (!text.Contains(':'))
        {
            return Untimed(text, style, strict);
        }

        var time = Time().Match(text);
        return time.Success && Untimed(text[..time.Index], style, strict) is { Kind: PeriodKind.Date } date
            && TimeOnly.TryParse(time.Groups[1].Value, CultureInfo.InvariantCulture, out var clock)
            ? PeriodKey.OfDate(date.Day + clock.ToTimeSpan())
            : null;
    }

    private static PeriodKey? Untimed(string text, PeriodStyle style, bool strict)
    {
        const NumberStyles Plain = NumberStyles.AllowDecimalPoint | NumberStyles.AllowLeadingSign;
        if (double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number)
            && double.IsFinite(number) && text is not ([_, _, '.', '1' or '2', _, _, _] or ['0', _, _, '.', '2', _, _, _]))
        {
            var n = number is >= 190001 and < 21000000 && number % 1 == 0 ? (int)number : 0;
            return (n >= 19000101 ? Date(n / 10000, n / 100 % 100, n % 100) : n is > 0 and < 210000 ? Pair(n / 100, n % 100, style) : null)
                ?? new PeriodKey(PeriodKind.Number, number);
        }

        var (shape, v) = Shape(text, style);
        return shape switch
        {
            "Ynn" or "YMn" => Date(v[0], v[1], v[2]),
            "nMY" or "nMn" => Date(Year(v[2]), v[1], v[0]),
            "MnY" or "Mnn" => Date(Year(v[2]), v[0], v[1]),
            "nnY" or "nnn" when style.Order == DateOrder.MonthFirst =>
                Date(Year(v[2]), v[0], v[1]) ?? (strict ? null : Date(Year(v[2]), v[1], v[0])),
            "nnY" or "nnn" => Date(Year(v[2]), v[1], v[0]) ?? (strict ? null : Date(Year(v[2]), v[0], v[1])),
            "YWn" => Week(v[0], v[2]),
            "WnY" or "Wnn" => Week(Year(v[2]), v[1]),
            "nWY" => Week(v[2], v[0]),
            "YnW" => Week(v[0], v[1]),
            "nWn" when text is [_, _, 'w', _, _] || text.StartsWith("fy", StringComparison.Ordinal) => Week(Year(v[0]), v[2]),
            "YWnn" when v[3] is >= 1 and <= 7 && text is [_, _, _, _, '-', 'w', _, _, '-', _] && Week(v[0], v[2]) is { } week =>
                PeriodKey.OfDate(week.Days!.Value.First.AddDays(v[3] - 1)),
            "nn" when text[^1] == '.' && text.Count('.') == 2 => DayOfYear(v[1], v[0]),
            "nQn" when text.StartsWith("fy", StringComparison.Ordinal) => Quarter(Year(v[0]), v[2]),
            "nW" when text.Contains('.') || !Ascii.IsValid(text) => new PeriodKey(PeriodKind.Number, v[0]),
            "WYn" => Week(v[1], v[2]),
            "Yn" => Pair(v[0], v[1], style),
            "nY" => Pair(v[1], v[0], style),
            "YM" => Month(v[0], v[1]),
            "YPn" => Month(v[0], v[2]),
            "PnY" => Month(v[2], v[1]),
            "n" when text[^1] is '月' or '월' && v[0] is >= 1 and <= 12 => new PeriodKey(PeriodKind.MonthOfYear, v[0] - 1),
            "MY" => Month(v[1], v[0]),
            "Mn" when style.ShortYears && v[1] >= 10 => Month(Year(v[1]), v[0]),
            "Mn" => DayOfYear(v[0], v[1]) ?? (v[1] > 31 ? Month(Year(v[1]), v[0]) : null),
            "nM" => DayOfYear(v[1], v[0]),
            "M" => new PeriodKey(PeriodKind.MonthOfYear, v[0] - 1),
            "YQn" => Quarter(v[0], v[2]),
            "QnY" or "Qnn" or "TnY" => Quarter(Year(v[2]), v[1]),
            "nQY" or "nQn" or "nTY" => Quarter(Year(v[2]), v[0]),
            "YTn" => Quarter(v[0], v[2]),
            "Qn" when v[1] is >= 1 and <= 4 => new PeriodKey(PeriodKind.QuarterOfYear, v[1] - 1),
            "Wn" or "Pn" or "Tn" or "PY" => new PeriodKey(PeriodKind.Number, v[1]),
            _ => null,
        };
    }

    /// <summary>
    /// A letter for each token: Y a year, n another number, M a month's name, and W, Q or P a word for week, quarter or period.
    /// T is a period in "t3", and a trimester beside a year.
    /// </summary>
    private static (string Shape, List<int> Values) Shape(string text, PeriodStyle style)
    {
        var (shape, values) = ("", new List<int>());
        foreach (var token in Tokens(text))
        {
            var isNumber = int.TryParse(token, CultureInfo.InvariantCulture, out var value);
            var month = isNumber ? 0 : MonthNames.Find(token, style.Language);
            values.Add(isNumber ? value : month);
            shape += isNumber ? (token.Length == 4 ? 'Y' : token.Length < 4 ? 'n' : '?') : month > 0 ? 'M' : token switch
            {
                "w" or "we" or "wc" or "s" or "sem" or "sett" or "v" or "vko" => 'W',
                "q" or "trim" => 'Q',
                "t" => 'T',
                "p" or "d" or "m" => 'P',
                _ => Words.Exactly(token) switch
                {
                    { Sense: Sense.Time, Name: "week" } => 'W',
                    { Sense: Sense.Time, Name: "quarter" } => 'Q',
                    { Sense: Sense.Time or Sense.Period } => 'P',
                    _ => '?',
                },
            };
        }

        // "Week of 4 Jan 2027" and "w/c 4 Jan" are dates.
        return shape is "WnMY" or "WMnY" or "WYnn" or "WnnY" or "WnM" or "WMn" ? (shape[1..], values[1..]) : (shape, values);
    }

    /// <summary>The numbers and words of folded text, without fillers and a leading weekday.</summary>
    public static List<string> Tokens(string text)
    {
        var tokens = Token().Matches(text).Select(match => match.Value).Where(token => !Filler().IsMatch(token)).ToList();
        return tokens is [var first, _, _, _] && !IsWeekWord(first) && MonthNames.IsWeekday(first) ? tokens[1..] : tokens;
    }

    /// <summary>Whether a label is a week's number, as "KW 7" is and "P7" is not.</summary>
    public static bool NamesWeek(string label) => Shape(Spelling.Fold(label), default).Shape is "Wn" or "nW";

    private static bool IsWeekWord(string token) => token is "w" or "we";

    private static int Year(int year) => year < 100 ? 2000 + year : year;

    private static bool IsYear(int year) => year is >= 1900 and <= 2999;

    private static PeriodKey? Date(int year, int month, int day) =>
        IsYear(year) && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? PeriodKey.OfDate(new DateTime(year, month, day))
            : null;

    private static PeriodKey? DayOfYear(int month, int day) =>
        Date(PeriodKey.AnyYear, month, day) is { } date ? new PeriodKey(PeriodKind.DayOfYear, date.Day.DayOfYear - 1) : null;

    private static PeriodKey? Pair(int year, int part, PeriodStyle style) =>
        style.PairsAreWeeks || part > 12 ? Week(year, part) : Month(year, part);

    private static PeriodKey? Month(int year, int month) => IsYear(year) && month is >= 1 and <= 12 ? PeriodKey.OfMonth(year, month) : null;

    private static PeriodKey? Quarter(int year, int quarter) =>
        IsYear(year) && quarter is >= 1 and <= 4 ? new PeriodKey(PeriodKind.Quarter, (year * 4) + quarter - 1) : null;

    // Other calendars than ISO 8601 have a week 53 in other years. It then lies between week 52 and week 1.
    private static PeriodKey? Week(int year, int week) =>
        !IsYear(year) || week is < 1 or > 53 ? null
        : new PeriodKey(
            PeriodKind.Week,
            (ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday).DayNumber / 7) - (week > ISOWeek.GetWeeksInYear(year) ? 0.5 : 0));

    [GeneratedRegex(@"[0-9]+|[^0-9\s.,/'_-]+")]
    private static partial Regex Token();

    [GeneratedRegex(
        "^(?:st|nd|rd|th|er|of|de|del|du|c|e|fy|ending|starting|commencing|beginning|feira|г|r|年|年第|第|月|日|년|월|일"
        + "|mon|tues?|wed|thu|thurs|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day)$")]
    private static partial Regex Filler();

    [GeneratedRegex(@" ?\(([^()]+)\)$")]
    private static partial Regex Aside();

    [GeneratedRegex(" (?:-|to|bis|au|al) |(?<=^[0-9-]{10})/|(?<=^[0-9]+[./][0-9./]+)-")]
    private static partial Regex Until();

    [GeneratedRegex(@",?[t ]([0-9]{1,2}:[0-9]{2}(?::[0-9.]+)?(?: ?[ap]m)?) ?(?:z|utc|[+-][0-9:]{2,5})?$")]
    private static partial Regex Time();
}
