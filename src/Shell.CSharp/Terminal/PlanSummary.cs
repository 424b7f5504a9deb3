using Hybrid.Reports;
using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary>A plan in a few lines: where its cost arises, how it serves demand, and what the plants do.</summary>
internal static class PlanSummary
{
    private const int RowsListed = 30;

    /// <summary>Past this many orders, costing a second plan would take seconds from the time limit.</summary>
    private const long MostOrdersCompared = 3_000_000;

    public static void WriteCosts(TextWriter output, Plan plan)
    {
        var (instance, kinds) = (plan.Instance, CostKind.In(plan));
        var levels = Enumerable.Range(0, instance.Facilities.Count).ToLookup(instance.LevelOf);
        var orders = new int[instance.Facilities.Count];
        foreach (var (supply, row) in instance.Network.Supplies.Zip(plan.OrderTable))
        {
            orders[instance.Network.Lanes[supply.Lane].Facility] += row.Length - row.AsSpan().Count(0.0);
        }

        string[] Row(string name, IEnumerable<int> members, Costs costs) =>
        [
            name, Quantity(members.Count()), Quantity(members.Sum(i => orders[i])),
            .. kinds.Select(kind => Money(kind.Of(costs))), Money(costs.Total),
        ];

        Table(output,
        [
            ["Level", "Facilities", "Orders", .. kinds.Select(kind => kind.Name), "Total"],
            .. plan.CostByLevel.Select((costs, level) => Row(Captions.Level(instance, level), levels[level], costs)),
            Row("All", instance.TopDown, plan.CostByKind),
        ]);
    }

    public static void WriteService(TextWriter output, Plan plan)
    {
        if (Service.IsInQuestion(plan))
        {
            output.WriteLine(Service.Sentence(plan));
        }
    }

    /// <summary>Each shortfall, the largest first, as a paragraph of its own.</summary>
    public static void WriteShortfalls(TextWriter output, Plan plan)
    {
        if (plan.Shortfalls.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine("Shortfalls, the largest first:");
        foreach (var shortfall in plan.Shortfalls.Take(RowsListed))
        {
            output.WriteLine($"  {Safe(shortfall.ToString())}");
        }

        WriteRest(output, plan.Shortfalls.Count, "a plan's file lists them all");
    }

    public static void WriteProduction(TextWriter output, Plan plan)
    {
        if (plan.Instance.Plants.Count == 1)
        {
            WriteRuns(output, plan, plan.Instance.Plant);
        }
        else
        {
            WritePlants(output, plan);
        }
    }

    /// <summary>Compares with ordering each period's demand as it comes, if that breaks no rule and costs more.</summary>
    public static void WriteSaving(TextWriter output, Plan plan)
    {
        var instance = plan.Instance;
        if (plan.Shortfalls.Count == 0 && (instance.IsBasic || (long)instance.SupplyCount * instance.Periods <= MostOrdersCompared)
            && Checker.Check(instance, LotForLot.Orders(instance)).Plan is { } simple && simple.Cost > plan.Cost * (1 + 1e-9))
        {
            var saving = simple.Cost - plan.Cost;
            output.WriteLine(
                $"It saves {Money(saving)} ({Percent(100 * saving / simple.Cost)}) against ordering each period's demand as it comes.");
        }
    }

    private static void WriteRuns(TextWriter output, Plan plan, int i)
    {
        var (instance, plant, load) = (plan.Instance, plan.Instance.Facilities[i], Loads.OfLane(plan, i));
        var (orders, stock) = (Sum(plan, plan.OrderTable, i), Sum(plan, plan.StockTable, i));
        var runs = Enumerable.Range(0, instance.Periods).Where(t => orders[t] > 0).ToList();
        output.WriteLine($"{Safe(plant.Name)} produces in {runs.Count} of {instance.Periods} periods{(runs.Count > 0 ? ":" : ".")}");
        if (runs.Count == 0)
        {
            return;
        }

        (string Heading, bool IsShown, Func<int, string> Cell)[] columns =
        [
            ("Period", true, t => instance.PeriodLabels[t]),
            ("Items", instance.Items.Count > 1, t => Quantity(Loads.RowsOf(instance, i).Count(s => plan.OrderTable[s][t] > 0))),
            ("Quantity", true, t => Quantity(orders[t])),
            ("Load", !load.SequenceEqual(orders), t => Quantity(load[t])),
            ("Capacity", true, t => Limit(plant.Capacity[t])),
            ("Stock after", true, t => Quantity(stock[t])),
        ];
        var shown = Array.FindAll(columns, column => column.IsShown);
        Table(output,
        [
            Array.ConvertAll(shown, column => column.Heading),
            .. runs.Take(RowsListed).Select(t => Array.ConvertAll(shown, column => column.Cell(t))),
        ]);
        WriteRest(output, runs.Count);
    }

    private static void WritePlants(TextWriter output, Plan plan)
    {
        var instance = plan.Instance;
        string[] Row(int i)
        {
            var (plant, orders) = (instance.Facilities[i], Sum(plan, plan.OrderTable, i));
            return
            [
                plant.Name, $"{orders.Count(order => order > 0)} of {instance.Periods}", Quantity(orders.Sum()),
                Quantity(Loads.OfLane(plan, i).Sum()), Limit(plant.Capacity.ToArray(instance.Periods).Sum()),
            ];
        }

        Table(output, [["Plant", "Periods used", "Quantity", "Load", "Capacity"], .. instance.Plants.Take(RowsListed).Select(Row)]);
        WriteRest(output, instance.Plants.Count);
    }

    /// <summary>A facility's rows of a table, summed over the items.</summary>
    private static double[] Sum(Plan plan, double[][] table, int facility) =>
        [.. Enumerable.Range(0, plan.Instance.Periods).Select(t => Loads.RowsOf(plan.Instance, facility).Sum(row => table[row][t]))];

    private static string Limit(double value) => double.IsFinite(value) ? Quantity(value) : "no limit";

    private static void WriteRest(TextWriter output, int count, string where = "--out writes them all")
    {
        if (count > RowsListed)
        {
            output.WriteLine($"and {count - RowsListed} more; {where}");
        }
    }
}
