using Hybrid.Backends;

namespace Hybrid.Sourcing;

/// <summary>
/// An allocation's neighbourhood as an LP or a MIP, in which demands may be split. It has only the offers that are nearly the cheapest
/// at the allocation's prices, so most demands have one and drop out.
/// </summary>
internal sealed class Neighbourhood
{
    /// <summary>On MIPs this small, it is several times as quick as HiGHS.</summary>
    public const string Solver = "scip";

    private const double Noise = 1e-7;

    private readonly Market _market;
    private readonly LinearProgram _program = new();
    private readonly List<double> _start = [];
    private readonly List<(int Item, Share Share)> _columns = [];
    private readonly List<Share>[] _settled;
    private readonly (List<int> Columns, List<double> Factors)[] _rows;
    private readonly double[] _room;
    private readonly int _firstRow;
    private readonly int _firstExcess;

    /// <summary>
    /// Runs that are not <paramref name="free"/> stay open or closed. An offer counts if it costs at most <paramref name="margin"/> more
    /// than the dearest in use. Without free runs a capacity may be exceeded, at a price that says how badly.
    /// </summary>
    public Neighbourhood(Market market, Share[][] shares, double[] prices, HashSet<(int Item, int Run)> free, double margin)
    {
        (_market, _room) = (market, [.. market.Capacities]);
        _rows = [.. _room.Select(_ => (new List<int>(), new List<double>()))];
        _settled = [.. shares.Select(_ => new List<Share>())];
        for (var item = 0; item < shares.Length; item++)
        {
            AddItem(item, shares[item], prices, free, margin);
        }

        (_firstRow, _firstExcess) = (_program.RowLower.Count, _start.Count);
        for (var k = 0; k < _room.Length; k++)
        {
            if (free.Count == 0)
            {
                Enter(k, Column(Tuning.ExcessPrice * market.Stake / market.Lump, double.PositiveInfinity, false, 0), -1);
            }

            _program.AddRow(double.NegativeInfinity, _room[k], [.. _rows[k].Columns], [.. _rows[k].Factors]);
        }
    }

    /// <summary>The best shares found, the capacities' prices if it is an LP, and whether the shares fit.</summary>
    public (Share[][] Shares, double[]? Prices, bool Fits)? Solve(TimeSpan budget, int seed, CancellationToken cancellation)
    {
        var mixed = _program.Integer.Contains(true);
        var settings = new MipSettings(budget) { Start = mixed ? [.. _start] : null, Seed = seed, RelativeGap = 1e-6, Proves = false };
        if (Backend.Solve(mixed ? Solver : Backend.Highs, _program, settings, cancellation) is not { Values: { } values } answer)
        {
            return null;
        }

        var shares = Array.ConvertAll(_settled, settled => new List<Share>(settled));
        foreach (var demand in _columns.Select((column, k) => (column.Item, Share: column.Share with { Part = values[k] }))
            .Where(column => column.Item >= 0 && column.Share.Part > Noise).GroupBy(column => (column.Item, column.Share.Demand)))
        {
            var whole = demand.Sum(column => column.Share.Part);
            shares[demand.Key.Item].AddRange(demand.Select(column => column.Share with { Part = column.Share.Part / whole }));
        }

        return (
            Array.ConvertAll(shares, list => list.ToArray()),
            answer.Duals?[_firstRow..].Select(dual => Math.Max(0, -dual)).ToArray(),
            values[_firstExcess..].All(excess => excess <= Noise));
    }

    private void AddItem(int index, Share[] shares, double[] prices, HashSet<(int Item, int Run)> free, double margin)
    {
        var item = _market.Items[index];
        var (open, setups) = (item.OpenIn(shares), new int[item.Runs.Length]);
        for (var run = 0; run < setups.Length; run++)
        {
            setups[run] = free.Contains((index, run)) ? Column(item.Runs[run].Setup, 1, true, open[run] ? 1 : 0) : -1;
            if (setups[run] >= 0)
            {
                Enter(item.Runs[run].Capacity, setups[run], item.Runs[run].SetupTime);
            }
            else if (open[run])
            {
                _room[item.Runs[run].Capacity] -= item.Runs[run].SetupTime;
            }
        }

        List<int> chosen = [];
        foreach (var used in shares.GroupBy(share => share.Demand))
        {
            var (demand, offers) = (used.Key, item.Offers[used.Key]);

            // If the runs in use may close, the cheapest that stays open must be on offer too.
            var ceiling = Math.Max(
                used.Max(share => item.Priced(demand, share.Offer, prices)),
                Enumerable.Range(0, offers.Length).Where(offer => open[offers[offer].Run] && setups[offers[offer].Run] < 0)
                    .Select(offer => item.Priced(demand, offer, prices)).DefaultIfEmpty(double.PositiveInfinity).Min());
            chosen.Clear();
            chosen.AddRange(Enumerable.Range(0, offers.Length).Where(offer =>
                (open[offers[offer].Run] || setups[offers[offer].Run] >= 0) && item.Priced(demand, offer, prices) <= ceiling + margin));
            AddDemand(index, demand, chosen, setups, used);
        }
    }

    private void AddDemand(int index, int demand, List<int> chosen, int[] setups, IEnumerable<Share> used)
    {
        var item = _market.Items[index];
        var (offers, quantity, first) = (item.Offers[demand], item.Demands[demand].Quantity, _start.Count);
        if (chosen is [var only] && setups[offers[only].Run] < 0)
        {
            _settled[index].Add(new Share(demand, only, 1));
            _room[item.Runs[offers[only].Run].Capacity] -= item.Runs[offers[only].Run].Use * quantity;
            return;
        }

        foreach (var offer in chosen)
        {
            var (run, cost) = offers[offer];
            var column = Column(cost, 1, false, used.Where(share => share.Offer == offer).Sum(share => share.Part));
            _columns[column] = (index, new Share(demand, offer, 0));
            Enter(item.Runs[run].Capacity, column, item.Runs[run].Use * quantity);
            if (setups[run] >= 0)
            {
                _program.AddRow(double.NegativeInfinity, 0, [column, setups[run]], [1, -1]);
            }
        }

        _program.AddRow(1, 1, [.. Enumerable.Range(first, chosen.Count)], [.. chosen.Select(_ => 1.0)]);
    }

    private int Column(double cost, double upper, bool integer, double start)
    {
        _start.Add(start);
        _columns.Add((-1, default));
        return _program.AddColumn(cost, 0, upper, integer);
    }

    private void Enter(int capacity, int column, double factor)
    {
        if (factor != 0)
        {
            _rows[capacity].Columns.Add(column);
            _rows[capacity].Factors.Add(factor);
        }
    }
}
