using Hybrid.Layout;

namespace Hybrid.Search.Calendars;

/// <summary>Calendars for the plant that have capacity enough.</summary>
internal static class PlantCalendar
{
    /// <summary>Produces about as often as the economic lot size suggests, and a little ahead of need where capacity is short.</summary>
    public static void Draw(Site plant, CalendarSet calendars, int row, ref Rng rng)
    {
        var periods = calendars.Periods;
        var holding = (plant.Price[0] - plant.Price[periods - 1] + 1e-12) * plant.Demand[^1] / (periods * periods);
        var cycle = Math.Sqrt(2 * plant.Setup.Average() / Math.Max(holding, 1e-12)) * (0.7 + (0.8 * rng.Fraction()));
        var (lead, total, last) = (rng.Below(4), 0.0, double.NegativeInfinity);
        for (var t = 0; t < periods; t++)
        {
            var due = total < plant.Need[Math.Min(periods, t + 1 + lead)] || (t - last >= cycle && periods - t >= cycle / 2);
            calendars.Set(row, t, due && plant.Capacity(t) > 0);
            (total, last) = calendars.Has(row, t) ? (total + plant.Capacity(t), t) : (total, last);
        }

        Mend(plant, calendars, row);
    }

    /// <summary>Drops setups in closed periods. Where capacity falls short, brings the next setup forward or adds one.</summary>
    public static void Mend(Site plant, CalendarSet calendars, int row)
    {
        var total = 0.0;
        for (var t = 0; t < calendars.Periods; t++)
        {
            calendars.Set(row, t, calendars.Has(row, t) && plant.Capacity(t) > 0);
            total += calendars.Has(row, t) ? plant.Capacity(t) : 0;
            for (var early = t; early >= 0 && total + plant.Tolerance < plant.Need[t + 1]; early--)
            {
                if (!calendars.Has(row, early) && plant.Capacity(early) > 0)
                {
                    calendars.Flip(row, early);
                    total += plant.Capacity(early);
                    if (calendars.After(row, t) is var next && next < calendars.Periods)
                    {
                        calendars.Flip(row, next);
                    }
                }
            }
        }
    }
}
