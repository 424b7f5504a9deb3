namespace Hybrid.Formats.Tables;

/// <summary>Says in a few lines how the tables were read.</summary>
internal static class Digest
{
    public const string WarningMark = "warning: ";

    public static List<string> Of(Instance instance, List<PlacedRows> tables, Findings findings) =>
        [Counts(instance), .. tables.Select(Columns), .. findings.Notes, .. findings.Warnings.Select(warning => WarningMark + warning)];

    private static string Counts(Instance instance)
    {
        var labels = instance.PeriodLabels;
        var total = instance.Facilities.SelectMany(facility => facility.Items.Select(terms => terms.Demand).Append(facility.Demand))
            .Sum(demand => demand.IsConstant ? demand[0] * labels.Count : demand.Given.Sum());
        return $"Read {Phrases.Count(instance.Facilities.Count, "facility", "facilities")}, "
            + $"{Phrases.Count(Math.Max(1, instance.Items.Count), "item")} "
            + $"and {Phrases.Count(labels.Count, "period")} ({labels[0]}{(labels.Count > 1 ? $" to {labels[^1]}" : "")}), "
            + $"with a total demand of {Phrases.Amount(total)}.";
    }

    private static string Columns(PlacedRows rows)
    {
        var layout = rows.Layout;
        (Column? Column, string Meaning)[] labels =
        [
            (layout.Facility, "facility"), (layout.Supplier, "supplier"), (layout.Item, "item"),
            (layout.Year ?? layout.Dates?.Year, "year"),
            (layout.Dates?.Month, "month"), (layout.Dates?.Main, layout.Dates?.Month is null ? "period" : "day"),
            (layout.OrderNumber, "order number"), (layout.Figures?.Column, "key figure"),
        ];
        var across = layout.Values.Where(value => value.IsPeriod || value.IsItem || value.Facility >= 0).ToList();
        var named = labels.Concat(layout.Values.Except(across)
            .Select(value => ((Column?)value.Column, layout.Figures is null ? $"{value.Meaning.Field}" : "value")))
            .Where(pair => pair.Item1 is not null).OrderBy(pair => pair.Item1!.Index)
            .Concat((layout.Figures?.Meanings ?? []).Select(meaning => ((Column?)meaning, $"{meaning.Field}")))
            .Select(pair => Spelling.Key(pair.Item1!.Text) == Spelling.Key(pair.Item2) ? pair.Item1.Text
                : $"{(pair.Item1.Text.Length > 0 ? pair.Item1.Text : $"column {Sheet.Letters(pair.Item1.Index)}")} = {pair.Item2}");
        var ranges = across.GroupBy(value => value.Meaning).Select(same =>
            $"{same.First().Column.Text} to {same.Last().Column.Text} = {(layout.Figures is null ? $"{same.Key.Field}" : "values")} by "
            + (same.First().IsPeriod ? "period" : same.First().IsItem ? "item" : "facility"));
        return $"{layout.Table.Sheet}, {Phrases.Count(rows.Entries.Count, "row")}: {string.Join(", ", named.Concat(ranges))}";
    }
}
