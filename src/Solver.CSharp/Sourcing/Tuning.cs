namespace Hybrid.Sourcing;

internal static class Tuning
{
    private static double E(string name, double value) => Annealer.Tuning.E(name, value);

    public static readonly int Offers = (int)E("OFFERS", 64);
    public static readonly double Reassigning = E("RA", .4);
    public static readonly double ReassignHeat = E("RAH", .5);
    public static readonly double Closing = E("CL", .1);
    public static readonly double Swapping = E("SWP", .7);
    public static readonly int OffersPerDraw = (int)E("OPD", 6);
    public static readonly double Patience = E("PAT", 0);
    public static readonly double ExcessPrice = 100;
    public static readonly string Solver = E("SCIP", 1) > 0 ? "scip" : "highs";
    public static readonly double Hot = E("ZH", .15);
    public static readonly double Warm = E("ZW", .05);
    public static readonly double Cold = E("ZC", .005);
    public static readonly double Soft = E("ZS", .25);
    public static readonly double Firm = E("ZF", .5);
    public static readonly double Stiff = E("ZT", 8);
    public static readonly double Learning = E("ZL", .1);
    public static readonly double Overrun = .02;
    public static readonly double LongestOverrun = 4;
    public static readonly double Locality = E("LOC", .05);
    public static readonly double Shyness = E("SHY", .03);
    public static readonly double Noise = E("NOI", .03);
    public static readonly double Margin = E("MAR", .1);
    public static readonly double FirstSweeps = 30;
    public static readonly double Sweeps = E("ZSW", 3000);
    public static readonly double FreshShare = E("ZFS", .5);
    public static readonly double ReheatShare = E("ZRS", .05);
    public static readonly double Exchanging = E("ZX", .5);
    public static readonly double ExchangeSeconds = E("ZXS", .3);
    public static readonly int LpRounds = 5;
}
