using System.Globalization;

namespace Hybrid.Formats.Tables;

internal enum PeriodKind
{
    Text,

    /// <summary>A number, or a week without its year.</summary>
    Number,
    Date,
    Week,
    Month,
    Quarter,
    DayOfYear,
    MonthOfYear,
    QuarterOfYear,

    /// <summary>Before the first period, whichever that is.</summary>
    PastDue,
}

/// <summary>
/// What a period's label means. <paramref name="Position"/> counts days, weeks, months or quarters, so that labels of one kind
/// can be ordered and their steps compared.
/// </summary>
internal readonly record struct PeriodKey(PeriodKind Kind, double Position, string Text = "")
{
    /// <summary>The leap year in which dates without a year are counted.</summary>
    public const int AnyYear = 2000;

    /// <summary>After how many positions a kind without a year starts again; 0 for the others.</summary>
    public int Cycle => Kind switch { PeriodKind.DayOfYear => 366, PeriodKind.MonthOfYear => 12, PeriodKind.QuarterOfYear => 4, _ => 0 };

    public DateTime Day => DateTime.FromOADate(Position);

    public static PeriodKey OfDate(DateTime day) => new(PeriodKind.Date, day.ToOADate());

    public static PeriodKey OfMonth(int year, int month) => new(PeriodKind.Month, (year * 12) + month - 1);

    public static string DateLabel(DateTime day) =>
        day.ToString(day == day.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    /// <summary>Its first and last day, if it lies in a known year.</summary>
    public (DateTime First, DateTime Last)? Days => Kind switch
    {
        PeriodKind.Date => (Day.Date, Day.Date),
        PeriodKind.Week when new DateTime((long)Math.Ceiling(Position) * 7 * TimeSpan.TicksPerDay) is var monday =>
            (monday, monday.AddDays(6)),
        PeriodKind.Month => Months((int)Position, 1),
        PeriodKind.Quarter => Months(3 * (int)Position, 3),
        _ => null,
    };

    /// <summary>A week's year and number.</summary>
    public (int Year, int Week) Iso =>
        new DateTime((long)Position * 7 * TimeSpan.TicksPerDay) is var monday && Position % 1 == 0
            ? (ISOWeek.GetYear(monday), ISOWeek.GetWeekOfYear(monday))
            : (ISOWeek.GetYear(monday), 53);

    /// <summary>Whether some of its days lie from <c>--from</c> to <c>--to</c>.</summary>
    public bool IsWithin(ReadOptions options) =>
        Days is not var (first, last) || !(DateOnly.FromDateTime(last) < options.From || DateOnly.FromDateTime(first) > options.To);

    /// <summary>The date that a number such as 46391 is in a spreadsheet; any other key as it is.</summary>
    public PeriodKey AsSerialDate() =>
        this is { Kind: PeriodKind.Number, Position: > 30_000 and < 80_000 } ? this with { Kind = PeriodKind.Date } : this;

    /// <summary>A label for a message.</summary>
    public override string ToString()
    {
        var (n, months) = ((int)Position, CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames);
        return Kind switch
        {
            PeriodKind.Number => Spelling.Number(Position),
            PeriodKind.Date => DateLabel(Day),
            PeriodKind.Week => $"{Iso.Year}-W{Iso.Week:00}",
            PeriodKind.Month => $"{months[n % 12]} {n / 12}",
            PeriodKind.Quarter => $"{n / 4}-Q{(n % 4) + 1}",
            PeriodKind.DayOfYear => new DateTime(AnyYear, 1, 1).AddDays(n % 366).ToString("d MMM", CultureInfo.InvariantCulture),
            PeriodKind.MonthOfYear => months[n % 12],
            PeriodKind.QuarterOfYear => $"Q{(n % 4) + 1}",
            _ => Text,
        };
    }

    private static (DateTime, DateTime) Months(int first, int count)
    {
        var start = new DateTime(first / 12, (first % 12) + 1, 1);
        return (start, start.AddMonths(count).AddDays(-1));
    }
}
