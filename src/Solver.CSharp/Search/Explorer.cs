using Hybrid.Search.Calendars;
using Hybrid.Search.Fitting;
using Hybrid.Search.Refining;
using Hybrid.Search.Scouting;
using Hybrid.Search.Sketching;
using static Hybrid.Search.Tuning;

namespace Hybrid.Search;

/// <summary>One thread's ways to make a new candidate. It only reads the population.</summary>
internal sealed class Explorer(SearchModel model, Population population, Func<bool> shouldStop)
{
    private readonly SketchAnnealer _annealer = new(model, population.HasSeen, shouldStop);
    private readonly PlantScout _scout = new(model, shouldStop);
    private readonly Fitter _fitter = new(model, shouldStop);
    private readonly Appraiser _appraiser = new(model, shouldStop);
    private readonly Draft _draft = new(model);
    private readonly Window _horizon = new(0, model.Periods);

    // Prices say nothing of the plant's storage limit, which only a sketch counts.
    private readonly bool _pricesSuffice = !model.ThreeLevels.Plant.HasStorageLimit;

    /// <summary>The hashes of the calendars appraised since the caller last cleared them.</summary>
    public List<ulong> Appraised { get; } = [];

    public Candidate? Explore(bool afresh, ref Rng rng) =>
        afresh || population.Elite.Members.Count == 0 ? StartAfresh(ref rng)
        : rng.Chance(Descending) ? Descend(population.Elite.Pick(ref rng), ref rng)
        : Restart(population.Elite.Pick(ref rng), ref rng);

    /// <summary>Takes calendars from outside the search, as they are and after a cool annealing.</summary>
    public Candidate? Adopt(CalendarSet calendars, bool anneal, ref Rng rng)
    {
        _draft.Calendars.CopyFrom(calendars);
        _draft.MendPlant();
        if (anneal)
        {
            return Anneal(new Annealing(_horizon, Sweeps, Heat, PlantHeld), ref rng);
        }

        _annealer.Sketch.Load(_draft.Calendars);
        return _annealer.Sketch.Shortage == 0 ? Appraise(_annealer.Sketch.Calendars, population.Cutoff, null) : null;
    }

    private Candidate? StartAfresh(ref Rng rng)
    {
        _draft.Draw(ref rng);
        return _pricesSuffice && rng.Chance(FreshFitting)
            ? Fit(_horizon, FreshScouting, double.PositiveInfinity, ref rng)
            : Anneal(new Annealing(_horizon, 2 * Sweeps, FreshHeat, rng.Chance(0.5) ? 0.5 : 0), ref rng);
    }

    /// <summary>Disturbs a stretch of a good candidate, and fits or anneals it again.</summary>
    private Candidate? Restart(Candidate parent, ref Rng rng)
    {
        _draft.Calendars.CopyFrom(parent.Calendars);
        var width = Math.Min(model.Periods, rng.Chance(WideShare) ? Widest : Narrowest + rng.Below(NarrowWidths));
        var from = Math.Clamp(rng.Below(model.Periods + (width / 2)) - (3 * width / 4), 0, model.Periods - width);
        var window = new Window(from, from + width, model.LargeRows.Length > 0 && rng.Chance(HoldingLarge));
        var (fits, scouting) = (_pricesSuffice && rng.Chance(FittingShare), 0.0);
        if (rng.Chance(Splicing))
        {
            _draft.Splice(population.Elite.Pick(ref rng).Calendars, window, ref rng);
        }
        else if (fits && rng.Chance(Rescouting))
        {
            scouting = RestartScouting;
        }
        else if (rng.Chance(MovingPlant))
        {
            _draft.MovePlant(window, ref rng);
        }

        _draft.MendPlant();
        if (window.LargeHeld && rng.Chance(MovingLarge))
        {
            _draft.MoveLarge(window, ref rng);
        }

        if (fits)
        {
            _annealer.Sketch.Load(parent.Calendars);
            var tolerance = window.LargeHeld ? LargeFitTolerance : FitTolerance;
            var cutoff = _annealer.Sketch.Cost + (tolerance * model.Scales.Warehouse * rng.Exponential());
            var wider = window with { From = Math.Max(0, from - 2), To = Math.Min(model.Periods, window.To + 2) };
            return Fit(wider, scouting, cutoff, ref rng);
        }

        var plan = new Annealing(window, Sweeps, Heat * Math.Pow(HeatSpread, rng.Fraction() - 0.5), PlantHeld);
        return Anneal(window.LargeHeld ? plan with { Sweeps = Sweeps / 2, PlantHeld = 2 } : plan, ref rng);
    }

    private Candidate? Fit(Window window, double scouting, double cutoff, ref Rng rng)
    {
        var (calendars, sketch) = (_draft.Calendars, _annealer.Sketch);

        // The sketch mends the cycles that a disturbance made impossible.
        sketch.Load(calendars);
        calendars.CopyFrom(sketch.Calendars);
        _scout.Walk(calendars, window, scouting, ref rng);
        if (!_fitter.Fit(calendars, window, _scout.Prices, cutoff, ref rng))
        {
            return null;
        }

        sketch.Load(calendars);
        return sketch.Shortage == 0
            ? Appraise(sketch.Calendars, population.Cutoff, null)
            : Anneal(new Annealing(_horizon, Sweeps / 4, Heat / 2, PlantHeld), ref rng);
    }

    /// <summary>Tries neighbours that the sketch finds about as good, and lets the appraiser decide between them.</summary>
    private Candidate? Descend(Candidate parent, ref Rng rng)
    {
        var (best, sketch) = (parent, _annealer.Sketch);
        for (int tries = 0, walks = 0; tries < DescentTries && walks < WalksPerTry * DescentTries && !shouldStop(); walks++)
        {
            sketch.Load(best.Calendars);
            sketch.Penalty = rng.Chance(0.5) ? model.Scales.Price : model.Scales.Prohibitive;
            var from = rng.Below(model.Periods);
            var window = new Window(from, Math.Min(model.Periods, from + DescentWidth));
            var temperature = DescentHeat * model.Scales.Warehouse * Math.Pow(DescentHeatSpread, rng.Fraction() - 0.5);
            if (_annealer.Stray(window, 1 + rng.Below(DescentEdits), temperature, ref rng) && !Known(sketch.Calendars))
            {
                tries++;
                best = Appraise(sketch.Calendars, best.Estimate, best) ?? best;
            }
        }

        return ReferenceEquals(best, parent) ? null : best;
    }

    private Candidate? Anneal(Annealing plan, ref Rng rng) =>
        double.IsFinite(_annealer.Anneal(_draft.Calendars, plan, ref rng)) ? Appraise(_annealer.Best, population.Cutoff, null) : null;

    private bool Known(CalendarSet calendars) => calendars.Hash() is var hash && (population.HasSeen(hash) || Appraised.Contains(hash));

    private Candidate? Appraise(CalendarSet calendars, double cutoff, Candidate? near)
    {
        if (Known(calendars))
        {
            return null;
        }

        Appraised.Add(calendars.Hash());
        var estimate = _appraiser.Appraise(calendars, cutoff, near);
        var margin = near?.Margin ?? population.UsualMargin;
        return estimate < cutoff ? new Candidate(calendars.Clone(), estimate, _appraiser.Prices()) { Margin = margin } : null;
    }
}
