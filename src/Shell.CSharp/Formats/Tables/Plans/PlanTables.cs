using static Hybrid.Formats.Tables.PlanRows;
using PlanColumns = System.Collections.Generic.List<(string Title, System.Func<Hybrid.Formats.Tables.PlanRow, object?> Value)>;

namespace Hybrid.Formats.Tables;

/// <summary>Writes a plan for a spreadsheet. One that needs nothing of <c>hybrid-plan/2</c> keeps the columns of version 1.</summary>
internal sealed class PlanTables(SolveResult result, Plan plan)
{
    private readonly Instance instance = plan.Instance;
    private readonly PlanRows rows = new(plan);

    private bool IsBestEffort => plan.Shortfalls.Count > 0;

    private bool IsBasic => instance.IsBasic && !IsBestEffort;

    private string Format => IsBasic ? PlanTitles.FirstFormat : PlanTitles.SecondFormat;

    private string Status => IsBestEffort ? PlanTitles.BestEffort : result.Status == SolveStatus.Optimal ? "optimal" : "feasible";

    private PlanColumns ItemColumn => instance.Items.Count > 0 ? [("Item", rows.Item)] : [];

    private PlanColumns OrderColumns => IsBasic
        ? [("From", rows.From), ("To", rows.To), ("Period", rows.Period), ("Arrival", rows.Arrival), Number("Quantity", rows.Quantity)]
        :
        [
            ("Period", rows.Period), ("From", rows.From), ("To", rows.To), .. ItemColumn, Number("Quantity", rows.Quantity),
            ("Arrival", rows.Arrival),
        ];

    private PlanColumns ShortageColumns =>
    [
        IfAny(PlanTitles.Backlog, rows.Backlog), IfAny(PlanTitles.Lost, rows.Lost),
        .. IsBestEffort ? [IfAny(PlanTitles.Dropped, rows.Dropped)] : new PlanColumns(),
        IfAny(PlanTitles.BelowSafety, rows.BelowSafety),
        .. IsBestEffort ? [IfAny(PlanTitles.AboveStorage, rows.AboveStorage)] : new PlanColumns(),
    ];

    public static void WriteCsv(Stream stream, SolveResult result) => CsvOutput.Write(stream, new PlanTables(result, result.Plan!).Whole());

    public static void WriteWorkbook(Stream stream, SolveResult result, int mostRows = WorkbookWriter.MostRows) =>
        WorkbookWriter.Write(stream, new PlanTables(result, result.Plan!).Sheets(), mostRows);

    private static (string, Func<PlanRow, object?>) Number(string title, Func<PlanRow, double> value) => (title, row => value(row));

    private static (string, Func<PlanRow, object?>) Rounded(string title, Func<PlanRow, double> value) => (title, row => Round(value(row)));

    private static (string, Func<PlanRow, object?>) IfAny(string title, Func<PlanRow, double> value) =>
        (title, row => value(row) is > 0 and var amount ? amount : null);

    private OutputSheet Table(string name, PlanColumns columns, Func<PlanRow, bool> shown)
    {
        object?[] Cells(PlanRow row)
        {
            var cells = new object?[columns.Count];
            for (var column = 0; column < cells.Length; column++)
            {
                cells[column] = columns[column].Value(row);
            }

            return cells;
        }

        return new OutputSheet(name, [.. columns.Select(column => column.Title)], rows.Where(shown).Select(Cells)) { Filtered = true };
    }

    /// <summary>A row wherever anything is ordered, held or short. Its last columns outlive any sorting or deleting.</summary>
    private OutputSheet Whole()
    {
        var (cost, status, format, isBasic) = ((object)Round(plan.Cost), Status, Format, IsBasic);
        PlanColumns IfSecond(PlanColumns columns) => isBasic ? [] : columns;
        PlanColumns columns =
        [
            .. OrderColumns, (PlanTitles.Stock, row => rows.IsPoint(row) ? Round(rows.Stock(row)) : null), .. IfSecond(ShortageColumns),
            Rounded(PlanTitles.SetupCost, rows.SetupCost), Rounded(PlanTitles.HoldingCost, rows.HoldingCost),
            Rounded(PlanTitles.UnitCost, rows.UnitCost), .. IfSecond([Rounded(PlanTitles.ShortageCost, rows.ShortageCost)]),
            (PlanTitles.PlanCost, _ => cost), .. IfSecond([(PlanTitles.Status, _ => status)]), (PlanTitles.Format, _ => format),
        ];
        return Table(PlanTitles.Orders, columns, row => rows.Quantity(row) > 0 || rows.Stock(row) > 0 || (!isBasic && rows.IsShort(row)));
    }

    private List<OutputSheet> Sheets()
    {
        PlanColumns shortage = [("Period", rows.Period), ("Facility", rows.To), .. ItemColumn, .. ShortageColumns];
        List<OutputSheet> derived = [.. IsBasic ? [] : new[] { Table(PlanTitles.Shortages, shortage, rows.IsShort) }, Stock(), Costs()];
        var summary = Summary();
        var prints = derived.Append(summary)
            .Select(sheet => new object?[] { PlanTitles.FingerprintOf + sheet.Name, Fingerprint.Of(sheet) });
        var orders = Table(PlanTitles.Orders, OrderColumns, row => rows.Quantity(row) > 0);
        return [orders, .. derived, summary with { Rows = [.. summary.Rows, .. prints] }];
    }

    private OutputSheet Stock()
    {
        var network = instance.Network;
        object?[] Names(string facility, Func<string> item) => instance.Items.Count > 0 ? [facility, item()] : [facility];
        object?[] Cells(int p) =>
        [
            .. Names(instance.Facilities[network.Points[p].Facility].Name, () => instance.Items[network.Points[p].Item].Name),
            .. plan.StockTable[p].Select(Round),
        ];
        object?[] header = [.. Names("Facility", () => "Item"), .. PeriodLabel.Of(instance)];
        return new OutputSheet(PlanTitles.Stock, header, network.TopDown.Select(Cells));
    }

    private OutputSheet Costs()
    {
        (string Title, Func<Costs, double> Of)[] kinds =
        [
            (PlanTitles.SetupCost, costs => costs.Setup), (PlanTitles.HoldingCost, costs => costs.Holding),
            (PlanTitles.UnitCost, costs => costs.Unit), ("Backlog cost", costs => costs.Backlog),
            ("Lost sale cost", costs => costs.LostSales), ("Below safety cost", costs => costs.BelowSafety),
        ];
        kinds = [.. kinds.Take(IsBasic ? 3 : kinds.Length), ("Total cost", costs => costs.Total)];
        object?[] Cells(string name, Costs costs) => [name, .. kinds.Select(kind => Round(kind.Of(costs)))];
        var each = instance.TopDown.Select(i => Cells(instance.Facilities[i].Name, plan.CostOf(i)));
        object?[] header = ["Facility", .. kinds.Select(kind => kind.Title)];
        return new OutputSheet(PlanTitles.Cost, header, each.Append(Cells("Total", plan.CostByKind)));
    }

    private OutputSheet Summary()
    {
        object?[] Shortfall(string title, ShortfallKind kind) =>
            [title, Round(plan.Shortfalls.Where(shortfall => shortfall.Kind == kind).Sum(shortfall => shortfall.Amount))];
        object?[][] shortfalls =
        [
            Shortfall(PlanTitles.Dropped, ShortfallKind.DroppedDemand),
            Shortfall(PlanTitles.BelowSafety, ShortfallKind.BelowSafetyStock),
            Shortfall(PlanTitles.AboveStorage, ShortfallKind.AboveStorageCapacity),
        ];
        object?[][] figures =
        [
            [PlanTitles.PlanCost, Round(plan.Cost)],
            [PlanTitles.Status, Status],
            ["Lower bound", result.LowerBound is { } bound ? Round(bound) : null],
            ["Gap (%)", result.GapPercent is { } gap ? Round(gap) : null],
            [PlanTitles.Format, Format],
            .. IsBestEffort ? shortfalls : [],
        ];
        return new OutputSheet(PlanTitles.Summary, ["Figure", "Value"], figures);
    }
}
