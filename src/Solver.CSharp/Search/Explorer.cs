namespace Hybrid.Search;

/// <summary>One thread's ways to make a new candidate. It only reads the population.</summary>
internal sealed class Explorer(SearchModel model, Population population, Func<bool> shouldStop)
{
    // A restart's edits for each warehouse and period, its typical first temperature, and the share of it with the plant held.
    private const double Sweeps = 55;
    private const double Heat = 0.06;
    private const double PlantHeld = 0.7;

    // A descent's appraisals, and its typical temperature.
    private const int DescentTries = 40;
    private const double DescentHeat = 0.06;

    private readonly SketchAnnealer _annealer = new(model, population.HasSeen, shouldStop);

    private readonly Appraiser _appraiser = new(model, shouldStop);
    private readonly CalendarSet _draft = new(model.PlantRow + 1, model.Periods);

    /// <summary>The hashes of the calendars appraised since the caller last cleared them.</summary>
    public List<ulong> Appraised { get; } = [];

    public Candidate? Explore(ref Rng rng) =>
        population.Elite.Members.Count == 0 || rng.Chance(0.03) ? StartAfresh(ref rng)
        : rng.Chance(0.25) ? Descend(population.Elite.Pick(ref rng), ref rng)
        : Restart(population.Elite.Pick(ref rng), ref rng);

    /// <summary>Takes calendars from outside the search, as they are and after a cool annealing.</summary>
    public Candidate? Adopt(CalendarSet calendars, bool anneal, ref Rng rng)
    {
        _draft.CopyFrom(calendars);
        PlantCalendar.Mend(model.Network.Plant, _draft, model.PlantRow);
        if (anneal)
        {
            return Anneal(new Annealing(0, model.Periods, Sweeps, Heat, PlantHeld), ref rng);
        }

        _annealer.Sketch.Load(_draft);
        return _annealer.Sketch.Shortage == 0 ? Appraise(_annealer.Sketch.Calendars, population.Cutoff, null) : null;
    }

    private Candidate? StartAfresh(ref Rng rng)
    {
        PlantCalendar.Draw(model.Network.Plant, _draft, model.PlantRow, ref rng);
        for (var w = 0; w < model.PlantRow; w++)
        {
            for (int t = 0, next = model.Tables[w].BestEnd(-1); t < model.Periods; t++)
            {
                _draft.Set(w, t, t == next);
                next = t == next ? model.Tables[w].BestEnd(t) : next;
            }
        }

        return Anneal(new Annealing(0, model.Periods, 2 * Sweeps, 0.4, rng.Chance(0.5) ? 0.5 : 0), ref rng);
    }

    /// <summary>Disturbs a stretch of a good candidate and anneals it again.</summary>
    private Candidate? Restart(Candidate parent, ref Rng rng)
    {
        _draft.CopyFrom(parent.Calendars);
        var width = Math.Min(model.Periods, rng.Chance(0.4) ? 32 : 6 + rng.Below(12));
        var from = Math.Clamp(rng.Below(model.Periods + (width / 2)) - (3 * width / 4), 0, model.Periods - width);
        if (rng.Chance(0.3))
        {
            var other = population.Elite.Pick(ref rng).Calendars;
            var cut = from + (width / 2);
            var (first, end) = rng.Chance(0.5) ? (0, cut) : (cut, model.Periods);
            for (var row = 0; row <= model.PlantRow; row++)
            {
                for (var t = first; t < end; t++)
                {
                    _draft.Set(row, t, other.Has(row, t));
                }
            }
        }
        else if (rng.Chance(0.65))
        {
            var edit = default(Edit);
            for (var edits = 1 + rng.Below(2); edits > 0; edits--)
            {
                if (edit.Draw(_draft, model.PlantRow, from + rng.Below(Math.Max(1, width - 3)), ref rng))
                {
                    MovePlant(edit, rng.Chance(0.5));
                }
            }
        }

        PlantCalendar.Mend(model.Network.Plant, _draft, model.PlantRow);
        var largeHeld = model.LargeRows.Length > 0 && rng.Chance(0.4);
        if (largeHeld && rng.Chance(0.4))
        {
            MoveLarge(from + rng.Below(width), ref rng);
        }

        var heat = Heat * Math.Pow(4, rng.Fraction() - 0.5);
        var plan = new Annealing(from, from + width, Sweeps, heat, PlantHeld);
        return Anneal(largeHeld ? plan with { Sweeps = Sweeps / 2, PlantHeld = 2, LargeHeld = true } : plan, ref rng);
    }

    private void MoveLarge(int period, ref Rng rng)
    {
        var (edit, row) = (default(Edit), model.LargeRows[rng.Below(model.LargeRows.Length)]);
        if (edit.Draw(_draft, row, period, ref rng))
        {
            _draft.Toggle(row, edit);
        }
    }

    /// <summary>Edits the plant's calendar. Warehouses often order when it produces, so their orders may move along.</summary>
    private void MovePlant(in Edit edit, bool warehousesFollow)
    {
        _draft.Toggle(model.PlantRow, edit);
        for (var w = 0; w < model.PlantRow && warehousesFollow && edit.OldCount == edit.NewCount; w++)
        {
            var moving = 0;
            for (var i = 1; i < edit.OldCount - 1; i++)
            {
                moving |= _draft.Has(w, edit.Old[i]) ? 1 << i : 0;
                _draft.Set(w, edit.Old[i], false);
            }

            for (var i = 1; i < edit.NewCount - 1; i++)
            {
                _draft.Set(w, edit.New[i], _draft.Has(w, edit.New[i]) || (moving & (1 << i)) != 0);
            }
        }
    }

    /// <summary>DescentTries neighbours that the sketch finds about as good, and lets the appraiser decide between them.</summary>
    private Candidate? Descend(Candidate parent, ref Rng rng)
    {
        var (best, sketch) = (parent, _annealer.Sketch);
        for (int tries = 0, walks = 0; tries < DescentTries && walks < 8 * DescentTries && !shouldStop(); walks++)
        {
            sketch.Load(best.Calendars);
            sketch.Penalty = model.PriceScale * (rng.Chance(0.5) ? 1 : 200);
            var from = rng.Below(model.Periods);
            var window = new Annealing(from, Math.Min(model.Periods, from + 4), 0, 0, 0);
            var temperature = DescentHeat * model.WarehouseScale * Math.Pow(16, rng.Fraction() - 0.5);
            if (_annealer.Stray(window, 1 + rng.Below(3), temperature, ref rng) && !Known(sketch.Calendars))
            {
                tries++;
                best = Appraise(sketch.Calendars, best.Estimate, best) ?? best;
            }
        }

        return ReferenceEquals(best, parent) ? null : best;
    }

    private Candidate? Anneal(Annealing plan, ref Rng rng) =>
        double.IsFinite(_annealer.Anneal(_draft, plan, ref rng)) ? Appraise(_annealer.Best, population.Cutoff, null) : null;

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
