using Hybrid.Resolved;

namespace Hybrid.Sourcing;

/// <summary>One item's cheapest routes from each run, through lanes and periods, to each demand.</summary>
internal sealed class Routes(Network network, int item, PlantRun[] runs, Demand[] demands)
{
    private const short Kept = -1;
    private const short Made = -2;

    private readonly int _facilities = network.Points.Length / network.Items;

    // By run and place, the lane by which the goods came; and by run and demand, the period in which it is served.
    private readonly short[] _came = new short[runs.Length * network.Periods * (network.Points.Length / network.Items)];
    private readonly short[] _served = new short[runs.Length * demands.Length];

    /// <summary>The cost of each whole demand from each run, demand by demand. It finds the routes.</summary>
    public float[] Costs()
    {
        var (periods, costs) = (network.Periods, new float[demands.Length * runs.Length]);
        var points = Enumerable.Range(0, _facilities).Select(facility => network.Points[network.PointOf(facility, item)]).ToArray();
        var arcs = points.Select(point => point.Outflows.Select(s => network.Supplies[s]).Select(supply => new Arc(
            (short)supply.Lane, supply.To / network.Items, supply.LeadTime,
            [.. Enumerable.Range(0, periods).Select(t =>
                supply.Capacity[t] > 0 && supply.LeadTime < periods - t
                    ? supply.UnitCost[t]
                    : double.PositiveInfinity)])).ToArray()).ToArray();
        var (reach, pending) = (new double[periods * _facilities], new Queue<int>());
        for (var run = 0; run < runs.Length - 1; run++)
        {
            Spread(run, points, arcs, reach, pending);
            for (var k = 0; k < demands.Length; k++)
            {
                var (facility, due, quantity) = demands[k];
                var (best, waiting) = (double.PositiveInfinity, 0.0);
                for (var t = due; t < periods && waiting < best; waiting += points[facility].BacklogCost[t++])
                {
                    if (reach[(t * _facilities) + facility] + waiting < best)
                    {
                        (best, _served[(run * demands.Length) + k]) = (reach[(t * _facilities) + facility] + waiting, (short)t);
                    }
                }

                costs[(k * runs.Length) + run] = (float)(best * quantity);
            }
        }

        for (var k = 0; k < demands.Length; k++)
        {
            costs[((k + 1) * runs.Length) - 1] = (float)(points[demands[k].Facility].LostSaleCost[demands[k].Period] * demands[k].Quantity);
        }

        return costs;
    }

    public void Deliver(int run, int demand, double quantity, Decisions plan)
    {
        var (facility, due, _) = demands[demand];
        if (run == runs.Length - 1)
        {
            plan.Lost[network.PointOf(facility, item)][due] += quantity;
            return;
        }

        int t = _served[(run * demands.Length) + demand];
        for (var late = due; late < t; late++)
        {
            plan.Backlog[network.PointOf(facility, item)][late] += quantity;
        }

        var came = Came(run);
        for (short lane; (lane = came[(t * _facilities) + facility]) != Made;)
        {
            if (lane == Kept)
            {
                t--;
                continue;
            }

            var supply = (lane * network.Items) + item;
            (t, facility) = (t - network.Supplies[supply].LeadTime, network.Lanes[lane].Supplier);
            plan.Orders[supply][t] += quantity;
        }

        plan.Orders[network.PointOf(facility, item)][runs[run].Period] += quantity;
    }

    private Span<short> Came(int run) => _came.AsSpan(run * network.Periods * _facilities, network.Periods * _facilities);

    // Period by period; within one, a facility passes its cost on whenever that falls.
    private void Spread(int run, StockPoint[] points, Arc[][] arcs, double[] reach, Queue<int> pending)
    {
        var came = Came(run);
        var made = network.Supplies[network.PointOf(runs[run].Plant, item)];
        var first = runs[run].Period + made.LeadTime;
        Array.Fill(reach, double.PositiveInfinity);
        (reach[(first * _facilities) + runs[run].Plant], came[(first * _facilities) + runs[run].Plant]) =
            (made.UnitCost[runs[run].Period], Made);
        for (var t = first; t < network.Periods; t++)
        {
            for (int facility = 0, at = t * _facilities; facility < _facilities; facility++, at++)
            {
                if (t > first && reach[at - _facilities] + points[facility].HoldingCost[t - 1] is var kept && kept < reach[at])
                {
                    (reach[at], came[at]) = (kept, Kept);
                }

                if (reach[at] < double.PositiveInfinity)
                {
                    pending.Enqueue(facility);
                }
            }

            while (pending.TryDequeue(out var from))
            {
                var here = reach[(t * _facilities) + from];
                foreach (var (lane, to, lead, cost) in arcs[from])
                {
                    if (cost[t] < double.PositiveInfinity && ((t + lead) * _facilities) + to is var at && here + cost[t] < reach[at])
                    {
                        (reach[at], came[at]) = (here + cost[t], lane);
                        if (lead == 0)
                        {
                            pending.Enqueue(to);
                        }
                    }
                }
            }
        }
    }

    private readonly record struct Arc(short Lane, int To, int Lead, double[] Cost);
}
