namespace Hybrid.Formats.Tables;

/// <summary>Picks a table's facility and item among the columns that may hold them, by what the other tables name.</summary>
internal sealed class LabelColumns(List<Table> tables, NetworkDraft network, Findings findings)
{
    private readonly Dictionary<Table, Names> items = tables.ToDictionary(
        table => table,
        table => new Names(ItemCandidates(table).SelectMany(column => table.Sample().Select(row => row[column.Index].Text)).Distinct()));

    /// <summary>Whether its only "facility" is a Name, in what is a list of items.</summary>
    public static bool NamesItems(Table table) =>
        table.Header.All(ColumnRole.Facility) is [var name] && name.Is(Traits.JustName) && !table.IsOwn
        && (table.Header[ColumnRole.Supplier] is { } supplier
            ? table.Header[ColumnRole.Item] is not null && NetworkTables.Supplies(table, supplier, name) == 0
            : table.Header.Fields.Any(column => column.Field == Field.Size) && table.Header.Fields.All(column => column.Field!.IsOfItem())
                && IsTitledItems(table));

    public bool IsItem(string name) => items.Values.Any(names => name.Length > 0 && names.Find(name) >= 0);

    public Column? Facility(Table table)
    {
        var candidates = table.Header.All(ColumnRole.Facility);
        if (candidates is [var vouched, ..] && (vouched.Is(Traits.Vouched) || table.IsOwn))
        {
            return vouched;
        }

        double Known(Column column) => table.Share(column, cell => network.Index.Find(cell.Exact) >= 0);
        if (candidates.FindAll(column => Known(column) > 0) is [_, ..] known)
        {
            return known.Count == 1 ? known[0] : Downstream(table, known);
        }

        // Numbers may match facilities' codes by chance.
        var others = table.Header.All(ColumnRole.Unknown).FindAll(column => !column.Is(Traits.Filters) && Known(column) > 0.9
            && (!table.HoldsNumbers(column) || Words.In(column.Text).Exists(word => word.Sense is Sense.Id or Sense.To)));
        return others.Count > 0 ? Downstream(table, others)
            : candidates.Find(column => !column.Is(Traits.JustName | Traits.Loose))
                ?? candidates.Find(column => !column.Is(Traits.JustName)
                    || (table.Header[ColumnRole.Item] is null && !IsTitledItems(table)));
    }

    public Column? Item(Table table, Column? facility)
    {
        double Shared(Column column) =>
            table.Share(column, cell => items.Any(other => other.Key != table && other.Value.Find(cell.Text) >= 0));
        var candidates = ItemCandidates(table).Where(column => column != facility).ToList();
        return candidates.Count > 1 ? candidates.MaxBy(column => column.Is(Traits.Vouched) ? 2 : Shared(column) > 0.1 ? 1 : 0)
            : candidates.FirstOrDefault()
                ?? table.Header.All(ColumnRole.Unknown)
                    .Find(c => c != facility && !c.Is(Traits.Filters) && !table.HoldsNumbers(c) && Shared(c) > 0.9);
    }

    private static bool IsTitledItems(Table table) =>
        table.Sheet.Titles.Any(title => Words.In(title).Exists(word => word.Sense == Sense.Item));

    private static IEnumerable<Column> ItemCandidates(Table table) =>
        table.Header.All(ColumnRole.Item).Concat(
            table.Header.Period is null && !table.IsOwn && (IsTitledItems(table) || table.Header[ColumnRole.Item] is not null)
                ? table.Header.All(ColumnRole.Facility).Where(column => column.Is(Traits.JustName))
                : []);

    /// <summary>Of a depot and its customer, the customer has the demand.</summary>
    private Column Downstream(Table table, List<Column> columns)
    {
        List<int> Facilities(Column column) => [.. table.Sample().Select(row => network.Index.Find(row[column.Index].Exact))];
        var distinct = columns.DistinctBy(column => string.Join(' ', Facilities(column))).ToList();
        var ends = distinct.FindAll(column => column.Is(Traits.Destination)) is [var to] ? [to]
            : distinct.FindAll(column => !Facilities(column).Exists(i => i >= 0 && network.HasCustomers(i)));
        if (distinct.Count > 1 && ends.Count != 1)
        {
            findings.Error(
                table.At(distinct[0]),
                $"{Phrases.Some(distinct.ConvertAll(column => column.Text))} each hold facilities; say which is meant with "
                + string.Join(" or ", distinct.Select(column => column.Flag("facility"))));
        }

        return ends.Count == 1 ? ends[0] : distinct[0];
    }
}
