namespace Hybrid.Formats.Tables;

/// <summary>Reads an instance from CSV files and workbooks.</summary>
internal static class InstanceTables
{
    public static Instance Read(IReadOnlyList<string> paths, ReadOptions options)
    {
        var findings = new Findings(options);
        var tables = new List<Table>();
        foreach (var path in paths)
        {
            findings.Attempt(() => tables.AddRange(TablesOf(path, options, findings)));
        }

        var (files, lists) = (string.Join(", ", paths), tables.FindAll(table => table.Header.ListsPeriods));
        var facilityTables = tables.FindAll(FacilityTable.Is);
        var network = FacilityTable.Read(facilityTables, options, findings);
        if (network.Facilities.Count == 0)
        {
            findings.ThrowIfAny();
            throw new InputException(
                $"{files}: no table lists the facilities; add one with the columns Name, Supplier, Setup cost and Holding cost");
        }

        var listed = lists.SelectMany(PeriodSource.Listed).ToList();
        var dated = DatedTables(tables.Except(lists).ToList(), listed, network, findings);
        var horizon = Horizon.Of(listed, [.. dated.Select(table => table.Periods)], options, findings);
        if (horizon.Labels.Count == 0)
        {
            findings.ThrowIfAny();
            throw new InputException(
                $"{files}: no table has periods; add one with the columns Facility, Period and Demand, or a column a period");
        }

        if (Validation.sizeErrors(network.Facilities.Count, horizon.Labels.Count) is { IsEmpty: false } tooLarge)
        {
            findings.Error(files, tooLarge.Head.ToString());
            findings.ThrowIfAny();
        }

        dated.ForEach(table => table.Fill(network, horizon, options, findings));
        WarnOfGuesses(dated, horizon, findings);
        return network.ToInstance(horizon.Labels, files, findings);
    }

    private static IEnumerable<Table> TablesOf(string path, ReadOptions options, Findings findings)
    {
        foreach (var sheet in Sheet.Of(path, options, findings))
        {
            if (Table.Read(sheet, _ => true, findings) is not { } table)
            {
                sheet.Skip(
                    $"none of its first {Header.SearchedRows} rows is a header with a column such as Name, Facility, Site or Location",
                    findings);
            }
            else if (HoldsPlan(table))
            {
                sheet.Skip("it holds a plan's orders, which --start and --plan read", findings);
            }
            else if (table.Rows.Count == 0 && !sheet.IsWorksheet && FacilityTable.Is(table))
            {
                findings.Error(sheet.ToString(), "there are no rows below the header");
            }
            else
            {
                if (table.Rows.Count == 0)
                {
                    findings.Warn(sheet.ToString(), "there are no rows below the header");
                }

                yield return table;
            }
        }
    }

    /// <summary>Whether it has a plan's columns. Rows copied from a plan to a sheet named "Firm orders" are meant as those.</summary>
    private static bool HoldsPlan(Table table) =>
        table.Header[ColumnRole.Period] is not null && table.Header[ColumnRole.Arrival] is not null
        && !table.Header.Fields.Any(column => column.Field == Field.Demand)
        && !table.Sheet.Titles.SelectMany(Field.MentionedIn).Any(field => field.PerPeriod);

    private static List<DatedTable> DatedTables(List<Table> tables, List<Mention> listed, NetworkDraft network, Findings findings)
    {
        var longTables = tables.Where(table => !FacilityTable.Is(table) && LongTable.Is(table.Header)).ToList();
        var dated = longTables.Select(table => LongTable.Read(table, network.Index, findings)).OfType<DatedTable>().ToList();
        var known = listed.Concat(dated.SelectMany(table => table.Periods.Mentions)).Select(period => Spelling.Fold(period.Label))
            .ToHashSet();
        var othersHavePeriods = known.Count > 0 || tables.Exists(table => WideTable.HasPeriods(table.Header));
        foreach (var table in tables.Except(longTables).Where(table => !FacilityTable.Is(table) || WideTable.HasPeriods(table.Header)))
        {
            if (WideTable.Read(table, known, othersHavePeriods, network.Index, findings) is { } wide)
            {
                dated.Add(wide);
            }
        }

        return dated;
    }

    /// <summary>Last year's figures on a spare sheet, or a past week left in one table, would quietly change the plan.</summary>
    private static void WarnOfGuesses(List<DatedTable> dated, Horizon horizon, Findings findings)
    {
        var demand = dated.FindAll(table => table.Fields.Contains(Field.Demand));
        foreach (var table in demand.Where(table => table.FieldIsAssumed && dated.Count > 1))
        {
            findings.Warn(table.Table.Sheet.ToString(), "it is read as demand, as it is not named after another field");
        }

        foreach (var sheet in demand.Skip(1).Select(table => table.Table.Sheet).Where(sheet => sheet.IsWorksheet))
        {
            findings.Warn(sheet.ToString(), $"its demand is planned together with that in {demand[0].Table.Sheet}");
        }

        var covered = demand.SelectMany(table => horizon.Positions(table.Periods)).ToHashSet();
        foreach (var table in demand.Count == 0 || horizon.IsListed ? [] : dated.Except(demand))
        {
            foreach (var (period, _) in table.Periods.Mentions.Zip(horizon.Positions(table.Periods))
                .Where(p => p.Second >= 0 && covered.Add(p.Second)))
            {
                findings.Warn(period.Place, $"the period {Spelling.Quote(period.Label)} is planned, but no table of demand has it");
            }
        }
    }
}
