using Hybrid.Search.Calendars;
using Hybrid.Search.Refining;

namespace Hybrid.Search;

/// <summary>One thread's way to give a candidate retailers' calendars, or better ones, and so an exact cost.</summary>
internal sealed class Finisher(SearchModel model, Func<bool> shouldStop)
{
    /// <summary>Edits in one polish, for each retailer and period.</summary>
    private const long Moves = 15;

    /// <summary>A large instance gains more from other calendars than from a long polish.</summary>
    private const long MostMoves = 150_000;

    private readonly Appraiser _appraiser = new(model, shouldStop);
    private readonly Polisher _polisher = new(model, shouldStop);

    /// <param name="candidate">What to polish.</param>
    /// <param name="best">The best so far. Where a warehouse's calendar is the same, its retailers' are a good start.</param>
    /// <param name="rng">The source of random choices.</param>
    public Candidate Polish(Candidate candidate, Candidate? best, ref Rng rng)
    {
        _appraiser.Appraise(candidate.Calendars, double.PositiveInfinity, null);
        var schedule = _polisher.Schedule;
        schedule.Load(candidate.Calendars, candidate.Retailers ?? _appraiser.RetailerCalendars());
        if (candidate.Retailers is null && Math.Abs(schedule.Cost - candidate.Estimate) > model.Scales.Negligible)
        {
            _polisher.Polish(_appraiser.Surcharges, 0, true, ref rng);
        }

        if (best?.Retailers is { } known && best.Hash != candidate.Hash)
        {
            Inherit(candidate.Calendars, best.Calendars, known);
        }

        if (Math.Abs(schedule.Cost - candidate.Estimate) > model.Scales.Negligible)
        {
            _polisher.Polish(
                _appraiser.Surcharges, Math.Min(MostMoves, Moves * model.ThreeLevels.Retailers.Length * model.Periods), false, ref rng);
        }

        return candidate with
        {
            Retailers = schedule.Retailers.Clone(),
            Cost = schedule.Cost,
            Margin = schedule.Cost - candidate.Estimate,
            Polishes = candidate.Polishes + 1,
        };
    }

    public double[][] Orders(Candidate polished)
    {
        _polisher.Schedule.Load(polished.Calendars, polished.Retailers!);
        return _polisher.Schedule.Orders();
    }

    private void Inherit(CalendarSet calendars, CalendarSet bestCalendars, CalendarSet bestRetailers)
    {
        var schedule = _polisher.Schedule;
        var (own, cost) = (schedule.Retailers.Clone(), schedule.Cost);
        var mixed = own.Clone();
        for (var w = 0; w < model.PlantRow; w++)
        {
            if (calendars.SameRow(bestCalendars, w))
            {
                mixed.CopyRows(bestRetailers, model.FirstRetailer[w], model.FirstRetailer[w + 1] - model.FirstRetailer[w]);
            }
        }

        schedule.Load(calendars, mixed);
        if (schedule.Cost > cost)
        {
            schedule.Load(calendars, own);
        }
    }
}
