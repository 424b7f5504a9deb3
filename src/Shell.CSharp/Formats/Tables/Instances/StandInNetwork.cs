namespace Hybrid.Formats.Tables;

/// <summary>
/// The network of a template: every facility that the tables mention, all supplied by one plant until the planner says more.
/// </summary>
internal static class StandInNetwork
{
    public static NetworkDraft Of(List<Table> tables, Findings findings)
    {
        var names = new Names([]);
        foreach (var name in tables.SelectMany(table => NamesIn(table, findings)).Where(name => name.Length > 0 && !Totals.IsLabel(name)))
        {
            _ = names.Find(name) == -1 ? names.Add(name) : 0;
        }

        findings.ThrowIfAny();
        var network = new NetworkDraft();
        var plant = network.Add(Enumerable.Range(1,
            names.All.Count + 1).Select(n => n == 1 ? "Plant" : $"Plant {n}").First(name => names.Find(name) < 0), "");
        foreach (var name in names.All.DefaultIfEmpty("Customers"))
        {
            network.Connect(network.Add(name, ""), plant, () => "");
        }

        return network;
    }

    private static IEnumerable<string> NamesIn(Table table, Findings findings)
    {
        var header = table.Header;
        var candidates =
            header.All(ColumnRole.Facility).FindAll(column => !(column.Is(Traits.JustName) && header[ColumnRole.Item] is not null));
        var hasFigures = header[ColumnRole.Quantity] is not null || header.Fields.Any() || header.IsWide;
        if (!hasFigures && header.Period is not null && candidates.TrueForAll(table.HoldsNumbers))
        {
            return header.All(ColumnRole.Unknown,
                ColumnRole.Facility).Where(table.HoldsNumbers).OrderBy(column => column.Index).Select(column => column.Text);
        }

        // With no list of facilities to go by, only the planner can tell a depot from its customer.
        var sure = candidates.FindAll(column => column.Is(Traits.Vouched)) is [_, ..] vouched ? vouched
            : candidates.FindAll(column => !column.Is(Traits.JustName | Traits.Loose)) is [_, ..] plain ? plain
            : candidates;
        if (sure.DistinctBy(column => table.Sample().DistinctBy(row => row[column.Index].Text).Count()).ToList() is [_, _, ..] rivals)
        {
            findings.Error(
                table.At(rivals[0]),
                $"{Phrases.Some(rivals.ConvertAll(column => column.Text))} may each be the facility; say which with "
                + string.Join(" or ", rivals.Select(column => column.Flag("facility"))));
        }

        if (sure.Count == 0 && hasFigures && header.All(ColumnRole.Unknown)
            .Find(c => !c.Is(Traits.Filters) && !table.HoldsNumbers(c) && !DateColumns.HoldsDates(table, c)) is { } unread
            && (header.Period is not null || header.IsWide))
        {
            findings.Error(
                table.At(unread),
                $"no column is known as the facility; say which with a flag such as {unread.Flag("facility")}, "
                + $"or add {unread.Flag("ignore")}");
        }

        return sure.Count == 0 || LabelColumns.NamesItems(table)
            ? []
            : table.Rows.Where(row => row.Cells.Length > 1).Select(row => row[sure[0].Index].Text).Distinct();
    }
}
