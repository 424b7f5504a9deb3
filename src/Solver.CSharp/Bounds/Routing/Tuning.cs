namespace Hybrid.Bounds.Routing;

/// <summary>
/// The ascent's tuned numbers, set on the kinds of network that `generate` draws and on the paper's instances with storage limits.
/// No claim rests on any of them.
/// </summary>
internal static class Tuning
{
    // At the root, smoothing starts here and falls as a power of the steps, counted in so many.
    public const double FirstSmoothing = 0.22;
    public const double SmoothingSteps = 30;
    public const double SmoothingPower = 1.6;
    public const double MostMomentum = 0.97;

    /// <summary>The root ends when half as many steps again close less than this part of the gap.</summary>
    public const double Stall = 0.05;

    // Steps, against the longest that a lone price could take.
    public const double ShareStep = 0.25;
    public const double TollStep = 0.3;
    public const double Drift = 0.8;

    /// <summary>A toll's step falls by this power of the number of rows that share its columns.</summary>
    public const double OverlapPower = 0.6;

    // A toll's step grows while its pushes add up to more than the first part of their sizes, and shrinks below the second.
    public const double Steady = 0.9;
    public const double Unsteady = 0.5;
    public const double Boost = 1.5;
    public const double LeastBoost = 0.3;
    public const double MostBoost = 30;

    // How readily a setup opens: a plain one, one whose order has a limit, and a shared one.
    public const double SetupElasticity = 2;
    public const double LimitedElasticity = 1;
    public const double SharedElasticity = 3;

    /// <summary>About so many periods' demands pay towards one setup.</summary>
    public const int PayingPeriods = 8;

    /// <summary>A window widens when more than this part of its volume escapes it.</summary>
    public const double EscapesTolerated = 0.002;

    // Each slice costs as much time as the whole demand, so past so many stock points times periods there are fewer.
    public const int Slices = 4;
    public const int FewSlices = 2;
    public const int ManyDemands = 2500;

    /// <summary>The first step at which rounding rows are sought.</summary>
    public const int FirstRounding = 20;

    /// <summary>How far they look ahead, in windows.</summary>
    public const int RoundingSpan = 2;

    /// <summary>By what part of an order such a row must be broken to join.</summary>
    public const double Violation = 0.04;

    /// <summary>A row leaves after so many reviews without a toll.</summary>
    public const int IdleReviews = 2;

    // The ascent in a branch, and how often it is repeated at twice the length where there is nothing to split on.
    public const int BranchSteps = 50;
    public const double BranchCoarsest = 0.04;
    public const double BranchFinest = 0.003;
    public const double BranchMomentum = 0.95;
    public const int Attempts = 5;

    /// <summary>An untried setup is expected to gain this many times the mean, so that each gets its turn.</summary>
    public const double Optimism = 3;
}
