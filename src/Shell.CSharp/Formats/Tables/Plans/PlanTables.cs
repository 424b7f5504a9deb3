namespace Hybrid.Formats.Tables;

/// <summary>Writes a plan for a spreadsheet. Quantities keep every digit, as they are read back; stock and costs are rounded.</summary>
internal static class PlanTables
{
    public const string FormatTitle = "Format";
    public const string CostTitle = "Plan cost";
    public const string StockSheet = "Stock";
    public const string CostSheet = "Cost";
    public const string SummarySheet = "Summary";
    private const string Format = Json.JsonPlanReader.Format;
    private static readonly string[] OrderTitles = ["From", "To", "Period", "Arrival", "Quantity"];
    private static readonly string[] CostTitles = ["Setup cost", "Holding cost", "Unit cost"];

    /// <summary>Whether it is the title of a column that is written beside the orders, but holds none of them.</summary>
    public static bool IsDerived(string title) => title is StockSheet or CostTitle or FormatTitle || CostTitles.Contains(title);

    /// <summary>
    /// One table, with a row wherever a facility orders or holds stock. Its last two columns outlive any sorting or deleting.
    /// </summary>
    public static void WriteCsv(Stream stream, Plan plan)
    {
        var (instance, periods) = (plan.Instance, PeriodLabel.Of(plan.Instance));
        var rows = ByPeriod(instance).Where(at => plan.OrderTable[at.I][at.T] > 0 || plan.Stock(at.I)[at.T] > 0).Select(at =>
        {
            var (facility, quantity, stock) = (instance.Facilities[at.I], plan.OrderTable[at.I][at.T], plan.Stock(at.I)[at.T]);
            double[] costs =
                [quantity > 0 ? facility.SetupCost[at.T] : 0, facility.HoldingCost[at.T] * stock, facility.UnitCost[at.T] * quantity];
            return (object?[])[.. Order(plan, periods, at.I, at.T), Round(stock), .. costs.Select(Round), Round(plan.Cost), Format];
        });
        CsvOutput.Write(stream, new OutputSheet("Orders", [.. OrderTitles, "Stock", .. CostTitles, CostTitle, FormatTitle], rows));
    }

    public static void WriteWorkbook(Stream stream, SolveResult result)
    {
        var plan = result.Plan!;
        var (instance, periods) = (plan.Instance, PeriodLabel.Of(plan.Instance));
        var orders = ByPeriod(instance).Where(at => plan.OrderTable[at.I][at.T] > 0).Select(at => Order(plan, periods, at.I, at.T));
        var stock = instance.TopDown.Select(i => (object?[])[instance.Facilities[i].Name, .. plan.Stock(i).Select(Round)]);
        var costs = instance.TopDown.Select(i => CostRow(instance.Facilities[i].Name, plan.CostOf(i)))
            .Append(CostRow("Total", plan.CostByLevel.Aggregate((sum, level) => sum.Plus(level))));
        object?[][] summary =
        [
            [CostTitle, Round(plan.Cost)],
            ["Status", result.Status == SolveStatus.Optimal ? "optimal" : "feasible"],
            ["Lower bound", result.LowerBound is { } bound ? Round(bound) : null],
            ["Gap (%)", result.GapPercent is { } gap ? Round(gap) : null],
            [FormatTitle, Format],
        ];
        WorkbookWriter.Write(
            stream,
            [
                new OutputSheet("Orders", [.. OrderTitles], orders),
                new OutputSheet(StockSheet, ["Facility", .. periods], stock),
                new OutputSheet(CostSheet, ["Facility", .. CostTitles, "Total cost"], costs),
                new OutputSheet(SummarySheet, ["Item", "Value"], summary),
            ]);
    }

    private static IEnumerable<(int I, int T)> ByPeriod(Instance instance) =>
        Enumerable.Range(0, instance.Periods).SelectMany(t => instance.TopDown.Select(i => (i, t)));

    private static object?[] Order(Plan plan, PeriodLabel[] periods, int i, int t)
    {
        var (facility, quantity) = (plan.Instance.Facilities[i], plan.OrderTable[i][t]);
        var arrival = quantity > 0 && facility.LeadTime < periods.Length - t ? periods[t + facility.LeadTime] : null;
        return [facility.Supplier, facility.Name, periods[t], arrival, quantity];
    }

    private static object?[] CostRow(string name, Costs costs) =>
        [name, Round(costs.Setup), Round(costs.Holding), Round(costs.Unit), Round(costs.Total)];

    private static double Round(double value) => Math.Round(value, 6);
}
