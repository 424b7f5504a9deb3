using Hybrid.Resolved;

namespace Hybrid.BestEffort;

/// <summary>Prices that make a search avoid shortfalls, in their order. They guide it; they prove nothing.</summary>
internal static class Prices
{
    // Where demand comes in fractions, so small a part of a period's demand counts as a unit.
    private const double UnitOfDemand = 0.02;

    /// <summary>
    /// A unit of stock outside its limits costs more than ordering it on its own all the way from a plant and keeping it throughout.
    /// A unit dropped costs more than that unit missing from a safety stock in every period.
    /// </summary>
    public static Leniency For(Instance instance)
    {
        var network = instance.Network;
        var demands = network.Points.SelectMany(p => p.Demand.Given).Where(demand => demand > 0);
        var unit = Math.Min(1, UnitOfDemand * demands.DefaultIfEmpty(double.MaxValue).Average());
        var setup = Dearest(network.Supplies.Select(s => s.SetupCost)) + Dearest(network.SharedSetups.Select(shared => shared.Cost));
        var order = (setup / unit) + Dearest(network.Supplies.Select(s => s.UnitCost));
        var keeping = Dearest(network.Points.SelectMany(p => new[] { p.HoldingCost, p.BacklogCost, p.BelowSafetyCost }));
        var steps = instance.Levels + (network.Lanes.Length > instance.Facilities.Count ? 1 : 0);
        var dearest = (steps * order) + (network.Periods * keeping) + Dearest(network.Points.Select(p => p.LostSaleCost));
        var stock = dearest > 0 ? 2 * dearest : 1;
        return new Leniency(2 * network.Periods * Math.Max(1, network.Points.Max(p => p.Size)) * stock, stock);
    }

    private static double Dearest(IEnumerable<Series> costs) => costs.SelectMany(cost => cost.Given).Where(double.IsFinite).Append(0).Max();
}
