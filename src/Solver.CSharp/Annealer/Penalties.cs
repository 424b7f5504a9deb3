using System.Runtime.CompilerServices;

namespace Hybrid.Annealer;

/// <summary>
/// The augmented Lagrangian of the limits. A unit's price is a multiplier plus a multiple of the excess, so slack earns what
/// excess pays, and a move is judged by what it would cost once others have made room.
/// </summary>
internal sealed class Penalties(Graph graph)
{
    public double[] Multipliers { get; } = new double[graph.MultiplierCount];

    /// <summary>How fast prices rise with the excess, in multiples of each limit's slope.</summary>
    public double Stiffness { get; set; } = 1;

    /// <summary>A further price on any excess, in multiples of each limit's price. It drives out the last of it.</summary>
    public double Hardness { get; set; }

    /// <summary>
    /// The same for shortages alone. A small one may take new setups to cure, so it must cost more before the plan freezes.
    /// </summary>
    public double ShortageHardness { get; set; }

    /// <summary>If above 0, stock may pass its storage at this price alone. In an outline, that is stock kept at the leaves.</summary>
    public double OverflowPrice { get; set; }

    /// <summary>What it costs to take a limit's excess, which is negative for slack, from one value to another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Change(Limit limit, int t, double before, double after)
    {
        var (multiplier, slope) = (Multipliers[limit.Multipliers + t], Stiffness * limit.Slope);
        var (from, to) = (multiplier + (slope * before), multiplier + (slope * after));
        if (from <= 0 && to <= 0)
        {
            return 0;
        }

        (from, to) = (Math.Max(0, from), Math.Max(0, to));
        var flat = FlatPrice(limit) * (Math.Max(0, after - limit.Tolerance) - Math.Max(0, before - limit.Tolerance));
        return IsFlat(limit) ? flat : flat + ((to - from) * (to + from) / (2 * slope));
    }

    /// <summary>The price of one more unit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Marginal(Limit limit, int t, double excess) =>
        (IsFlat(limit) ? 0 : double.MaxNative(0, Multipliers[limit.Multipliers + t] + (Stiffness * limit.Slope * excess)))
        + (excess > limit.Tolerance ? FlatPrice(limit) : 0);

    public double FlatPrice(Limit limit) =>
        limit.Fine > 0 ? limit.Fine
        : IsFlat(limit) ? OverflowPrice * limit.Price
        : (Hardness + limit.Deterrent + (limit.Kind == LimitKind.Shortage ? ShortageHardness : 0)) * limit.Price;

    /// <summary>The slack below which a limit begins to have a price.</summary>
    public double Margin(Limit limit, int t) => Multipliers[limit.Multipliers + t] / (Stiffness * limit.Slope);

    /// <summary>Moves a multiplier some of the way to the present price.</summary>
    public void Learn(Limit limit, int t, double excess)
    {
        ref var multiplier = ref Multipliers[limit.Multipliers + t];
        multiplier += Tuning.Learning * Math.Max(-multiplier, Stiffness * limit.Slope * excess);
        multiplier = IsFlat(limit) || multiplier < 1e-4 * limit.Price ? 0 : multiplier;
    }

    private bool IsFlat(Limit limit) => limit.Fine > 0 || (OverflowPrice > 0 && limit.Kind == LimitKind.Storage);
}
