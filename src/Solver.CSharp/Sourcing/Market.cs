using Hybrid.Resolved;
using Hybrid.Runs;

namespace Hybrid.Sourcing;

/// <summary>
/// Several plants and items, where only production has setups and limits, as a facility-location problem. Goods then take the cheapest
/// route
/// from a run of a plant to a demand, whatever cycles the lanes form, and all that is left to choose is which run serves which demand.
/// </summary>
internal sealed class Market
{
    /// <summary>The most runs times places, over all items, for which routes are kept.</summary>
    private const double MostRoutes = 4e7;

    public Market(Network network, int threads, Func<bool> shouldStop)
    {
        Network = network;
        Capacities = [.. network.SharedLimits.SelectMany(limit => limit.Cap.ToArray(network.Periods)), double.PositiveInfinity];
        var items = new Catalogue?[network.Items];
        Crew.For(
            items.Length, threads, (item, _) => items[item] = shouldStop() ? null : new Catalogue(network, item, Capacities.Length - 1));
        Items = [.. items.OfType<Catalogue>()];
        IsComplete = Items.Length == network.Items && Items.All(item => item.Offers.All(offers => offers.Length > 0));
        var demands = Items.Sum(item => item.Demands.Length);
        Lump = Items.Sum(item => item.Demands.Sum(demand => demand.Quantity) * item.Runs.Average(run => run.Use)) / Math.Max(1, demands);
        Load = Math.Max(Lump, Lump * demands / (Capacities.Length - 1));
        Stake = Items.Select(item => item.Runs.Average(run => run.Setup)).DefaultIfEmpty().Average();
    }

    public Network Network { get; }

    /// <summary>By shared limit and period. The last stands for no limit.</summary>
    public double[] Capacities { get; }

    public Catalogue[] Items { get; }

    /// <summary>False if time ran out, or if no route reaches some demand.</summary>
    public bool IsComplete { get; }

    /// <summary>The capacity that a demand takes, on average.</summary>
    public double Lump { get; }

    /// <summary>The mean load of a plant in a period.</summary>
    public double Load { get; }

    /// <summary>The mean setup cost.</summary>
    public double Stake { get; }

    public static bool Describes(Network network)
    {
        static bool Open(Series capacity) => capacity.Given.All(value => value is 0 or double.PositiveInfinity);
        var (plants, places) = (network.Lanes.Count(lane => lane.Supplier < 0), (double)network.Points.Length * network.Periods);
        return plants > 1 && network.SharedLimits.Length > 0 && network.SharedSetups.Length == 0
            && plants * network.Periods < short.MaxValue && network.Lanes.Length < short.MaxValue
            && places * plants * network.Periods <= MostRoutes
            && network.SharedLimits.All(limit => limit.Lane >= 0 && network.Lanes[limit.Lane].Supplier < 0)
            && network.Points.All(point => point.OpeningStock == 0 && point.Inbound.IsAlways(0) && point.SafetyStock.IsAlways(0)
                && point.StorageCapacity.IsAlways(double.PositiveInfinity))
            && network.Supplies.All(supply => supply.FirmOrders.IsAlways(double.NaN) && supply.MinOrder.IsAlways(0)
                && supply.OrderMultiple.IsAlways(0) && Open(supply.Capacity) && (supply.From < 0 || supply.SetupCost.IsAlways(0)))
            && network.Supplies.Any(supply => !supply.SetupCost.IsAlways(0));
    }

    public Decisions Decisions(Allocation allocation)
    {
        double[][] orders = [.. Network.Supplies.Select(_ => new double[Network.Periods])];
        double[][] backlog = [.. Network.Points.Select(_ => new double[Network.Periods])];
        var decisions = new Decisions(orders, backlog, [.. Network.Points.Select(_ => new double[Network.Periods])]);
        for (var item = 0; item < Items.Length; item++)
        {
            foreach (var (demand, offer, share) in allocation.Shares[item])
            {
                Items[item].Deliver(demand, offer, share, decisions);
            }
        }

        return decisions;
    }
}
