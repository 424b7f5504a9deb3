namespace Hybrid.Formats.Tables;

/// <summary>A table to write. A value is a string, a number, a <see cref="PeriodLabel"/>, or null for an empty cell.</summary>
internal sealed record OutputSheet(string Name, object?[] Header, IEnumerable<object?[]> Rows)
{
    /// <summary>Whether a worksheet's header has buttons to sort and filter by.</summary>
    public bool Filtered { get; init; }
}

/// <summary>A value, or null, in a workbook's cell that is shaded for the user to fill in.</summary>
internal sealed record Wanted(object? Value = null);

/// <summary>A period's label, which unlike a name may become a date or a number in a spreadsheet.</summary>
internal sealed record PeriodLabel(string Text)
{
    public static PeriodLabel[] Of(Instance instance) => [.. instance.PeriodLabels.Select(label => new PeriodLabel(label))];
}
