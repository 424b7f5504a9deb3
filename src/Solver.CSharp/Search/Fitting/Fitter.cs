using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Hybrid.Search.Calendars;
using Hybrid.Search.Refining;
using Hybrid.Search.Sketching;

namespace Hybrid.Search.Fitting;

/// <summary>
/// Fits the warehouses' calendars under the plant's by beam search, from the last period to the first. A partial solution's score
/// is what it has lost against the <see cref="Scouting.Outlook"/>: its warehouses' regrets, and the priced capacity that it leaves idle.
/// </summary>
internal sealed class Fitter(SearchModel model, Func<bool> shouldStop)
{
    /// <summary>A typical beam's width times the choices that it decides.</summary>
    private const double Work = 200_000;

    /// <summary>The typical error put on each cycle's cost, in the warehouses' scale, so that no two fits are the same.</summary>
    private const double Noise = 0.015;

    /// <summary>The price of a shortage, in the model's price scale.</summary>
    private const double Penalty = 50;

    private readonly Regrets[] _regrets = [.. model.Rows.Select(w => new Regrets(model, w))];
    private readonly Beam _beam = new(model.PlantRow, model.Periods);
    private readonly PlantRuns _plant = new(model.ThreeLevels.Plant);
    private readonly PlantPrices _prices = new(model.Periods);
    private readonly double[] _priceBefore = new double[model.Periods + 1];

    // By run: what a unit of its capacity earns, and the least that a unit earns in it or any earlier run.
    private readonly double[] _rent = new double[model.Periods + 1];
    private readonly double[] _leastRent = new double[model.Periods + 1];

    /// <param name="calendars">The calendars to change in place.</param>
    /// <param name="window">Where they may change.</param>
    /// <param name="prices">The plant's prices by period.</param>
    /// <param name="cutoff">The cost above which a fit is of no use.</param>
    /// <param name="rng">The source of random choices.</param>
    /// <returns>False if no fit was found. One that is found may still have a shortage.</returns>
    public bool Fit(CalendarSet calendars, Window window, float[] prices, double cutoff, ref Rng rng)
    {
        var outlook = Price(calendars, window, prices, ref rng);
        if (!(outlook < cutoff))
        {
            return false;
        }

        var width = Work * Math.Pow(8, rng.Fraction() - 0.5) / (model.PlantRow * window.Length);
        _beam.Start((int)Math.Clamp(width, 16, 2000), cutoff - outlook);
        for (var k = _plant.Count - 1; k >= 0; k--)
        {
            Supply(k);
            for (var t = _plant.Runs[k].Last; t >= _plant.Runs[k].First; t--)
            {
                for (var w = 0; w < _regrets.Length; w++)
                {
                    _beam.Branch(w, t, _regrets[w].OfOrdering(t));
                }
            }

            if (_beam.Count == 0 || shouldStop())
            {
                return false;
            }
        }

        Replay(calendars, _beam.BestDepartures());
        return true;
    }

    private double Price(CalendarSet calendars, Window window, float[] prices, ref Rng rng)
    {
        _plant.Load(calendars, model.PlantRow);
        _prices.Load(_plant, prices);
        _prices.Accumulate(_plant, _priceBefore);
        _rent[_plant.Count] = _leastRent[_plant.Count] = 0;
        for (var k = _plant.Count - 1; k >= 0; k--)
        {
            _rent[k] = _rent[k + 1] + _prices.ByRun[k] - _plant.Runs[k].Rate;
        }

        for (var k = 0; k < _plant.Count; k++)
        {
            _leastRent[k] = Math.Max(0, k > 0 ? Math.Min(_rent[k], _leastRent[k - 1]) : _rent[k]);
        }

        var (outlook, noise) = (_plant.FixedCost + _prices.PlantValue(_plant.Runs), Noise * model.Scales.Warehouse * rng.Exponential());
        for (var w = 0; w < _regrets.Length; w++)
        {
            var held = window.LargeHeld && Array.BinarySearch(model.LargeRows, w) >= 0;
            outlook += _regrets[w].Price(_priceBefore, calendars, held ? default : window, noise, ref rng);
        }

        return outlook;
    }

    /// <summary>
    /// Settles what the plant has made by the end of a run, and charges each member for what that wastes: goods that are not
    /// shipped, overlap given up, capacity left idle in the next run, and capacity that must stay idle in an earlier one.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Supply(int k)
    {
        var (run, price) = (_plant.Runs[k], _prices.ByRun[k]);
        var (rent, rise) = (_rent[k + 1] - _leastRent[k + 1], _leastRent[k] - _leastRent[k + 1]);
        var unwanted = _rent[k + 1] < 0 ? -_rent[k + 1] * _plant.Runs[k + 1].Capacity : 0;
        for (var i = 0; i < _beam.Count; i++)
        {
            var (load, hash) = (Vector128<float>.Zero, 0UL);
            var next = _beam.NextOrders(i);
            for (var w = 0; w < next.Length; w++)
            {
                load += _regrets[w].Loads(run.Last)[next[w] - run.Last - 1];
                hash = (hash * 0x9E3779B97F4A7C15) + (ulong)next[w];
            }

            ref var member = ref _beam[i];
            double needed = load[0] - run.Supply, overlap = load[1] + 1e-9, gain = load[2] + 1e-9;
            var wanted = needed + (overlap * (1 - CycleTable.Entry.Lost(double.MaxNative(0, price + rent - rise), overlap, gain)));
            var held = double.MinNative(double.MaxNative(wanted, double.MaxNative(0, member.Made)), run.TotalCapacity);
            var (lost, ideal) = (Math.Clamp((needed + overlap - held) / overlap, 0, 1), CycleTable.Entry.Lost(price, overlap, gain));
            var waste = (price * (held - needed - (overlap * (1 - ideal)))) + (gain * ((lost * lost * lost) - (ideal * ideal * ideal)))
                + (rent * (held - member.Made)) + unwanted + (rise * (run.TotalCapacity - held))
                + ((price + (Penalty * model.Scales.Price)) * double.MaxNative(0, needed - held));
            (member.Score, member.Made) = (member.Score + (float)waste, (float)(held - run.Capacity));
            _beam.Merge(i, Rng.Mix(hash) + (ulong)(long)(10 * member.Made * model.Scales.Price / model.Scales.Warehouse));
        }

        _beam.Settle();
    }

    private void Replay(CalendarSet calendars, CalendarSet departed)
    {
        for (var w = 0; w < _regrets.Length; w++)
        {
            for (int t = model.Periods - 1, next = model.Periods; t >= 0; t--)
            {
                calendars.Set(w, t, (_regrets[w].OfOrdering(t)[next - t - 1] < 0) != departed.Has(w, t));
                next = calendars.Has(w, t) ? t : next;
            }
        }
    }
}
