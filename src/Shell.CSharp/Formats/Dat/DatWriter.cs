namespace Hybrid.Formats.Dat;

/// <summary>Writes the benchmark format, and refuses an instance whose plans would change on the way.</summary>
internal static class DatWriter
{
    public static void Write(string path, Instance instance)
    {
        if (Obstacle(instance) is { } obstacle)
        {
            throw new InputException($"{path}: a .dat file cannot hold {obstacle}; write .json instead");
        }

        var warehouses = instance.CustomersOf(instance.Plant).Count;
        AtomicFile.Write(path, stream =>
        {
            using var text = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
            void WriteSeries(Series series) => text.WriteLine(string.Join(' ', series.ToArray(instance.Periods).Select(Spelling.Number)));

            text.WriteLine($"{instance.Facilities.Count - 1 - warehouses} {instance.Periods} 0 1 {warehouses}");
            foreach (var i in instance.TopDown)
            {
                var facility = instance.Facilities[i];
                text.WriteLine($"{(i == instance.Plant ? "0" : facility.Name)} {Spelling.Number(facility.HoldingCost[0])}");
                WriteSeries(facility.SetupCost);
                if (instance.LevelOf(i) == 2)
                {
                    WriteSeries(facility.Demand);
                }
            }

            text.Flush();
            TextFile.RequireReadable(stream);
        });
    }

    /// <summary>The network that a reader must be told, or null if the instance has neither.</summary>
    public static NetworkShape? ShapeOf(Instance instance)
    {
        int[] sizes = [.. instance.CustomersOf(instance.Plant).Select(w => instance.CustomersOf(w).Count)];
        bool Is(NetworkShape shape) => GroupSizes.ofNetwork(shape, sizes.Length, sizes.Sum()).SequenceEqual(sizes);

        return instance.Levels != 3 || sizes.Contains(0) ? null
            : Is(NetworkShape.Balanced) ? NetworkShape.Balanced
            : Is(NetworkShape.Unbalanced) ? NetworkShape.Unbalanced
            : null;
    }

    private static string? Obstacle(Instance instance)
    {
        if (instance.Items.Count > 0 || instance.Plants.Count > 1)
        {
            return instance.Items.Count > 0 ? "items" : "several plants";
        }

        if (ShapeOf(instance) is null)
        {
            return "this network, only the balanced and the unbalanced one of three levels";
        }

        return instance.Facilities
            .Select((facility, i) =>
                Obstacle(facility, instance.LevelOf(i)) is { } what ? $"the {what} of {Spelling.Quote(facility.Name)}" : null)
            .FirstOrDefault(obstacle => obstacle is not null);
    }

    private static string? Obstacle(Facility facility, int level) =>
        level > 0 && (facility.Name == DatReader.PlantName || !DatWords.IsWord(facility.Name)) ? "name"
        : facility.OtherSuppliers.Count > 0 ? "otherSuppliers"
        : facility.OpeningStock != 0 ? "openingStock"
        : facility.LeadTime != 0 ? "leadTime"
        : !facility.HoldingCost.IsAlways(facility.HoldingCost[0]) ? "varying holdingCost"
        : Array.Find(SeriesField.All, field =>
            field.IsSetIn(facility) && (field.Name, level) is not (("setupCost" or "holdingCost", _) or ("demand", 2)))?.Name;
}
