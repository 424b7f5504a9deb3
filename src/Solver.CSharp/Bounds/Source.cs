using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>One way for goods to reach a plant or a warehouse: its order in a period, or that period's inbound.</summary>
/// <param name="Period">When the goods arrive.</param>
/// <param name="IsOrder">False for inbound goods, which need no setup.</param>
/// <param name="Price">What a unit adds to the cost. For inbound goods, the saving that it would have made as surplus.</param>
/// <param name="Most">The most that it can bring.</param>
/// <param name="Expiry">The period by which all of it has left the site, if goods leave in the order in which they came.</param>
internal readonly record struct Source(int Period, bool IsOrder, double Price, double Most, int Expiry)
{
    /// <summary>A site's sources, earliest first.</summary>
    public static Source[] Of(Site site)
    {
        var (sources, periods, ordered) = (new List<Source>(), site.Setup.Length, false);
        var saving = site.Supply[^1] > 0 ? SurplusSaving(site) : 0;
        for (var t = 0; t < periods; t++)
        {
            if (site.Supply[t + 1] > site.Supply[t])
            {
                sources.Add(new(t, false, saving, site.Facility.Inbound[t], ordered ? periods : UsedUp(site, t)));
            }

            if (site.Capacity(t) > 0)
            {
                sources.Add(new(t, true, site.Price[t], Math.Min(site.Capacity(t), Room(site, t)), periods));
                ordered = true;
            }
        }

        return [.. sources];
    }

    /// <summary>The most that a unit which meets no demand can save by moving downstream, to where it is held more cheaply.</summary>
    public static double SurplusSaving(Site site) =>
        site.Customers.Select(customer => SurplusSaving(customer) - customer.Price.Min()).Append(0).Max();

    /// <summary>What arrives in a period must be used then, or fit in the stores at and below the site.</summary>
    private static double Room(Site site, int period)
    {
        var room = site.Storage(period) + site.Facility.Demand[period];
        for (var i = 0; i < site.Customers.Length && double.IsFinite(room); i++)
        {
            room += Room(site.Customers[i], period);
        }

        return room;
    }

    private static int UsedUp(Site site, int arrival)
    {
        var period = arrival;
        while (period < site.Setup.Length && site.Customers.Sum(c => c.Need[period + 1]) < site.Supply[arrival + 1] + site.Tolerance)
        {
            period++;
        }

        return period;
    }
}
