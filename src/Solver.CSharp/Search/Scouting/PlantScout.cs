using Hybrid.Search.Calendars;

namespace Hybrid.Search.Scouting;

/// <summary>
/// Looks for plant calendars by their <see cref="Outlook"/>. Annealing a sketch can hardly move the plant once many warehouses
/// fit under it.
/// </summary>
internal sealed class PlantScout(SearchModel model, Func<bool> shouldStop)
{
    /// <summary>The lowest first temperature, in the warehouses' scale; the highest is four times that.</summary>
    private const double Heat = 0.1;

    /// <summary>Edits times blocks times periods in one walk. It keeps the rounds of a very large instance short.</summary>
    private const double MostWork = 1.5e6;

    private readonly Outlook _outlook = new(model);
    private readonly CalendarSet _trial = new(model.PlantRow + 1, model.Periods);
    private readonly float[] _trialPrices = new float[model.Periods];
    private readonly Dictionary<ulong, double> _atLeast = [];

    /// <summary>By period, the prices that go with the calendar on which the last walk ended.</summary>
    public float[] Prices { get; } = new float[model.Periods];

    /// <summary>Anneals the plant's calendar in place, trying so many edits for each period of the window; 0 only prices it.</summary>
    public void Walk(CalendarSet calendars, Window window, double sweeps, ref Rng rng)
    {
        Array.Clear(Prices);
        _atLeast.Clear();
        var (row, value) = (model.PlantRow, _outlook.Of(calendars, Prices, double.PositiveInfinity));
        var tries = Math.Min(sweeps * window.Length, MostWork / (model.CycleBlocks.Length * model.Periods));
        var temperature = Heat * Math.Pow(4, rng.Fraction()) * model.Scales.Warehouse;
        for (var i = 0; i < tries && !shouldStop(); i++)
        {
            DrawTrial(calendars, window, ref rng);
            var (hash, cutoff) = (_trial.Hash(row), value + (temperature * (1 - (i / tries)) * rng.Exponential()));
            if (_trial.SameRow(calendars, row) || (_atLeast.TryGetValue(hash, out var known) && known >= cutoff))
            {
                continue;
            }

            Prices.CopyTo(_trialPrices, 0);
            if ((_atLeast[hash] = _outlook.Of(_trial, _trialPrices, cutoff)) < cutoff)
            {
                value = _atLeast[hash];
                calendars.CopyRows(_trial, row, 1);
                _trialPrices.CopyTo(Prices, 0);
            }
        }
    }

    private void DrawTrial(CalendarSet calendars, Window window, ref Rng rng)
    {
        var (row, edit) = (model.PlantRow, default(Edit));
        _trial.CopyRows(calendars, row, 1);
        for (var edits = rng.Chance(0.3) ? 2 : 1; edits > 0; edits--)
        {
            if (edit.Draw(_trial, row, window.Draw(ref rng), ref rng))
            {
                _trial.Toggle(row, edit);
            }
        }

        PlantCalendar.Mend(model.ThreeLevels.Plant, _trial, row);
    }
}
