namespace Hybrid.Formats.Tables;

/// <summary>
/// Reads an instance from CSV files and workbooks: first the network, then each table's layout, the periods, and the numbers.
/// </summary>
internal sealed class InstanceTables(string files, ReadOptions options, bool isForTemplate = false)
{
    private readonly Findings findings = new(options);

    /// <summary>Whether the tables named no suppliers, so that the network is only a stand-in.</summary>
    public bool LacksNetwork { get; private set; }

    public static Instance Read(IReadOnlyList<string> paths, ReadOptions options) =>
        new InstanceTables(string.Join(", ", paths), options).Read(paths);

    public Instance Read(IEnumerable<string> paths) =>
        Read(paths.DistinctBy(Path.GetFullPath).Select(path => (Func<IEnumerable<Sheet>>)(() => Sheet.Of(path, options, findings))));

    public Instance Read(IEnumerable<Func<IEnumerable<Sheet>>> sheets)
    {
        var loader = new TableLoader(options, findings);
        var all = loader.Load(sheets);
        Unfilled.Require(all, findings);
        var tables = all.FindAll(table => !table.Header.ListsPeriods);
        var network = Network(tables);
        var finder = new Layouts(all, network, loader.Flags, options, findings);
        var layouts = tables.Select(finder.Of).OfType<Layout>().ToList();
        if (!findings.HasErrors)
        {
            loader.Flags.RequireUsed(tables.SelectMany(table => table.Header.Columns).Select(column => column.Text), findings);
            RequireDemand(tables, layouts);
        }

        var items = new ItemList(layouts, findings);
        var placed = layouts.ConvertAll(layout => new PlacedRows(layout, network, items, options, findings));
        items.Pick(options.Items);
        var horizon = Periods([.. all.Except(tables).SelectMany(PeriodSource.Listed)], placed, network, items);
        new UnitRules(layouts, horizon, findings).Check();
        placed.ForEach(rows => new TableFiller(rows, network, items, horizon, options, findings).Fill());
        WarnOfGuesses(placed.FindAll(rows => rows.Layout.IsDated), horizon);

        var checks = new DemandChecks(network, items, horizon, findings);
        checks.DropNetReturns();
        var instance = network.ToInstance(horizon.Labels, items, files, findings);
        if (!options.KeepTotals && checks.SkipSubtotals(instance, tables))
        {
            instance = network.ToInstance(horizon.Labels, items, files, findings);
        }

        checks.WarnOfStrays(instance);
        options.OnDigest?.Invoke(Digest.Of(instance, placed, findings));
        return instance;
    }

    private NetworkDraft Network(List<Table> tables)
    {
        var network = new NetworkTables(findings).Read(tables, needsSuppliers: isForTemplate);
        if (network.Count == 0)
        {
            findings.ThrowIfAny();
            LacksNetwork = true;
            return isForTemplate ? StandInNetwork.Of(tables, findings) : throw new InputException(
                $"{files}: no table lists the facilities; add one with the columns Name, Supplier, Setup cost and Holding cost, "
                + "or let `hybrid template` make a workbook to fill in");
        }

        return network;
    }

    private Horizon Periods(List<Mention> listed, List<PlacedRows> placed, NetworkDraft network, ItemList items)
    {
        var horizon = Horizon.Of(listed, placed.ConvertAll(rows => rows.Periods), options, findings);
        if (horizon.Labels.Count == 0)
        {
            findings.ThrowIfAny();
            throw new InputException(options.HasWindow && placed.Exists(rows => rows.Periods.Labels.Length > 0)
                ? "--from and --to leave no period to plan"
                : $"{files}: no table has periods; add one with the columns Facility, Period and Demand, or a column a period");
        }

        if (Validation.networkSizeErrors(network.Count, network.LaneCount, items.Count,
            horizon.Labels.Count) is { IsEmpty: false } tooLarge)
        {
            findings.Error(files, $"{tooLarge.Head}; --period, --from, --to and --item make it smaller");
            findings.ThrowIfAny();
        }

        return horizon;
    }

    /// <summary>A plan for no demand costs nothing, and would pass for a result.</summary>
    private void RequireDemand(List<Table> tables, List<Layout> layouts)
    {
        if (layouts.Exists(layout => layout.Fields.Contains(Field.Demand)))
        {
            return;
        }

        var read = layouts.SelectMany(layout => layout.Read.Select(column => (layout.Table, column.Index))).ToHashSet();
        var unread = tables.OrderBy(table => table.Header.Period is null).SelectMany(table => table.Header.Columns
            .Where(column => column.Role != ColumnRole.Ignored && !column.Is(Traits.Filters) && !read.Contains((table, column.Index))
                && table.HoldsNumbers(column))
            .Reverse().Select(column => (table, column)));
        var figures = layouts.Where(layout => layout.Figures?.Unread is not null).Select(layout => (layout.Table, layout.Figures!.Unread!));
        var purchases = layouts.Where(layout => layout.Dates is not null && layout.Figures is null)
            .SelectMany(layout => layout.Values.Where(value => MayBeDemand(value.Column))
                .Select(value => (layout.Table, value.Column)));
        foreach (var (table,
            column) in purchases.Concat(figures).Concat(unread)
                .Take(layouts.Exists(layout => layout.IsDated) || tables.Count > layouts.Count ? 1 : 0))
        {
            var otherwise = column.Flag(MayBeDemand(column) ? column.Field! : "ignore");
            findings.Error(
                table.At(column),
                $"no demand is found; if {Spelling.Quote(column.Text)} holds it, add {column.Flag("demand")}, and if there is none, "
                + otherwise);
        }
    }

    /// <summary>Whether it is read as another field on slight evidence: a file's name, or a header such as "Case qty".</summary>
    private static bool MayBeDemand(Column column) =>
        column.Field is { } field && !column.Is(Traits.Vouched) && (column.Role == ColumnRole.Quantity || field.Kind == FieldKind.Lot);

    /// <summary>Last year's figures on a spare sheet, or a past week left in one table, would quietly change the plan.</summary>
    private void WarnOfGuesses(List<PlacedRows> dated, Horizon horizon)
    {
        foreach (var layout in dated.Select(rows => rows.Layout).Where(layout => layout.FieldIsAssumed && dated.Count > 1))
        {
            findings.Warn(layout.Table.Sheet.ToString(), layout.Fields.Contains(Field.Demand)
                ? "it is read as demand, as it is not named after another field"
                : "it is read as inbound, as its headers speak of purchases or arrivals");
        }

        var demand = dated.FindAll(rows => rows.Periods.HoldsDemand);
        foreach (var table in demand.Skip(1).Select(rows => rows.Layout.Table)
            .Where(table => table.Sheet.IsWorksheet && !(table.IsOwn && demand[0].Layout.Table.IsOwn)))
        {
            findings.Warn(table.Sheet.ToString(), $"its demand is planned together with that in {demand[0].Layout.Table.Sheet}");
        }

        var covered = demand.SelectMany(rows => horizon[rows.Periods]).ToHashSet();
        var (first, last) = (covered.Where(t => t >= 0).DefaultIfEmpty().Min(), covered.DefaultIfEmpty().Max());
        foreach (var rows in demand.Count == 0 || horizon.IsFixed ? [] : dated.Except(demand))
        {
            foreach (var (period, _) in rows.Periods.Mentions.Zip(horizon[rows.Periods])
                .Where(p => p.Second >= 0 && !(rows.Periods.HoldsReceipts && p.Second > first && p.Second < last) && covered.Add(p.Second)))
            {
                findings.Warn(period.Place, $"the period {Spelling.Quote(period.Label)} is planned, but no table of demand has it");
            }
        }
    }
}
