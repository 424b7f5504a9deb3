namespace Hybrid.Formats.Tables;

/// <summary>Finds the tables that name the facilities and the lanes, and drafts the network from them.</summary>
internal sealed class NetworkTables(Findings findings)
{
    private readonly NetworkDraft network = new();

    /// <summary>With <paramref name="needsSuppliers"/>, a table that gives no suppliers names no facilities either.</summary>
    public NetworkDraft Read(List<Table> tables, bool needsSuppliers)
    {
        var undated = tables.FindAll(DescribesFacilities);
        if (!undated.Exists(table => table.Header[ColumnRole.Supplier] is not null))
        {
            undated.ForEach(FindSuppliers);
        }

        var linked = undated.FindAll(table => table.Header[ColumnRole.Supplier] is not null);
        var routes = linked.FindAll(IsFromTo);
        var naming = Plainest(linked.Except(routes).ToList());
        if (naming.Count == 0)
        {
            // A table of From and To that has a row for the plant is a list of facilities too.
            var plain = Plainest(undated.Except(linked).ToList()).Take(1).ToList();
            naming = routes.Count == 0 ? (needsSuppliers ? [] : plain)
                : plain is [var list] && !routes.Exists(HasPlantRow) && Lists(list, routes) ? plain
                : [];
        }

        var lanes = linked.Except(naming).Where(table => IsFromTo(table) || table.Header.Fields.Any(column => column.Field!.IsOfLane()))
            .ToList();
        var linkedNames = linked.SelectMany(table => Texts(table, table.Header[ColumnRole.Supplier]!))
            .Concat(routes.SelectMany(table => Texts(table, To(table)))).Distinct();
        new FacilityRows(network, new Names(linkedNames), findings).Name(naming);
        if (naming.Count == 0)
        {
            NameByLanes(routes);
        }

        network.HasLanesTable = lanes.Count > 0;
        lanes.ForEach(Connect);
        return network;
    }

    public static bool IsFromTo(Table table) =>
        table.Header[ColumnRole.Supplier] is not null
            && table.Header.All(ColumnRole.Facility).Exists(column => column.Is(Traits.Destination));

    public static bool NamesNoSupplier(string text) => Spelling.Fold(text) is "" or "-" or "none" or "n/a" or "null";

    private static Column To(Table table) =>
        table.Header.All(ColumnRole.Facility).Find(column => column.Is(Traits.Destination)) ?? table.Header[ColumnRole.Facility]!;

    private static IEnumerable<string> Texts(Table table, Column column) => table.Rows.Select(row => row[column.Index].Text).Distinct();

    private static List<Table> Plainest(List<Table> tables) =>
        tables.FindAll(table => table.Header[ColumnRole.Item] is null) is [_, ..] plain ? plain : tables;

    /// <summary>Whether a facility that supplies others has a row without a supplier.</summary>
    private static bool HasPlantRow(Table table)
    {
        var (from, to) = (table.Header[ColumnRole.Supplier]!, To(table));
        var suppliers = new Names(Texts(table, from));
        return table.Rows.Exists(row =>
            NamesNoSupplier(row[from.Index].Text) && !row[to.Index].IsEmpty && suppliers.Find(row[to.Index].Text) >= 0);
    }

    private static bool Lists(Table table, List<Table> routes) =>
        new Names(Texts(table, table.Header[ColumnRole.Facility]!)) is var names
        && routes.SelectMany(route => Texts(route, To(route))).Select(name => names.Find(name) >= 0
            ? 1.0
            : 0).DefaultIfEmpty().Average() > 0.5
        && routes.Exists(route => Texts(route, route.Header[ColumnRole.Supplier]!).Any(name => names.Find(name) >= 0));

    private static bool DescribesFacilities(Table table)
    {
        var (header, supplier) = (table.Header, table.Header[ColumnRole.Supplier]);
        if (header[ColumnRole.Facility] is null && supplier is not null && header.Period is null
            && header.All(ColumnRole.Unknown).Find(column => Supplies(table, supplier, column) > 0.5) is { } names)
        {
            header = table.Recast(names with { Role = ColumnRole.Facility });
        }

        if (header[ColumnRole.Facility] is not { } name || header[ColumnRole.KeyFigure] is not null || LabelColumns.NamesItems(table)
            || (header.IsWide && IsFromTo(table) && !HasPlantRow(table))
            || (table.IsOwn && header.IsWide && table.Sheet.Name != OwnWorkbook.Facilities))
        {
            return false;
        }

        if (!Layouts.IsLong(header))
        {
            return supplier is not null || header.Fields.Any(column => !header.IsWide || !column.Field!.IsFlow);
        }

        // A date beside suppliers that are each named once is only the day of the export.
        return supplier is not null && !header.Fields.Any(column => column.Field!.IsFlow) && header[ColumnRole.Quantity] is null
            && table.Rows.DistinctBy(row => row[name.Index].Text).Count() == table.Rows.Count && (!IsFromTo(table) || HasPlantRow(table));
    }

    /// <summary>The share of a column's values that are names in another column.</summary>
    public static double Supplies(Table table, Column suppliers, Column names) =>
        new Names(Texts(table, names)) is var known ? table.Share(suppliers, cell => known.Find(cell.Text) >= 0) : 0;

    /// <summary>Under a header that is not known, suppliers would be ignored, and every facility planned as a plant.</summary>
    private void FindSuppliers(Table table)
    {
        var name = table.Header[ColumnRole.Facility]!;
        foreach (var column in table.Header.All(ColumnRole.Unknown, ColumnRole.Facility).Where(column => column != name))
        {
            var given = table.Rows.Where(row => !NamesNoSupplier(row[column.Index].Text)).ToList();
            if (given.Count > 0 && given.Count < table.Rows.Count && Supplies(table, column, name) > 0.9 && !column.Is(Traits.Vouched)
                && given.TrueForAll(row => row[column.Index].Text != row[name.Index].Text))
            {
                // In a chain, the column could as well name each facility's customer.
                if (given.DistinctBy(row => row[column.Index].Text).Count() == given.Count || table.HoldsNumbers(column))
                {
                    findings.Error(
                        table.At(column),
                        $"{Spelling.Quote(column.Text)} may hold suppliers; say {column.Flag("supplier")} or {column.Flag("ignore")}");
                }

                table.Recast(column with { Role = ColumnRole.Supplier });
                return;
            }
        }
    }

    private void NameByLanes(List<Table> routes)
    {
        // A name alone in its row is a plant only if it supplies something.
        var suppliers = new Names(routes.SelectMany(table => table.Rows.Where(row => row.Cells.Length > 1)
            .Select(row => row[table.Header[ColumnRole.Supplier]!.Index].Text)).Distinct());
        var ends = routes.Select(table => (table, true));
        foreach (var (table, isEnd) in ends.Concat(routes.Exists(HasPlantRow) ? [] : routes.Select(table => (table, false))))
        {
            var column = isEnd ? To(table) : table.Header[ColumnRole.Supplier]!;
            foreach (var row in table.Rows.Where(row => row[column.Index] is { IsEmpty: false } cell && network.Index.Find(cell.Exact) < 0
                && !Totals.IsLabel(cell.Text) && (row.Cells.Length > 1 || suppliers.Find(cell.Text) != -1)))
            {
                network.Add(row[column.Index].Text, table.At(row, column));
                if (!isEnd)
                {
                    findings.Warn(
                        table.At(row, column), $"{Spelling.Quote(row[column.Index].Text)} is planned as a plant, as no lane leads to it");
                }
            }
        }
    }

    private void Connect(Table table)
    {
        var (from, to) = (table.Header[ColumnRole.Supplier]!, To(table));
        var (suppliers, above) = (new Names(Texts(table, from)), default(Cell));
        var kept = new List<Row>();
        foreach (var typed in table.Rows)
        {
            if (typed.Cells is [{ Kind: CellKind.Text } lone] && network.Index.Find(lone.Exact) == -1)
            {
                findings.Warn(table.Sheet.At(typed.Number), $"the row is ignored: it holds only {Spelling.Quote(lone.Text)}");
                continue;
            }

            // An empty From is a plant's production, or else the From above it, as in a pivot table.
            var repeats = typed[from.Index].IsEmpty && !above.IsEmpty && from.Index < to.Index && !table.IsOwn && IsFromTo(table)
                && suppliers.Find(typed[to.Index].Text) < 0 && !network.HasCustomers(network.Index.Find(typed[to.Index].Exact));
            var row = repeats ? BlankLabels.With(typed, [above]) : typed;
            var (facility, cell) = (network.Index.OfRow(table, row, to, findings), above = row[from.Index]);
            var supplier = cell.IsEmpty ? -1 : network.Index.Find(table, row, cell, findings);
            if (supplier < 0 && !NamesNoSupplier(cell.Text) && !(facility < 0 && Totals.IsLabel(cell.Text)))
            {
                var cure = IsFromTo(table) ? "" : $"; if it is no facility, add {from.Flag("ignore")}";
                findings.Error(table.At(row, from), findings.IsFull ? "" : network.Index.WhyNot(cell.Exact, "supplier") + cure);
            }
            else if (facility >= 0)
            {
                network.Connect(facility, Math.Max(supplier, -1), () => table.At(row, from));
                kept.Add(row);
            }

            if (repeats)
            {
                findings.Warn(table.At(row, from), $"the empty cell repeats {Spelling.Quote(cell.Text)} above it");
            }
        }

        table.Rows = kept;
        network.Naming[table] = to;
    }
}
