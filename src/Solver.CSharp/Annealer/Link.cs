namespace Hybrid.Annealer;

/// <summary>A supply as the annealer sees it. Every row goes by the period of arrival, and leaves out firm orders.</summary>
internal sealed class Link
{
    /// <summary>The floor of a period without an order.</summary>
    public const double Closed = -1;

    /// <summary>The floor of an order that takes all that its capacity and the storage allow.</summary>
    public const double Fill = double.MaxValue;

    /// <summary>-1 for the link from a supplier to the leaf that stands for its own demand.</summary>
    public required int Supply { get; init; }

    public required Node? From { get; init; }

    public required Node To { get; init; }

    public required int Lead { get; init; }

    public required double[] Setup { get; init; }

    public required double[] Unit { get; init; }

    /// <summary>The largest order, a whole multiple; 0 where there can be none.</summary>
    public required double[] Most { get; init; }

    public required double[] Least { get; init; }

    public required double[] Multiple { get; init; }

    public required double[] SetupTime { get; init; }

    public required double[] Use { get; init; }

    public required bool HasLots { get; init; }

    public JointSetup? Joint { get; init; }

    public Limit? Load { get; init; }

    /// <summary>The offset of its orders in a <see cref="State"/>.</summary>
    public int Orders { get; set; }

    /// <summary>The offset of its calendar: the least of each order, where 0 orders as late as possible. A leaf has none.</summary>
    public int Floors { get; set; }

    /// <summary>The least order from this quantity up that keeps the minimum and the multiple, or the largest order.</summary>
    public double RoundUp(int t, double quantity)
    {
        if (HasLots)
        {
            quantity = Math.Max(quantity, Least[t]);
            quantity = Multiple[t] > 0 ? Multiple[t] * Math.Ceiling((quantity - To.Tolerance) / Multiple[t]) : quantity;
        }

        return Math.Min(quantity, Most[t]);
    }
}

/// <summary>A setup that items share, with the offset of the count of those that order.</summary>
internal sealed record JointSetup(double[] Cost, int Count);
