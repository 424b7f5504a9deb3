namespace Hybrid.Bounds.Routing;

/// <summary>The ascent's tuned numbers. No claim rests on any of them.</summary>
internal static class Tuning
{
    public const double SizePower = 0.5;
    public const int Slices = 4;
    public const double CyclesInWindow = 1.0;
    public const double EscapesTolerated = 0.002;
    public const double FlowPower = 1;
    public const double PayPower = 0.5;
    public const double PayWidth = 8;
    public const double SetupElasticity = 2;
    public const double SharedElasticity = 3;
    public const double ShareStep = 0.25;
    public const double TollStep = 0.3;
    public const double OverlapPower = 0.6;
    public const int CutSpan = 2;
    public const int LeafCutSpan = 2;
    public const double Violation = 0.02;
    public const double Drift = 0.8;
    public const double Smooth0 = 0.22;
    public const double SmoothN = 30;
    public const double SmoothP = 1.6;
    public const double MomC = 3;
    public const double MomMax = 0.97;
    public const double CutFrom = 20;
    public const double MostBoost = 30;
    public const double Boost = 1.5;
    public const double Steady = 0.9;
    public const double Unsteady = 0.5;
    public const double LeastBoost = 0.3;
    public const int Attempts = 4;
    public const int BranchSteps = 50;
    public const double BranchCoarsest = 0.04;
    public const double BranchFinest = 0.003;
    public const double BranchMomentum = 0.95;
    public const double Optimism = 3;
    public const double Prior = 1;
    public const double CostPower = 2;
    public const double Stall = 0.05;
    public const double LimitedElasticity = 1;
}
