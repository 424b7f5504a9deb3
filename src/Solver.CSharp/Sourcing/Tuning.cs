namespace Hybrid.Sourcing;

/// <summary>The numbers of the search for a market. They were set on a third of the several-plant cases of docs/benchmarks.md.</summary>
internal static class Tuning
{
    /// <summary>How many runs are kept for each demand.</summary>
    public const int Offers = 64;

    // The shares of the moves that reassign a demand and that close a run. The rest open one, mostly in place of another.
    public const double Reassigning = 0.4;
    public const double Closing = 0.1;
    public const double Swapping = 0.7;
    public const double ReassignHeat = 0.5;

    /// <summary>A run to open is the best of a few offers: up to one in so many.</summary>
    public const int OffersPerDraw = 6;

    // Temperatures, as shares of the mean setup cost: of a fresh start, of a reheat, and at the end.
    public const double Hot = 0.15;
    public const double Warm = 0.05;
    public const double Cold = 0.005;

    // The capacities' stiffness at the same three moments, and how far a multiplier moves towards its price in a sweep.
    public const double Soft = 0.25;
    public const double Firm = 0.5;
    public const double Stiff = 8;
    public const double Learning = 0.1;

    // Past the end of the schedule: a sweep's share of it, the share between two tries to fit, and where to give up.
    public const double Overrun = 0.02;
    public const double OverrunPerFit = 0.2;
    public const double LongestOverrun = 4;

    // Sweeps of the first annealing, of a fresh start and of a reheat, and the most of the time for the last two.
    public const double FirstSweeps = 15;
    public const double FreshSweeps = 3000;
    public const double ReheatSweeps = 300;
    public const double FreshShare = 0.4;
    public const double ReheatShare = 0.05;

    // The LP: the offers that it has, in setup costs above those in use; its rounds; and the price of a mean demand in excess.
    public const double LpMargin = 0.02;
    public const int LpRounds = 5;
    public const double ExcessPrice = 100;

    // The MIP: its share of the steps, its offers, the runs that it frees at first, and the seconds that it should take.
    public const double Exchanging = 0.5;
    public const double MipMargin = 0.1;
    public const int FirstFreed = 40;
    public const double ExchangeSeconds = 0.3;

    // What sways the choice of runs to free, in setup costs: each period from the centre, and chance by item and by run.
    public const double Locality = 0.05;
    public const double Noise = 0.03;
}
