namespace Hybrid.Annealer;

internal enum LimitKind
{
    Storage,
    Load,

    /// <summary>A supplier's stock must not run out.</summary>
    Shortage,
}

/// <summary>A cap in each period that the annealer may break, at the price of an augmented Lagrangian.</summary>
internal sealed class Limit(double[] cap, int multipliers)
{
    public double[] Cap => cap;

    /// <summary>The offset of its multipliers.</summary>
    public int Multipliers => multipliers;

    /// <summary>For a shared limit, the offset of what is used of it.</summary>
    public int Used { get; init; }

    /// <summary>The true cost of a unit above the cap, where best effort allows that; otherwise 0.</summary>
    public double Fine { get; init; }

    public LimitKind Kind { get; init; }

    /// <summary>What a unit above the cap costs at every temperature, in multiples of <see cref="Price"/>.</summary>
    public double Deterrent { get; init; }

    /// <summary>The size of a unit's price.</summary>
    public double Price { get; set; }

    /// <summary>How fast the price rises with the excess, at a stiffness of 1.</summary>
    public double Slope { get; set; }

    public double Tolerance { get; set; }
}
