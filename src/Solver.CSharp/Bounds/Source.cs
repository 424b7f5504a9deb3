using Hybrid.Layout;

namespace Hybrid.Bounds;

/// <summary>One way for goods to reach a plant or a warehouse: its order in a period, or that period's inbound.</summary>
/// <param name="Period">When the goods arrive.</param>
/// <param name="IsOrder">False for inbound goods, which need no setup and cost nothing.</param>
/// <param name="Most">The most that it can bring.</param>
/// <param name="Expiry">The period by which all of it has left the site, if goods leave in the order in which they came.</param>
internal readonly record struct Source(int Period, bool IsOrder, double Most, int Expiry)
{
    /// <summary>A site's sources, earliest first.</summary>
    public static Source[] Of(Site site)
    {
        var (sources, periods, ordered) = (new List<Source>(), site.Setup.Length, false);
        for (var t = 0; t < periods; t++)
        {
            if (site.Supply[t + 1] > site.Supply[t])
            {
                sources.Add(new(t, false, site.Facility.Inbound[t], ordered ? periods : UsedUp(site, t)));
            }

            if (site.Capacity(t) > 0)
            {
                sources.Add(new(t, true, site.Capacity(t), periods));
                ordered = true;
            }
        }

        return [.. sources];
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
