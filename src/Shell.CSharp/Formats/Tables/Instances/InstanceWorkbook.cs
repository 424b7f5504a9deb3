namespace Hybrid.Formats.Tables;

/// <summary>Writes an instance as a workbook: the facilities, and a wide sheet for each field that varies by period.</summary>
internal static class InstanceWorkbook
{
    public static void Write(Stream stream, Instance instance)
    {
        var periods = PeriodLabel.Of(instance);
        var wide = Field.All.Where(field => instance.Facilities.Any(facility => Varies(field, facility)))
            .OrderBy(field => field != Field.Demand)
            .Select(field => Wide(instance, field, periods))
            .ToList();
        OutputSheet[] list = wide.Count > 0 && Horizon.IsEvident(instance.PeriodLabels)
            ? []
            : [new OutputSheet("Periods", ["Period"], periods.Select(period => new object?[] { period }))];
        WorkbookWriter.Write(stream, [Facilities(instance), .. wide, .. list]);
    }

    private static OutputSheet Facilities(Instance instance)
    {
        // Empty columns show a planner what else can be filled in.
        var fields = Array.FindAll(
            Field.All,
            field => field.IsUsuallyFixed || instance.Facilities.Any(f => Constant(field, f) is not null));
        return new OutputSheet(
            "Facilities",
            ["Name", "Supplier", .. fields.Select(field => field.Title)],
            instance.Facilities.Select(f => (object?[])[f.Name, f.Supplier, .. fields.Select(field => Constant(field, f))]));
    }

    private static OutputSheet Wide(Instance instance, Field field, PeriodLabel[] periods) =>
        new(
            field.Title,
            ["Facility", .. periods],
            instance.Facilities.Where(f => Varies(field, f)).Select(f => (object?[])[f.Name, .. field.Get(f).ToArray(periods.Length)]));

    private static bool Varies(Field field, Facility facility) => field.Get(facility) is var values && !values.IsAlways(values[0]);

    private static double? Constant(Field field, Facility facility) =>
        Varies(field, facility) || field.Get(facility)[0].Equals(field.Blank) ? null : field.Get(facility)[0];
}
