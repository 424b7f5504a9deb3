using Hybrid.Backends;
using Hybrid.Mip;
using Hybrid.Phases;

namespace Hybrid;

/// <summary>The ways to write the problem as a MIP.</summary>
public enum FormulationKind
{
    /// <summary>The echelon stock formulation, ES-LS, which the paper uses.</summary>
    Echelon,

    /// <summary>The standard formulation: smaller, with a much weaker relaxation.</summary>
    Standard,
}

/// <summary>Which setups relax-and-fix fixes after each subproblem.</summary>
public enum FixingStrategy
{
    /// <summary>Only those that are open, which keeps every later subproblem feasible.</summary>
    S1,

    /// <summary>Open and closed ones, which can lead to a dead end.</summary>
    S2,
}

/// <summary>Settings of the MIP phases. The defaults of the heuristic's parameters are the paper's.</summary>
public sealed record MipOptions
{
    /// <summary>The defaults of <c>hybrid solve</c>.</summary>
    public static MipOptions Default { get; } = new();

    /// <summary>How the problem is written as a MIP.</summary>
    public FormulationKind Formulation { get; init; } = FormulationKind.Echelon;

    /// <summary>
    /// Whether to count the setups that capacities force, tighten the setup rows and leave out the long (l,S) rows.
    /// False gives the formulations as the paper states them.
    /// </summary>
    public bool Strengthen { get; init; } = true;

    /// <summary>
    /// The back end: <c>scip</c> or <c>highs</c>, which are included, <c>auto</c> for both together, or <c>gurobi</c>, if it is installed.
    /// </summary>
    public string Solver { get; init; } = Backend.Auto;

    /// <summary>Which setups relax-and-fix fixes.</summary>
    public FixingStrategy Strategy { get; init; } = FixingStrategy.S1;

    /// <summary>How many periods stay integer in a subproblem of relax-and-fix.</summary>
    public int RfWindow { get; init; } = 5;

    /// <summary>How many periods relax-and-fix fixes, and moves on by, after each subproblem.</summary>
    public int RfStep { get; init; } = 3;

    /// <summary>
    /// The hybrid's time for relax-and-fix; null for a tenth of the time limit, rounded up to whole seconds,
    /// and more where its LPs need it.
    /// </summary>
    public TimeSpan? RfTimeLimit { get; init; }

    /// <summary>How many periods are free in a subproblem of fix-and-optimize, at first.</summary>
    public int FoWindow { get; init; } = 5;

    /// <summary>How many periods fix-and-optimize moves on by, at first.</summary>
    public int FoStep { get; init; } = 3;

    /// <summary>How much the window grows after a round without improvement.</summary>
    public int FoWindowGrowth { get; init; } = 1;

    /// <summary>How much the step grows after a round without improvement.</summary>
    public int FoStepGrowth { get; init; }

    /// <summary>How many rounds of fix-and-optimize must fit in its time.</summary>
    public int FoMinRounds { get; init; } = 2;

    /// <summary>Throws <see cref="ArgumentException"/>, with a message for users, if the settings cannot work.</summary>
    public void Validate()
    {
        Require(Enum.IsDefined(Formulation), "the formulation must be echelon or standard");
        Require(Enum.IsDefined(Strategy), "the strategy must be S1 or S2");
        Require(
            Solver?.ToUpperInvariant() is "AUTO" or "SCIP" or "HIGHS" or "GUROBI",
            $"unknown solver \"{Solver}\": choose auto, scip, highs or gurobi");
        RequireWindow("relax-and-fix", RfWindow, RfStep);
        RequireWindow("fix-and-optimize", FoWindow, FoStep);
        Require(RfTimeLimit is null || RfTimeLimit > TimeSpan.Zero, "the time limit of relax-and-fix must be above 0");
        Require(FoWindowGrowth >= 0 && FoStepGrowth >= 0, "the growth of fix-and-optimize's window and step must not be negative");
        Require(
            FoStepGrowth <= FoWindowGrowth,
            $"the step growth of fix-and-optimize ({FoStepGrowth}) is larger than its window growth ({FoWindowGrowth}), " +
            "so periods would be skipped");
        Require(FoMinRounds >= 1, "fix-and-optimize needs at least 1 round");

        // The others are included, and a run that does not need them goes on without.
        if (Solver?.ToUpperInvariant() is "GUROBI")
        {
            Backend.Require(Solver);
        }
    }

    /// <summary>The phase that a method runs with these settings. <see cref="Method.Auto"/> gives the paper's hybrid.</summary>
    public Phase PhaseOf(Method method)
    {
        var (windows, fixClosed) = (new Windows(RfWindow, RfStep), Strategy == FixingStrategy.S2);
        var improving = Methods.improving(new Windows(FoWindow, FoStep), new Windows(FoWindowGrowth, FoStepGrowth), FoMinRounds);
        return method switch
        {
            Method.Mip => PhaseModule.whole,
            Method.Rf => PhaseModule.orWhole(Methods.building(windows, fixClosed)),
            Method.Fo => improving,
            _ => Methods.hybrid(windows, fixClosed, RfTimeLimit, improving),
        };
    }

    internal Formulation Formulate(Instance instance) =>
        (Formulation == FormulationKind.Echelon ? Mip.Formulation.Echelon(instance) : Mip.Formulation.Standard(instance))
        .WithStrengthening(Strengthen);

    private static void RequireWindow(string phase, int window, int step)
    {
        Require(window >= 1 && step >= 1, $"the window and the step of {phase} must be at least 1");
        Require(step <= window, $"the step of {phase} ({step}) is larger than its window ({window}), so periods would be skipped");
    }

    private static void Require(bool holds, string message)
    {
        if (!holds)
        {
            throw new ArgumentException(message);
        }
    }
}
