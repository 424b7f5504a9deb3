using Hybrid.Resolved;

namespace Hybrid.Sourcing;

/// <summary>One item's runs and demands, with the cheapest few runs for each demand. The last run stands for losing the sale.</summary>
internal sealed class Catalogue
{
    private readonly Routes _routes;

    public Catalogue(Network network, int item, int unlimited)
    {
        var (periods, facilities) = (network.Periods, network.Points.Length / network.Items);
        Runs =
        [
            .. from lane in Enumerable.Range(0, facilities)
               let supply = network.Supplies[network.PointOf(lane, item)]
               where supply.From < 0
               from t in Enumerable.Range(0, Math.Max(0, periods - supply.LeadTime))
               where supply.Capacity[t] > 0
               let limit = supply.SharedLimit < 0 ? unlimited : (supply.SharedLimit * periods) + t
               select new PlantRun(lane, t, limit, supply.SetupCost[t], supply.SetupTime[t], supply.CapacityUse[t]),
            new PlantRun(-1, -1, unlimited, 0, 0, 0),
        ];
        Demands =
        [
            .. from facility in Enumerable.Range(0, facilities)
               from t in Enumerable.Range(0, periods)
               let quantity = network.Points[network.PointOf(facility, item)].Demand[t]
               where quantity > 0
               select new Demand(facility, t, quantity),
        ];

        _routes = new Routes(network, item, Runs, Demands);
        var costs = _routes.Costs();
        Offers = [.. Demands.Select((_, demand) => Cheapest(costs.AsSpan(demand * Runs.Length, Runs.Length)))];
        var takers = Runs.Select(_ => new List<Taker>()).ToArray();
        for (var demand = 0; demand < Offers.Length; demand++)
        {
            for (var offer = 0; offer < Offers[demand].Length; offer++)
            {
                takers[Offers[demand][offer].Run].Add(new Taker(demand, offer, Offers[demand][offer].Cost));
            }
        }

        Takers = [.. takers.Select(list => list.ToArray())];
    }

    public PlantRun[] Runs { get; }

    public Demand[] Demands { get; }

    /// <summary>By demand, the cheapest first.</summary>
    public Offer[][] Offers { get; }

    /// <summary>By run, the demands that have an offer from it.</summary>
    public Taker[][] Takers { get; }

    /// <summary>What an offer costs with the capacity that it takes.</summary>
    public double Priced(int demand, int offer, double[] prices)
    {
        var (run, cost) = Offers[demand][offer];
        return cost + (prices[Runs[run].Capacity] * Runs[run].Use * Demands[demand].Quantity);
    }

    /// <summary>Which runs some shares use. Losing a sale is always open.</summary>
    public bool[] OpenIn(Share[] shares)
    {
        var open = new bool[Runs.Length];
        open[^1] = true;
        Array.ForEach(shares, share => open[Offers[share.Demand][share.Offer].Run] = true);
        return open;
    }

    public double CostOf(Share[] shares) => shares.Sum(share => share.Part * Offers[share.Demand][share.Offer].Cost)
        + OpenIn(shares).Zip(Runs, (open, run) => open ? run.Setup : 0).Sum();

    /// <summary>Adds a part of a demand to a plan, along the route of one of its offers.</summary>
    public void Deliver(int demand, int offer, double part, Decisions plan) =>
        _routes.Deliver(Offers[demand][offer].Run, demand, part * Demands[demand].Quantity, plan);

    private static Offer[] Cheapest(Span<float> costs)
    {
        var runs = Enumerable.Range(0, costs.Length).ToArray();
        var lost = costs[^1];
        costs.Sort(runs.AsSpan());
        var count = Math.Min(Tuning.Offers, costs.IndexOf(float.PositiveInfinity) is >= 0 and var none ? none : costs.Length);
        var offers = new Offer[count];
        for (var k = 0; k < count; k++)
        {
            offers[k] = new Offer(runs[k], costs[k]);
        }

        return float.IsFinite(lost) && !runs.AsSpan(0, count).Contains(costs.Length - 1)
            ? [.. offers, new(costs.Length - 1, lost)]
            : offers;
    }
}

/// <summary>A chance to produce, with the position of the capacity that it uses.</summary>
internal readonly record struct PlantRun(int Plant, int Period, int Capacity, double Setup, double SetupTime, double Use);

internal readonly record struct Demand(int Facility, int Period, double Quantity);

/// <summary>What it costs to serve a whole demand from a run.</summary>
internal readonly record struct Offer(int Run, float Cost);

internal readonly record struct Taker(int Demand, int Offer, float Cost);
