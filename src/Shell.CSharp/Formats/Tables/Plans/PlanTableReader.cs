namespace Hybrid.Formats.Tables;

/// <summary>Reads a plan from CSV or a workbook, and warns of every edit that has no effect.</summary>
internal sealed class PlanTableReader
{
    private const string Advice = "to change the plan, edit its orders; a stock count belongs in the instance, as opening stock";

    private readonly Findings findings;
    private readonly PlanPlaces places;
    private readonly DecisionReader decisions;
    private readonly PlanStamp stamp = new();
    private readonly Dictionary<string, (Sheet First, Fingerprint Print)> derived = [];
    private bool hasOrders;

    private PlanTableReader(Instance instance, ReadOptions options)
    {
        findings = new Findings(options);
        places = new PlanPlaces(instance, options, findings);
        decisions = new DecisionReader(instance, places, options, findings);
    }

    public static StoredPlan Read(string path, Instance instance, ReadOptions options)
    {
        var reader = new PlanTableReader(instance, options);
        foreach (var sheet in Sheet.Of(path, options, reader.findings))
        {
            reader.Read(sheet);
        }

        return reader.Finish(path, instance);
    }

    private void Read(Sheet sheet)
    {
        var name = PlanTitles.TableOf(sheet);
        if (name is PlanTitles.Stock or PlanTitles.Cost or PlanTitles.Summary)
        {
            ReadDerived(sheet, name);
        }
        else if (Table.Read(sheet, DecisionReader.HoldsDecisions, findings) is { } table)
        {
            stamp.ReadColumns(table);
            decisions.Read(table);
            hasOrders |= DecisionReader.HoldsOrders(table.Header);
            if (name == PlanTitles.Shortages)
            {
                var (print, covered) = (PrintOf(sheet, name), table.Header.Columns.Where(c => Fingerprint.IsCovered(c.Text)).ToList());
                foreach (var row in table.Rows)
                {
                    print.Add(covered.Select(column => row[column.Index]));
                }
            }
        }
        else if (sheet.IsWorksheet)
        {
            sheet.Skip("it has no columns To, Period and Quantity", findings);
        }
    }

    private void ReadDerived(Sheet sheet, string name)
    {
        var (print, isHeader) = (PrintOf(sheet, name), true);
        foreach (var row in sheet.Rows)
        {
            if (name == PlanTitles.Summary)
            {
                stamp.ReadSummary(sheet, row);
            }

            if (!isHeader && !(name == PlanTitles.Summary && PlanStamp.IsFingerprint(row)))
            {
                print.Add(row.Cells);
            }

            isHeader = false;
        }
    }

    private Fingerprint PrintOf(Sheet sheet, string name) =>
        (derived.TryGetValue(name, out var known) ? known : derived[name] = (sheet, new Fingerprint())).Print;

    private StoredPlan Finish(string path, Instance instance)
    {
        if (!hasOrders)
        {
            findings.Error(path, "it holds no orders: no header has the columns To, Period and Quantity");
        }

        findings.ThrowIfAny();
        WarnOfIdleEdits();
        WarnOfStaleFigures(path, instance);

        // A plan that has other periods is for another horizon, and says nothing of the periods after its last row.
        foreach (var row in places.HasOtherPeriods ? decisions.Orders : [])
        {
            row.AsSpan(places.LastPeriod + 1).Fill(double.NaN);
        }

        // The caller names the file.
        string[] unmatched = [.. places.Unmatched.Select(odd => $"{odd.What} ({odd.Place[(path.Length + 2)..]})")];
        return new StoredPlan(decisions.Orders, stamp.Cost, unmatched)
        {
            Backlog = decisions.Shortage?.Backlog,
            Lost = decisions.Shortage?.Lost,
            IsBestEffort = stamp.IsBestEffort,
        };
    }

    private void WarnOfIdleEdits()
    {
        foreach (var (name, (sheet, print)) in derived)
        {
            if (stamp.Fingerprints.TryGetValue(name, out var written) && written != print.ToString())
            {
                var what = name == PlanTitles.Shortages ? "stock below or above its limits" : "this sheet";
                findings.Warn(sheet.ToString(), $"an edit is ignored: {what} follows from the orders; {Advice}");
            }
        }
    }

    /// <summary>Holds what the tables state beside the orders against what follows from them.</summary>
    private void WarnOfStaleFigures(string path, Instance instance)
    {
        var isShort = decisions.Shortage is var (backlog, lost) && backlog.Concat(lost).Any(row => row.Length > 0);
        if ((decisions.Stock.IsEmpty && !isShort) || places.Unmatched.Any() || stamp.Cost is not { } stated
            || Checked(instance) is not { } plan)
        {
            return;
        }

        // Once the orders or the instance have changed, the stated stock is out of date with or without an edit.
        var noise = 0.005 + (1e-9 * stated);
        if (Math.Abs(plan.Cost - stated) <= noise)
        {
            if (decisions.Stock.FirstEdit(plan) is { } place)
            {
                findings.Warn(place, $"the stock is ignored: it follows from the orders; {Advice}");
            }
        }
        else if (isShort && Checker.Check(instance, decisions.Orders).Plan is { } served && served.Cost < plan.Cost - noise)
        {
            findings.Warn(path, "its shortages are taken as stated; clear them to have them worked out, which costs less");
        }
    }

    private Plan? Checked(Instance instance) =>
        (decisions.Shortage is var (backlog, lost)
            ? Checker.Judge(instance, new Decisions(decisions.Orders, backlog, lost), stamp.IsBestEffort)
            : Checker.Check(instance, decisions.Orders)).Plan;
}
