namespace Hybrid.Search;

/// <summary>How the three-level search breeds candidates. The numbers were set on samples of the paper's storage suite.</summary>
internal static class Tuning
{
    // A round's jobs for each thread, and the share of its explorations that start afresh.
    public const int ExplorationsPerThread = 10;
    public const int PolishesPerThread = 2;
    public const double FreshShare = 0.05;

    /// <summary>The share of the other explorations that descend. The rest restart.</summary>
    public const double Descending = 0.2;

    // An annealing's edits for each warehouse and period, its typical first temperature, and the share of it with the plant held.
    public const double Sweeps = 55;
    public const double Heat = 0.06;
    public const double PlantHeld = 0.7;

    /// <summary>The hottest restart is so many times the coolest.</summary>
    public const double HeatSpread = 4;

    // A fresh start is mostly fitted, and otherwise annealed from this temperature.
    public const double FreshFitting = 0.8;
    public const double FreshHeat = 0.4;

    // The scout's edits for each period, from a random plant calendar and from a good one.
    public const double FreshScouting = 15;
    public const double RestartScouting = 1.5;

    // A restart's window is the widest, or else one of so many narrow widths.
    public const double WideShare = 0.4;
    public const int Widest = 32;
    public const int Narrowest = 6;
    public const int NarrowWidths = 12;

    /// <summary>The share of the restarts that are fitted, where prices suffice. The rest are annealed.</summary>
    public const double FittingShare = 0.6;

    // The ways to disturb a restart, each as a share of those that the one before leaves.
    public const double Splicing = 0.3;
    public const double Rescouting = 0.35;
    public const double MovingPlant = 0.65;

    // The share of the restarts that hold the large warehouses, and of those that edit one first.
    public const double HoldingLarge = 0.4;
    public const double MovingLarge = 0.4;

    // A sketch is rough, most of all for large warehouses, so a fit may look worse by about so many warehouse setups.
    public const double FitTolerance = 0.3;
    public const double LargeFitTolerance = 1.2;

    // A descent's appraisals, its walks for each, their periods and most edits, and their temperatures.
    public const int DescentTries = 40;
    public const int WalksPerTry = 8;
    public const int DescentWidth = 4;
    public const int DescentEdits = 3;
    public const double DescentHeat = 0.06;
    public const double DescentHeatSpread = 16;

    /// <summary>The share of a margin that more polishing is expected to take away.</summary>
    public const double Narrowing = 0.4;

    /// <summary>Rounds without a fitter candidate before an elite has stalled; half its age at the last one is added.</summary>
    public const int Patience = 50;
}
