using Hybrid.Search.Calendars;
using Hybrid.Search.Retailers;

namespace Hybrid.Search.Refining;

/// <summary>
/// The changes that retailers would make if one price were a little different, cheapest first. Filling a shared limit well
/// is a knapsack problem, and its best answer differs from a good one almost only in these.
/// </summary>
internal sealed class CloseCalls(SearchModel model, EditPrices prices)
{
    private const int Size = 24;

    private readonly RetailerRecurrence _recurrence = new(model.Periods);
    private readonly (int Retailer, Edit Edit)[] _edits = new (int, Edit)[Size];
    private readonly double[] _costs = new double[Size];
    private int _dearest;

    public int Count { get; private set; }

    /// <summary>Solves the retailers of a region again, with each surcharge in it raised and lowered in turn.</summary>
    /// <returns>The work done, in plain edits.</returns>
    public long Collect(CalendarSet retailers, Region region, float[][] surcharges, ref Rng rng)
    {
        var work = 1L;
        (Count, _dearest) = (0, 0);
        for (var w = model.WarehouseOf[region.First]; w <= model.WarehouseOf[region.End - 1]; w++)
        {
            var scale = model.Scales.Retailer * model.ThreeLevels.Warehouses[w].Customers.Length * model.Periods
                / (model.ThreeLevels.Warehouses[w].Demand[^1] + 1e-9);
            surcharges[w].CopyTo(_recurrence.Surcharge, 0);
            for (var turn = 2 * region.From; turn < 2 * region.To; turn++)
            {
                if (surcharges[w][turn / 2] != 0)
                {
                    var shift = (turn % 2 == 0 ? 1 : -1) * 0.4 * scale * rng.Exponential();
                    _recurrence.Surcharge[turn / 2] += (float)shift;
                    Reply(retailers, w, turn / 2);
                    _recurrence.Surcharge[turn / 2] = surcharges[w][turn / 2];
                    work += model.Blocks[w].Count * 12;
                }
            }
        }

        return work;
    }

    /// <summary>One of the edits, or its reverse if it has been made. Null if the calendar now has neither form.</summary>
    public int? Draw(CalendarSet retailers, out Edit edit, ref Rng rng)
    {
        (var retailer, edit) = _edits[rng.Below(Count)];
        if (!edit.Fits(retailers, retailer))
        {
            edit.Reverse();
        }

        return edit.Fits(retailers, retailer) ? retailer : null;
    }

    private void Reply(CalendarSet retailers, int warehouse, int period)
    {
        var (from, to) = (Math.Max(0, period - Edit.Room), Math.Min(model.Periods, period + (2 * Edit.Room)));
        var edit = default(Edit);
        for (var r = model.FirstRetailer[warehouse]; r < model.FirstRetailer[warehouse + 1]; r++)
        {
            var (block, lane) = Math.DivRem(r - model.FirstRetailer[warehouse], RetailerBlocks.Lanes);
            if (lane == 0)
            {
                _recurrence.CostToGo[to] = default;
                _recurrence.Solve(model.Blocks[warehouse][block], from, to, to);
            }

            // Follow the new course from an order of the old, and keep the stretch around the period in which they differ.
            for (var t = retailers.After(r, from - 1); t <= period; t = edit.To)
            {
                if (!edit.Follow(retailers, r, t, to, _recurrence.Next, lane))
                {
                    break;
                }

                if (edit.To > period && edit.OldCount + edit.NewCount > 4)
                {
                    Keep(r, edit);
                }
            }
        }
    }

    private void Keep(int retailer, in Edit edit)
    {
        var (own, shared) = prices.Change(retailer, edit);
        var cost = own + shared;
        var known = Array.IndexOf(_costs, cost, 0, Count) >= 0;
        if (known || (Count == Size && cost >= _costs[_dearest]) || !prices.WithinLimits(retailer, edit))
        {
            return;
        }

        var at = Count < Size ? Count++ : _dearest;
        (_edits[at], _costs[at]) = ((retailer, edit), cost);
        for (var i = 0; i < Count; i++)
        {
            _dearest = _costs[i] > _costs[_dearest] ? i : _dearest;
        }
    }
}
