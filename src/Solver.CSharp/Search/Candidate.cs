using Hybrid.Search.Calendars;

namespace Hybrid.Search;

/// <summary>Calendars of the warehouses and the plant, with what is known of their cost above the network's base cost.</summary>
/// <param name="Calendars">Never changed once it is here.</param>
/// <param name="Estimate">The appraiser's figure.</param>
/// <param name="Prices">The appraiser's prices for it.</param>
internal sealed record Candidate(CalendarSet Calendars, double Estimate, float[] Prices)
{
    /// <summary>How far the cost is above the estimate; a guess until it is polished.</summary>
    public double Margin { get; init; }

    /// <summary>What the elite ranks by: the likely cost after enough polishing.</summary>
    public double Fitness { get; init; }

    public ulong Hash { get; } = Calendars.Hash();

    /// <summary>The retailers' calendars, once it has been polished.</summary>
    public CalendarSet? Retailers { get; init; }

    /// <summary>The exact cost with those retailers' calendars.</summary>
    public double Cost { get; init; } = double.PositiveInfinity;

    public int Polishes { get; init; }
}
