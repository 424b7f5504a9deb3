using Hybrid.Resolved;

namespace Hybrid.Formats.Tables;

/// <summary>A supply in a period. The row of a first lane also stands for its stock point, which has the same number.</summary>
/// <param name="Period">From 0.</param>
/// <param name="Facility">Where the supply leads.</param>
/// <param name="Supply">-1 for a row about the space that the facility's items share.</param>
/// <param name="OpensLane">Whether no earlier item is ordered on its lane, so that an order here pays the shared setup.</param>
internal readonly record struct PlanRow(int Period, int Facility, int Supply, bool OpensLane);

/// <summary>A plan as rows, and what each column shows of one. Decisions keep every digit, as they are read back.</summary>
internal sealed class PlanRows(Plan plan)
{
    private readonly Instance instance = plan.Instance;
    private readonly Network network = plan.Instance.Network;
    private readonly PeriodLabel[] periods = PeriodLabel.Of(plan.Instance);
    private readonly Dictionary<(int Facility, int Item, int Period), double> overflow = plan.Shortfalls
        .Where(shortfall => shortfall.Kind == ShortfallKind.AboveStorageCapacity)
        .ToDictionary(shortfall => (shortfall.Facility, shortfall.Item, shortfall.Period), shortfall => shortfall.Amount);

    public static double Round(double value) => Math.Round(value, 6);

    /// <summary>By period, then from the plants down, then by lane and item.</summary>
    public IEnumerable<PlanRow> Where(Func<PlanRow, bool> shown)
    {
        for (var t = 0; t < network.Periods; t++)
        {
            foreach (var facility in instance.TopDown)
            {
                foreach (var first in network.Points[network.PointOf(facility, 0)].Supplies)
                {
                    var opens = true;
                    for (var supply = first; supply < first + network.Items; supply++)
                    {
                        var row = new PlanRow(t, facility, supply, opens);
                        opens &= Quantity(row) == 0;
                        if (shown(row))
                        {
                            yield return row;
                        }
                    }
                }

                if (new PlanRow(t, facility, -1, false) is var whole && overflow.Count > 0 && shown(whole))
                {
                    yield return whole;
                }
            }
        }
    }

    public bool IsShort(PlanRow row) => Backlog(row) + Unserved(row) + BelowSafety(row) + AboveStorage(row) > 0;

    public PeriodLabel Period(PlanRow row) => periods[row.Period];

    public string? From(PlanRow row) =>
        row.Supply >= 0 && network.Lanes[row.Supply / network.Items].Supplier is >= 0 and var from ? instance.Facilities[from].Name : null;

    public string To(PlanRow row) => instance.Facilities[row.Facility].Name;

    public string? Item(PlanRow row) => row.Supply >= 0 ? instance.Items[row.Supply % network.Items].Name : null;

    public double Quantity(PlanRow row) => row.Supply >= 0 ? plan.OrderTable[row.Supply][row.Period] : 0;

    public PeriodLabel? Arrival(PlanRow row) =>
        Quantity(row) > 0 && network.Supplies[row.Supply].LeadTime is var lead && lead < periods.Length - row.Period
            ? periods[row.Period + lead]
            : null;

    public bool IsPoint(PlanRow row) => (uint)row.Supply < network.Points.Length;

    public double Stock(PlanRow row) => IsPoint(row) ? plan.StockTable[row.Supply][row.Period] : 0;

    public double Backlog(PlanRow row) => IsPoint(row) ? plan.Decisions.Backlog[row.Supply][row.Period] : 0;

    public double Lost(PlanRow row) =>
        Unserved(row) > 0 && double.IsFinite(network.Points[row.Supply].LostSaleCost[row.Period]) ? Unserved(row) : 0;

    public double Dropped(PlanRow row) => Unserved(row) - Lost(row);

    public double BelowSafety(PlanRow row) =>
        IsPoint(row) && network.Points[row.Supply].SafetyStock[row.Period] is > 0 and var safety && Stock(row) < safety * (1 - 1e-9)
            ? Round(safety - Stock(row))
            : 0;

    public double AboveStorage(PlanRow row) =>
        overflow.Count > 0 && row.Supply < network.Points.Length
            ? Round(overflow.GetValueOrDefault((row.Facility, row.Supply < 0 ? -1 : row.Supply % network.Items, row.Period)))
            : 0;

    public double SetupCost(PlanRow row)
    {
        if (Quantity(row) == 0)
        {
            return 0;
        }

        var supply = network.Supplies[row.Supply];
        var shared = row.OpensLane && supply.SharedSetup >= 0 ? network.SharedSetups[supply.SharedSetup].Cost[row.Period] : 0;
        return supply.SetupCost[row.Period] + shared;
    }

    public double HoldingCost(PlanRow row) => IsPoint(row) ? Priced(Stock(row), network.Points[row.Supply].HoldingCost, row) : 0;

    public double UnitCost(PlanRow row) => row.Supply >= 0 ? Priced(Quantity(row), network.Supplies[row.Supply].UnitCost, row) : 0;

    public double ShortageCost(PlanRow row) =>
        IsPoint(row) && network.Points[row.Supply] is var point
            ? Priced(Backlog(row), point.BacklogCost, row) + Priced(Lost(row), point.LostSaleCost, row)
                + Priced(BelowSafety(row), point.BelowSafetyCost, row)
            : 0;

    // A best-effort shortfall has no price.
    private static double Priced(double amount, Series price, PlanRow row) =>
        amount > 0 && double.IsFinite(price[row.Period]) ? amount * price[row.Period] : 0;

    private double Unserved(PlanRow row) => IsPoint(row) ? plan.Decisions.Lost[row.Supply][row.Period] : 0;
}
