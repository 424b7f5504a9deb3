namespace Hybrid.Bounds.Routing;

/// <summary>An inequality that every plan keeps: a weighted sum of columns is at most a limit.</summary>
/// <param name="Key">Tells it from other rows.</param>
/// <param name="Terms">The columns and their weights.</param>
/// <param name="Limit">The right side.</param>
/// <param name="Fine">What a plan pays for each unit by which it breaks the row, and so the highest valid toll.</param>
internal sealed record Row(long Key, (int Column, double Weight)[] Terms, double Limit, double Fine = Row.HighestToll)
{
    /// <summary>Tolls rise without end where no plan exists, and must not overflow.</summary>
    public const double HighestToll = 1e18;

    /// <summary>A key from a kind and two numbers. Should two rows meet in one, the second is only left out.</summary>
    public static long KeyOf(RowKind kind, int place, int detail = 0) =>
        ((long)kind << 58) ^ ((long)place << 32) ^ (uint)(detail * 0x9E3779B1);
}

internal enum RowKind
{
    Own,
    Shared,
    SharedOvernight,
    Through,
    Count,
    Mixing,
}

/// <summary>A row's price, and the state of its ascent.</summary>
internal record struct Toll(Row Row)
{
    /// <summary>The toll that counts: the last step's result, carried on by momentum.</summary>
    public double Price { get; set; }

    public double WithoutMomentum { get; set; }

    public double Step { get; set; }

    /// <summary>A factor on the step, which grows while the toll is pushed one way.</summary>
    public double Boost { get; set; } = 1;

    /// <summary>The sum of its pushes since the last review.</summary>
    public double Pushed { get; set; }

    /// <summary>The sum of their sizes.</summary>
    public double Shaken { get; set; }

    /// <summary>For how many reviews it has been 0.</summary>
    public int Idle { get; set; }
}
