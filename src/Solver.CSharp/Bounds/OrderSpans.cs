using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>For each period, before which period a retailer's order must run out, in some optimum of the relaxation.</summary>
internal sealed class OrderSpans
{
    /// <param name="retailer">Whose orders.</param>
    /// <param name="warehouseUnlimited">Whether the relaxation drops the warehouse's storage limit.</param>
    public OrderSpans(Site retailer, bool warehouseUnlimited)
    {
        var periods = retailer.Setup.Length;
        (Longest, Useful) = (new short[periods], new short[periods]);
        var limited = IsCrossDock(retailer) || (warehouseUnlimited && PrefersLateOrders(retailer));
        for (var t = 0; t < periods; t++)
        {
            var longest = retailer.Capacity(t) == 0 ? t + 1 : limited ? retailer.Reach(t, double.PositiveInfinity) : periods;
            var useful = t + 1;
            while (useful < longest && !FreshOrderPays(retailer, t, useful))
            {
                useful++;
            }

            (Longest[t], Useful[t]) = ((short)longest, (short)useful);
        }
    }

    public short[] Longest { get; }

    /// <summary>The same, where a later order could draw on the same source at the same price.</summary>
    public short[] Useful { get; }

    public static bool IsCrossDock(Site retailer) => retailer.Facility.StorageCapacity.IsAlways(0);

    /// <summary>If so, and the warehouse has room, some optimal plan orders only on an empty shelf, whatever the shelf holds.</summary>
    public static bool PrefersLateOrders(Site retailer) => Enumerable.Range(0, retailer.Setup.Length - 1).All(t => retailer.Rate(t) >= 0);

    private static bool FreshOrderPays(Site retailer, int order, int later) =>
        retailer.Capacity(later) > 0
        && (retailer.Price[order] - retailer.Price[later]) * (retailer.Demand[later + 1] - retailer.Demand[later]) > retailer.Setup[later];
}
