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

    /// <summary>"Shop", or "Shop from Co-packer" for a further lane.</summary>
    public string Lane(int lane) => instance.Network.Lanes[lane] is { Position: > 0 } ends
        ? $"{Name(ends.Facility)} from {Name(ends.Supplier)}"
        : Name(lane);

    /// <summary>"Shop from Co-packer (Cola)". A stock point has the name of the supply on its first lane.</summary>
    public string Supply(int supply) => Lane(supply / instance.Network.Items)
        + (instance.Items.Count > 0 ? $" ({instance.Items[supply % instance.Network.Items].Name})" : "");

    public string Period(int period) => $"period {instance.PeriodLabels[period]}";

    /// <summary>"North, South, East and 4 more".</summary>
    public string Supplies(IEnumerable<int> supplies) => Abridged([.. supplies.Distinct().Order().Select(Supply)], "more");

    public string Lanes(IEnumerable<int> lanes) => Abridged([.. lanes.Distinct().Order().Select(Lane)], "more");

    public string Items(IEnumerable<int> items) => Abridged([.. items.Select(k => instance.Items[k].Name)], "more");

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
    public string Places(IReadOnlyCollection<(int Supply, int Period)> places) =>
        $"{Supplies(places.Select(p => p.Supply))} in {Periods(places.Select(p => p.Period))}";

    private static string Abridged(string[] items, string rest) =>
        List(items.Length <= Named + 1 ? items : [.. items[..Named], $"{items.Length - Named} {rest}"]);
}
