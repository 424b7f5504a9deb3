using Hybrid.Reports;
using static Hybrid.Terminal.Display;

namespace Hybrid.Terminal;

/// <summary>A plan in a few lines: where its cost arises, and what the plant does.</summary>
internal static class PlanSummary
{
    private const int RunsListed = 30;

    public static void WriteCosts(TextWriter output, Plan plan)
    {
        var instance = plan.Instance;
        var levels = Enumerable.Range(0, instance.Facilities.Count).ToLookup(instance.LevelOf);
        var orders = plan.OrderTable.Select(row => row.Length - row.AsSpan().Count(0.0)).ToArray();
        string[] Row(string name, IEnumerable<int> members, Costs costs) =>
        [
            name, Quantity(members.Count()), Quantity(members.Sum(i => orders[i])),
            Money(costs.Setup), Money(costs.Holding), Money(costs.Unit), Money(costs.Total),
        ];

        Table(output,
        [
            ["Level", "Facilities", "Orders", "Setup", "Holding", "Unit", "Total"],
            .. plan.CostByLevel.Select((costs, level) => Row(Captions.Level(instance, level), levels[level], costs)),
            Row("All", instance.TopDown, plan.CostByLevel.Aggregate((sum, costs) => sum.Plus(costs))),
        ]);
    }

    public static void WriteProduction(TextWriter output, Plan plan)
    {
        var instance = plan.Instance;
        var (plant, orders, stock) = (instance.Facilities[instance.Plant], plan.Orders(instance.Plant), plan.Stock(instance.Plant));
        var runs = Enumerable.Range(0, instance.Periods).Where(t => orders[t] > 0).ToList();
        output.WriteLine($"{Safe(plant.Name)} produces in {runs.Count} of {instance.Periods} periods{(runs.Count > 0 ? ":" : ".")}");
        if (runs.Count == 0)
        {
            return;
        }

        string Capacity(int t) => double.IsFinite(plant.Capacity[t]) ? Quantity(plant.Capacity[t]) : "no limit";
        Table(output,
        [
            ["Period", "Quantity", "Capacity", "Stock after"],
            .. runs.Take(RunsListed).Select(t => new[] { instance.PeriodLabels[t], Quantity(orders[t]), Capacity(t), Quantity(stock[t]) }),
        ]);
        if (runs.Count > RunsListed)
        {
            output.WriteLine($"and {runs.Count - RunsListed} more; --out writes them all");
        }
    }

    /// <summary>Compares with ordering each period's demand as it comes, if that breaks no rule and costs more.</summary>
    public static void WriteSaving(TextWriter output, Plan plan)
    {
        if (Checker.Check(plan.Instance, LotForLot.Orders(plan.Instance)).Plan is { } simple && simple.Cost > plan.Cost * (1 + 1e-9))
        {
            var saving = simple.Cost - plan.Cost;
            output.WriteLine(
                $"It saves {Money(saving)} ({Percent(100 * saving / simple.Cost)}) against ordering each period's demand as it comes.");
        }
    }
}
