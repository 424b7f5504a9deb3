namespace Hybrid.Annealer;

/// <summary>How an annealing goes from its first sweep to its last.</summary>
/// <param name="Hot">The first heat.</param>
/// <param name="Cold">The last heat.</param>
/// <param name="Soft">The first stiffness of the limits.</param>
/// <param name="Stiff">The last stiffness.</param>
/// <param name="EditRate">The changes tried on each supplier's calendar, for each period of a sweep.</param>
/// <param name="Hard">The last hardness of a shortage.</param>
internal sealed record Schedule(double Hot, double Cold, double Soft, double Stiff, double EditRate, double Hard);

/// <summary>The annealer's operators and numbers. They were set on the medium and large kinds of docs/benchmarks.md, with seed 1.</summary>
internal static class Tuning
{
    // The pool, and the shares of the time for fresh starts, for polishing a plan from elsewhere, and at most for one operator.
    public const int PoolSize = 4;
    public const double FreshShare = 0.3;
    public const double PolishShare = 0.45;
    public const double StepShare = 0.05;

    /// <summary>No annealing plans on more than this share of the time left, since hardening follows it.</summary>
    public const double LastShare = 0.6;

    /// <summary>From this share of the time on, only the best solution is worked on.</summary>
    public const double Focus = 0.7;

    /// <summary>A plan from elsewhere that polishing improves by this share is rough, and fresh starts may beat it.</summary>
    public const double Rough = 0.003;

    // Sweeps. An outline takes so many times those of the fresh start, in its share of the time.
    public const double FreshSweeps = 40;
    public const double OutlineSweeps = 10;
    public const double OutlineShare = 0.5;
    public const double PolishSweeps = 150;
    public const double RedrawSweeps = 80;
    public const double ReheatSweeps = 20;
    public const double RefineSweeps = 10;
    public const double GlanceSweeps = 2;
    public const int ConstructionSweeps = 3;
    public const int Constructions = 3;

    // The periods that an operator works on.
    public const int Narrowest = 5;
    public const int Widest = 13;

    /// <summary>A child is hardened only if it is within this share of its parent's cost, in the periods worked on.</summary>
    public const double Promise = 0.003;

    /// <summary>After a glance, it may be so many times as far.</summary>
    public const double Glance = 4;

    /// <summary>The hottest reheat is so many times the coolest.</summary>
    public const double HeatSpread = 6;

    /// <summary>The chance of a move's plain form: all customers follow, the lane is the one in use, and suppliers may reply.</summary>
    public const double Usual = 0.7;

    // The chance that a change of one item's calendar reaches its customers, where it is alone and where it is one of several.
    // Above so many leaves it falls in proportion.
    public const double Deep = 0.6;
    public const double ItemDeep = 0.1;
    public const double ManyLeaves = 60;

    // A change for all items is nearly always deep. Above so many items it is tried less often, in proportion.
    public const double JointDeep = 0.9;
    public const double ManyItems = 8;

    public const double LeafHeat = 0.3;
    public const double Blur = 0.5;
    public const int Widening = 4;
    public const double FinestResize = 0.03;
    public const double FinestNudge = 0.01;
    public const double LongShift = 0.15;
    public const int LongestSwitch = 5;

    /// <summary>The share of a move's penalties that a second reply of the leaves is hoped to remove.</summary>
    public const double Mendable = 0.8;

    // The share of a refused edit's cost that is remembered, and what is left of that each time that it rules the edit out.
    public const float Trust = 0.7f;
    public const float Fading = 0.93f;

    /// <summary>How far a multiplier moves towards its limit's price in a sweep.</summary>
    public const double Learning = 0.2;

    /// <summary>The hardness of a shortage at a supplier that could simply order more.</summary>
    public const double ShortageDeterrent = 10;

    // Hardening: the first hardness and its growth a round, a leaf's nudges for each reply, and the rounds before calendars change.
    public const double FirstHardness = 0.1;
    public const double Hardening = 1.6;
    public const int MostHardenings = 24;
    public const int Nudges = 4;
    public const int GentleRounds = 3;

    /// <summary>Above so many nodes, hardening takes two rounds at once.</summary>
    public const int ManyNodes = 20_000;

    // The outline: up to so many items stay apart, and more form so many families.
    public const int MostItems = 10;
    public const int Families = 6;

    /// <summary>The share of a leaf's setup cost that each cycle of its supplier wastes.</summary>
    public const double Waste = 0.35;

    /// <summary>Every other annealing of the outline lets stock overflow, at about this many periods' holding a unit.</summary>
    public const double Overflow = 0.4;

    /// <summary>With several items, the outline leaves out a shortage that costs more than so many times a period's holding.</summary>
    public const double DearShortage = 8;

    public static Weighted<Operator> Operators { get; } = new(
        (Operator.Reheat, 4), (Operator.Redraw, 2), (Operator.Cross, 3), (Operator.Round, 3));

    public static Weighted<MoveKind> Moves { get; } = new(
        (MoveKind.Shift, 6), (MoveKind.ShiftRun, 2), (MoveKind.Add, 1), (MoveKind.Drop, 1), (MoveKind.Thin, 2), (MoveKind.Thicken, 2),
        (MoveKind.Resize, 4), (MoveKind.SwitchLane, 4));

    public static Schedule Outlining { get; } = new(Hot: 0.3, Cold: 0.03, Soft: 3, Stiff: 30, EditRate: 1.7, Hard: 30);

    public static Schedule Refining { get; } = new(Hot: 0.04, Cold: 0.005, Soft: 3, Stiff: 50, EditRate: 0.8, Hard: 3);

    public static Schedule Reheating { get; } = Refining with { Hot = 0.08 };

    public static Schedule Polishing { get; } = Refining with { Hot = 0.03, Cold = 0.003 };
}
