using Hybrid.Search.Calendars;

namespace Hybrid.Search;

/// <summary>The calendars from which a job starts, and the coarse random changes that set it apart from its parent.</summary>
internal sealed class Draft(SearchModel model)
{
    public CalendarSet Calendars { get; } = new(model.PlantRow + 1, model.Periods);

    /// <summary>A random calendar for the plant, and for each warehouse the one that is cheapest when the plant is ignored.</summary>
    public void Draw(ref Rng rng)
    {
        PlantCalendar.Draw(model.ThreeLevels.Plant, Calendars, model.PlantRow, ref rng);
        for (var w = 0; w < model.PlantRow; w++)
        {
            for (int t = 0, next = model.Tables[w].BestEnd(-1); t < model.Periods; t++)
            {
                Calendars.Set(w, t, t == next);
                next = t == next ? model.Tables[w].BestEnd(t) : next;
            }
        }
    }

    /// <summary>Takes over other calendars on one side of the window's middle.</summary>
    public void Splice(CalendarSet other, Window window, ref Rng rng)
    {
        var cut = window.From + (window.Length / 2);
        var (first, end) = rng.Chance(0.5) ? (0, cut) : (cut, model.Periods);
        for (var row = 0; row <= model.PlantRow; row++)
        {
            for (var t = first; t < end; t++)
            {
                Calendars.Set(row, t, other.Has(row, t));
            }
        }
    }

    public void MovePlant(Window window, ref Rng rng)
    {
        var edit = default(Edit);
        for (var edits = 1 + rng.Below(2); edits > 0; edits--)
        {
            if (edit.Draw(Calendars, model.PlantRow, window.From + rng.Below(Math.Max(1, window.Length - 3)), ref rng))
            {
                MovePlant(edit, rng.Chance(0.5));
            }
        }
    }

    public void MoveLarge(Window window, ref Rng rng)
    {
        var (edit, row) = (default(Edit), model.LargeRows[rng.Below(model.LargeRows.Length)]);
        if (edit.Draw(Calendars, row, window.From + rng.Below(window.Length), ref rng))
        {
            Calendars.Toggle(row, edit);
        }
    }

    public void MendPlant() => PlantCalendar.Mend(model.ThreeLevels.Plant, Calendars, model.PlantRow);

    /// <summary>Warehouses often order when the plant produces, so their orders may move along.</summary>
    private void MovePlant(in Edit edit, bool warehousesFollow)
    {
        Calendars.Toggle(model.PlantRow, edit);
        for (var w = 0; w < model.PlantRow && warehousesFollow && edit.OldCount == edit.NewCount; w++)
        {
            var moving = 0;
            for (var i = 1; i < edit.OldCount - 1; i++)
            {
                moving |= Calendars.Has(w, edit.Old[i]) ? 1 << i : 0;
                Calendars.Set(w, edit.Old[i], false);
            }

            for (var i = 1; i < edit.NewCount - 1; i++)
            {
                Calendars.Set(w, edit.New[i], Calendars.Has(w, edit.New[i]) || (moving & (1 << i)) != 0);
            }
        }
    }
}
