using System.Globalization;

namespace Hybrid.Reports.WhatIf;

/// <summary>A new size for a limit: a quantity, or a percentage of today's. An infinite one removes the limit.</summary>
internal readonly record struct LimitChange(double Value, bool IsPercent)
{
    private const double LargestNumber = 1e12;

    public static LimitChange Removal { get; } = new(double.PositiveInfinity, IsPercent: false);

    /// <summary>Reads <c>500</c>, <c>120%</c> or <c>none</c>; null for anything else.</summary>
    public static LimitChange? Parse(string text)
    {
        text = text.Trim();
        if (text.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            return Removal;
        }

        // A sign is refused: +10% could mean 10% or 110% of today's.
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent | NumberStyles.AllowTrailingWhite;
        var isPercent = text.EndsWith('%');
        return double.TryParse(isPercent ? text[..^1] : text, Unsigned, CultureInfo.InvariantCulture, out var value)
            && value is >= 0 and <= LargestNumber
            ? new(value, isPercent)
            : null;
    }

    public static bool IsLimited(Series limit, int periods) => limit.ToArray(periods).Any(double.IsFinite);

    public Series Apply(Series limit, int periods)
    {
        var factor = Value / 100;
        double Scaled(double value) => double.IsFinite(value) ? Math.Min(value * factor, LargestNumber) : value;
        return !IsPercent ? Series.Constant(Value)
            : limit.IsConstant ? Series.Constant(Scaled(limit[0]))
            : Series.Of(limit.ToArray(periods).Select(Scaled));
    }

    /// <summary>Every limit that <see cref="ApplyToAll"/> changes.</summary>
    public static IEnumerable<Series> AllOf(Facility facility) =>
    [
        facility.Capacity,
        facility.StorageCapacity,
        .. facility.OtherSuppliers.Select(lane => lane.Capacity),
        .. facility.Items.Concat(facility.OtherSuppliers.SelectMany(lane => lane.Items))
            .SelectMany(terms => IsCarried(terms) ? [terms.Capacity, terms.StorageCapacity] : new[] { terms.StorageCapacity }),
    ];

    /// <summary>Changes the limits of a facility and of the lanes that lead to it, both the shared ones and the items' own.</summary>
    public Facility ApplyToAll(Facility facility, int periods)
    {
        var change = this;
        Series Changed(Series limit) => limit.IsAlways(double.PositiveInfinity) ? limit : change.Apply(limit, periods);
        ItemTerms Terms(ItemTerms terms) =>
            terms.WithCapacity(IsCarried(terms) ? Changed(terms.Capacity) : terms.Capacity)
                .WithStorageCapacity(Changed(terms.StorageCapacity));
        Lane Other(Lane lane) => lane.WithCapacity(Changed(lane.Capacity)).WithItems(lane.Items.Select(Terms));

        return facility.WithCapacity(Changed(facility.Capacity)).WithStorageCapacity(Changed(facility.StorageCapacity))
            .WithItems(facility.Items.Select(Terms)).WithOtherSuppliers(facility.OtherSuppliers.Select(Other));
    }

    public override string ToString() =>
        double.IsFinite(Value) ? $"at {Numbers.Text(Value, "#,0.######")}{(IsPercent ? "%" : "")}" : "removed";

    // An item's capacity of 0 says that a lane does not carry it, which no more capacity would change.
    private static bool IsCarried(ItemTerms terms) => !terms.Capacity.IsAlways(0);
}
