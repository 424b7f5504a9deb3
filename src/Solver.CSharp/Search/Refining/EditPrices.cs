using System.Numerics;
using System.Runtime.CompilerServices;
using Hybrid.Search.Calendars;

namespace Hybrid.Search.Refining;

/// <summary>What an edit to a retailer's calendar costs at the appraiser's prices. It is quick, and screens out hopeless edits.</summary>
internal sealed class EditPrices(SearchModel model)
{
    // By warehouse and period: the surcharges from then on.
    private readonly double[][] _prices = [.. model.Tables.Select(_ => new double[model.Periods + 1])];

    public void Load(float[][] surcharges)
    {
        for (var w = 0; w < _prices.Length; w++)
        {
            for (var t = model.Periods - 1; t >= 0; t--)
            {
                _prices[w][t] = _prices[w][t + 1] + surcharges[w][t];
            }
        }
    }

    /// <summary>The change in the retailer's own cost, and in what it pays the levels above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Own, double Shared) Change(int retailer, in Edit edit)
    {
        var (site, prices) = (model.ThreeLevels.Retailers[retailer], _prices[model.WarehouseOf[retailer]]);
        var (after, before) = (Cost(edit.New, edit.NewCount), Cost(edit.Old, edit.OldCount));
        return (after.Own - before.Own, after.Shared - before.Shared);

        (double Own, double Shared) Cost(in Edit.Stretch orders, int count)
        {
            double own = 0, shared = 0;
            for (var i = orders[0] < 0 ? 2 : 1; i < count; i++)
            {
                var (t, quantity) = (orders[i - 1], site.Demand[orders[i]] - site.Demand[orders[i - 1]]);
                (own, shared) = (own + site.Setup[t] + (site.Price[t] * quantity), shared + (prices[t] * quantity));
            }

            return (own, shared);
        }
    }

    /// <summary>Whether the edited calendar meets demand within the retailer's own limits.</summary>
    public bool WithinLimits(int retailer, in Edit edit)
    {
        var warehouse = model.WarehouseOf[retailer];
        var (block, lane) = Math.DivRem(retailer - model.FirstRetailer[warehouse], Vector<float>.Count);
        var cells = model.Blocks[warehouse][block];
        for (var i = 1; i < edit.NewCount; i++)
        {
            var (order, end) = (edit.New[i - 1], edit.New[i]);
            if (order < 0 ? model.ThreeLevels.Retailers[retailer].Demand[end] > 0 : end > cells[order].Reach[lane])
            {
                return false;
            }
        }

        return true;
    }
}
