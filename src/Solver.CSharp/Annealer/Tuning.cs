using Hybrid.Search;

namespace Hybrid.Annealer;

/// <summary>The ways to change a supplier's calendar.</summary>
internal enum MoveKind
{
    Shift,
    ShiftRun,
    Add,
    Drop,

    /// <summary>Replaces a few orders by one fewer, evenly spaced.</summary>
    Thin,

    /// <summary>Replaces a few orders by one more, evenly spaced.</summary>
    Thicken,
    Resize,
    SwitchLane,
}

/// <summary>The first and last heat and stiffness of an annealing, and the edits of a supplier for each period of a sweep.</summary>
internal sealed record Schedule(double Hot, double Cold, double Soft, double Stiff, double EditRate, double Hard);

internal static class Tuning
{
    public static double E(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text, System.Globalization.CultureInfo.InvariantCulture) : value;

    public static readonly double ShortageDeterrent = E("DET", 10);
    public static readonly double LeafHeat = E("LH", 0.3);
    public static readonly double AllFollow = E("AF", 0.7);
    public static readonly double Mendable = E("MEND", 0.8);
    public static readonly int Widening = (int)E("WID", 4);
    public static readonly double Hot = E("HOT", 0.2);
    public static readonly double Warm = E("WARM", 0.1);
    public static readonly double Cold = E("COLD", 0.005);
    public static readonly double Soft = E("SOFT", 1);
    public static readonly double Stiff = E("STIFF", 30);
    public static readonly double Learning = E("LEARN", 0.2);
    public static readonly double Blur = E("BLUR", 0.5);
    public static readonly double Deep = E("DEEP", 0.6);
    public static readonly double EditRate = E("ER", 0.25);
    public static readonly double ItemDeep = E("IDEEP", 0.1);

    public static readonly int Nudges = (int)E("NUDGE", 4);
    public static readonly int HR = (int)E("HR", 3);
    public static readonly double H0 = E("H0", 0.1);
    public static readonly double HG = E("HG", 1.6);

    public static readonly double Fading = E("FADE", 0.93);
    public static readonly double Trust = E("TRUST", .7);

    public static readonly double Waste = E("WASTE", 0.35);
    public static readonly double Taken = E("TAKEN", 1);
    public static readonly int Families = (int)E("FAM", 6);
    public static readonly int MostItems = (int)E("MI", 10);

    public static readonly Schedule Outlining = new(E("SH", .3), E("SC", .03), E("SS", 3), E("ST", 30), E("SE", 1), E("SHD", 30));
    public static readonly Schedule Refining = new(E("FH", .04), E("FC", .005), E("FS", 3), E("FT", 50), E("FE", .5), E("FHD", 3));
    public static readonly Schedule Reheating = new(E("RH", .08), E("FC", .005), E("FS", 3), E("FT", 50), E("RE", .5), E("FHD", 3));
    public static readonly Schedule Polishing = new(E("PH", .03), E("PC", .003), E("FS", 3), E("FT", 50), E("FE", .5), E("FHD", 3));
    public static readonly double OutlineSweeps = E("OS", 10);
    public static readonly double OutlineShare = E("OSH", .5);
    public static readonly int Narrowest = (int)E("W0", 5);
    public static readonly int Widest = (int)E("W1", 13);
    public static readonly double Promise = E("PROM", .003);
    public static readonly double Glance = E("GL", 4);
    public static readonly double HeatSpread = E("HS", 6);
    public static readonly double RedrawSweeps = E("RDS", 80);
    public static readonly double ReheatSweeps = E("RHS", 20);
    public static readonly double RefineSweeps = E("RFS", 10);
    public static readonly double GlanceSweeps = E("GLS", 2);
    public static readonly double DearShortage = 8;
    public static readonly double Upward = E("UP", .7);
    public static readonly double Hope = E("HOPE", 1);

    public static readonly int PoolSize = (int)E("POOL", 4);
    public static readonly double FreshShare = E("FRESH", .3);
    public static readonly double StepShare = E("STEPSH", .05);
    public static readonly double LastShare = .6;
    public static readonly double FreshSweeps = E("SWEEPS", 40);
    public static readonly double PolishSweeps = E("PSW", 150);
    public static readonly double PolishShare = .45;
    public static readonly double Rough = .003;
    public static readonly double Focus = E("FOCUS", .7);
    public const int Constructions = 3;
    public const int ConstructionSweeps = 3;

    private static readonly (Operator Kind, int Weight)[] OperatorWeights =
        [(Operator.Reheat, (int)E("O1", 4)), (Operator.Redraw, (int)E("O2", 2)), (Operator.Cross, (int)E("O3", 3))];

    private static readonly Operator[] OperatorTable = [.. OperatorWeights.SelectMany(entry => Enumerable.Repeat(entry.Kind, entry.Weight))];

    public static Operator DrawOperator(ref Rng rng) => OperatorTable[rng.Below(OperatorTable.Length)];

    public static readonly double ManyLeaves = E("ML", 60);
    public static readonly double LeafPower = E("LP", 1);

    private static readonly (MoveKind Kind, int Weight)[] MoveWeights =
    [
        (MoveKind.Shift, 6), (MoveKind.ShiftRun, 2), (MoveKind.Add, 1), (MoveKind.Drop, 1), (MoveKind.Thin, 2), (MoveKind.Thicken, 2),
        (MoveKind.Resize, 4), (MoveKind.SwitchLane, 4),
    ];

    private static readonly MoveKind[] MoveTable = [.. MoveWeights.SelectMany(move => Enumerable.Repeat(move.Kind, move.Weight))];

    public static MoveKind DrawMove(ref Rng rng) => MoveTable[rng.Below(MoveTable.Length)];
}
