using System.Diagnostics;
using Hybrid.Annealer;
using Hybrid.Backends;
using Hybrid.Search;

namespace Hybrid.Sourcing;

/// <summary>The operators on allocations. Annealing chooses the runs, an LP splits demands to fit, and a MIP settles close calls.</summary>
internal sealed class Allocator(Market market, Func<bool> shouldStop, Func<TimeSpan> timeLeft, CancellationToken cancellation)
{
    /// <summary>Anneals from nothing, or from an allocation at a lower heat. Null if the capacities were not met.</summary>
    public Allocation? Anneal(Allocation? parent, Effort effort, ref Rng rng)
    {
        var (loads, slope) = (new Loads(market.Capacities), market.Stake / (market.Lump * market.Load));
        var (hot, soft) = parent is null ? (Tuning.Hot, Tuning.Soft) : (Tuning.Warm, Tuning.Firm);
        loads.Reset(soft * slope, k => parent?.Prices[k] ?? 0);
        var items = Array.ConvertAll(market.Items, item => new Assignment(item, loads));
        for (var k = 0; k < items.Length; k++)
        {
            items[k].Start(parent?.Shares[k] ?? []);
        }

        // Past the end of the schedule the slope goes on rising, until the runs that are open can meet the capacities.
        var (started, sweeps) = (Stopwatch.GetTimestamp(), 0);
        for (var (spent, goal) = (0.0, 1.0); goal < Tuning.LongestOverrun && !shouldStop();)
        {
            loads.Learn(Tuning.Learning, slope * soft * Math.Pow(Tuning.Stiff / soft, spent));
            foreach (var item in items)
            {
                item.Sweep(market.Stake * hot * Math.Pow(Tuning.Cold / hot, Math.Min(1, spent)), ref rng);
            }

            spent = spent < 1 ? Math.Min(1, effort.Spent(++sweeps, Stopwatch.GetElapsedTime(started))) : spent + Tuning.Overrun;
            if (spent >= goal)
            {
                Share[][] shares = [.. items.Select(item => item.Shares.ToArray())];
                if ((Fit(shares, loads.Prices) ?? (loads.Fit ? Costed(shares, loads.Prices) : null)) is { } allocation)
                {
                    return allocation;
                }

                goal += Tuning.OverrunPerFit;
            }
        }

        return null;
    }

    /// <summary>Frees so many runs in a MIP: near some period, those whose opening or closing comes nearest to paying.</summary>
    public Allocation? Exchange(Allocation parent, int count, TimeSpan budget, ref Rng rng)
    {
        var (centre, pull) = (rng.Fraction() * market.Network.Periods, Tuning.Locality * rng.Fraction());
        List<(double Regret, int Item, int Run)> runs = [];
        for (var k = 0; k < market.Items.Length; k++)
        {
            var (item, regrets) = (market.Items[k], Regrets(market.Items[k], parent.Shares[k], parent.Prices));
            var shyness = Tuning.Noise * rng.Exponential();
            for (var run = 0; run < regrets.Length - 1; run++)
            {
                var noise = shyness + (Tuning.Noise * rng.Exponential()) + (pull * Math.Abs(item.Runs[run].Period - centre));
                runs.Add((regrets[run] + (market.Stake * noise), k, run));
            }
        }

        var free = runs.OrderBy(run => run.Regret).Take(count).Select(run => (run.Item, run.Run)).ToHashSet();
        var near = new Neighbourhood(market, parent.Shares, parent.Prices, free, Tuning.MipMargin * market.Stake);
        return near.Solve(budget, (int)rng.Next() & 0xFFFF, cancellation) is { } found
            && Costed(found.Shares, parent.Prices).Cost < parent.Cost * (1 - 1e-9)
            ? Fit(found.Shares, parent.Prices)
            : null;
    }

    /// <summary>
    /// What it would cost at these prices to close each open run, or to open each closed one in place of the best to close.
    /// </summary>
    private static double[] Regrets(Catalogue item, Share[] shares, double[] prices)
    {
        var open = item.OpenIn(shares);
        var setups = Array.ConvertAll(item.Runs, run => run.Setup + (prices[run.Capacity] * run.SetupTime));
        var regrets = setups.Select((setup, run) => open[run] ? -setup : setup).ToArray();
        var best = new (int Run, double First, double Second)[item.Demands.Length];
        for (var demand = 0; demand < best.Length; demand++)
        {
            var (run, first, second) = (0, double.MaxValue, double.MaxValue);
            for (var offer = 0; offer < item.Offers[demand].Length && item.Offers[demand][offer].Cost < second; offer++)
            {
                if (open[item.Offers[demand][offer].Run] && item.Priced(demand, offer, prices) is var cost && cost < second)
                {
                    (run, first, second) = cost < first ? (item.Offers[demand][offer].Run, cost, first) : (run, first, cost);
                }
            }

            best[demand] = (run, first, Math.Min(second, first + (10 * setups[run])));
            regrets[run] += best[demand].Second - first;
        }

        var (closing, relief) = ((double[])regrets.Clone(), new double[regrets.Length]);
        for (var run = 0; run < regrets.Length; run++)
        {
            if (open[run])
            {
                continue;
            }

            var (partner, saved) = (-1, 0.0);
            foreach (var (demand, offer, _) in item.Takers[run])
            {
                var (cost, (from, first, second)) = (item.Priced(demand, offer, prices), best[demand]);
                regrets[run] -= Math.Max(0, first - cost);
                relief[from] += Math.Max(0, second - Math.Max(first, cost));
                (partner, saved) = relief[from] - closing[from] > saved ? (from, relief[from] - closing[from]) : (partner, saved);
            }

            Array.ForEach(item.Takers[run], taker => relief[best[taker.Demand].Run] = 0);
            regrets[run] -= saved;
            if (partner >= 0)
            {
                regrets[partner] = Math.Min(regrets[partner], regrets[run]);
            }
        }

        return Array.ConvertAll(regrets, regret => Math.Max(0, regret));
    }

    /// <summary>The best shares for the runs that these use, by column generation. Null if they cannot meet the capacities.</summary>
    private Allocation? Fit(Share[][] shares, double[] prices)
    {
        Allocation? best = null;
        for (var round = 0; round < Tuning.LpRounds && Backend.Available(Backend.Highs) && !shouldStop(); round++)
        {
            var near = new Neighbourhood(market, shares, prices, [], Tuning.LpMargin * market.Stake);
            if (near.Solve(timeLeft(), 1, cancellation) is not { Prices: { } duals } found)
            {
                break;
            }

            var before = best?.Cost ?? double.PositiveInfinity;
            (shares, prices, best) = (found.Shares, duals, found.Fits ? Costed(found.Shares, duals) : best);
            if (best?.Cost > before * (1 - 1e-6))
            {
                break;
            }
        }

        return best;
    }

    private Allocation Costed(Share[][] shares, double[] prices) =>
        new(shares, prices, market.Items.Zip(shares, (item, its) => item.CostOf(its)).Sum());
}
