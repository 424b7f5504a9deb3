using System.Globalization;

namespace Hybrid.Infeasibility;

/// <summary>Facilities, periods and quantities as a planner would say them. Long lists are cut short.</summary>
internal sealed class Words(Instance instance)
{
    private const int Named = 3;

    public static string Number(double value) => value.ToString(value < 1 ? "0.#########" : "0.######", CultureInfo.InvariantCulture);

    /// <summary>"A, B and C".</summary>
    public static string List(IEnumerable<string> items) => items.ToArray() switch
    {
        [.. { Length: > 0 } others, var last] => $"{string.Join(", ", others)} and {last}",
        var few => string.Concat(few),
    };

    public string Name(int facility) => instance.Facilities[facility].Name;

    public string Period(int period) => $"period {instance.PeriodLabels[period]}";

    /// <summary>"North, South, East and 4 more".</summary>
    public string Facilities(IEnumerable<int> facilities) => Abridged([.. facilities.Distinct().Order().Select(Name)], "more");

    /// <summary>"periods 1 to 4 and 7".</summary>
    public string Periods(IEnumerable<int> periods)
    {
        var sorted = periods.Distinct().Order().ToArray();
        var labels = instance.PeriodLabels;
        var stretches = sorted.Select((t, k) => (Period: t, Stretch: t - k)).GroupBy(p => p.Stretch, p => p.Period)
            .Select(s => s.Count() == 1 ? labels[s.First()] : $"{labels[s.First()]} to {labels[s.Last()]}");
        return sorted.Length == 1 ? Period(sorted[0]) : $"periods {Abridged([.. stretches], "later stretches")}";
    }

    /// <summary>"North and South in periods 1 to 4".</summary>
    public string Places(IReadOnlyCollection<(int Facility, int Period)> places) =>
        $"{Facilities(places.Select(p => p.Facility))} in {Periods(places.Select(p => p.Period))}";

    private static string Abridged(string[] items, string rest) =>
        List(items.Length <= Named + 1 ? items : [.. items[..Named], $"{items.Length - Named} {rest}"]);
}
