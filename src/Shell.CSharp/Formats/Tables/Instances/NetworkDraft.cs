namespace Hybrid.Formats.Tables;

/// <summary>The facilities that the tables have named.</summary>
internal sealed class NetworkDraft(List<FacilityDraft> facilities)
{
    public IReadOnlyList<FacilityDraft> Facilities => facilities;

    public FacilityIndex Index { get; } = new([.. facilities.Select(facility => facility.Name)]);

    /// <summary>The instance, unless this or any earlier step found an error.</summary>
    public Instance ToInstance(IReadOnlyList<string> periods, string files, Findings findings)
    {
        // A stand-in for an unknown supplier lets the rest of the tree be checked.
        var plant = facilities.Find(facility => facility.Supplier is null)?.Name;
        var built = facilities.Select(
            facility => facility.Build(SupplierOf(facility, findings) ?? (facility.Supplier is null ? null : plant)));
        var result = InstanceModule.create(periods, [.. built]);
        foreach (var error in result.IsError ? result.ErrorValue.ToList() : [])
        {
            if (error.Facility is { } i)
            {
                findings.Error(facilities[i].Place, $"the {error.Field} of {Spelling.Quote(facilities[i].Name)}: {error.Cause}");
            }
            else
            {
                findings.Error(files, error.ToString());
            }
        }

        findings.ThrowIfAny();
        return result.ResultValue;
    }

    private string? SupplierOf(FacilityDraft facility, Findings findings)
    {
        if (facility.Supplier is not { } name)
        {
            return null;
        }

        if (Index.Find(name) is >= 0 and var i)
        {
            return facilities[i].Name;
        }

        findings.Error(facility.Place, findings.IsFull ? "" : Index.WhyNot(name, "supplier"));
        return null;
    }
}
