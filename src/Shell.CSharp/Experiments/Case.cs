using System.Globalization;

namespace Hybrid.Experiments;

/// <summary>An instance under a set of limits. A null factor leaves that level as the file has it.</summary>
internal sealed record Case(string Instance, string Network, double? PlantFactor, double? WarehouseFactor, double? RetailerFactor)
{
    public static readonly string[] Columns = ["instance", "network", "plant_factor", "warehouse_factor", "retailer_factor"];

    /// <summary>Which levels have a storage limit.</summary>
    public string Storage => (WarehouseFactor, RetailerFactor) switch
    {
        (null, null) => "none",
        (_, null) => "warehouse",
        (null, _) => "retailer",
        _ => "both",
    };

    public bool LimitsStorage => (WarehouseFactor ?? RetailerFactor) is not null;

    /// <summary>What follows the instance's file in <c>hybrid solve</c>.</summary>
    public IEnumerable<string> Arguments =>
        new[]
        {
            ("--network", Network),
            ("--plant-factor", Cells.Number(PlantFactor)),
            ("--warehouse-factor", Cells.Number(WarehouseFactor)),
            ("--retailer-factor", Cells.Number(RetailerFactor)),
        }.Where(option => option.Item2 != "").SelectMany(option => new[] { option.Item1, option.Item2 });

    /// <summary>The same as <see cref="Arguments"/>, for reading the instance in this process.</summary>
    public ReadOptions Reading(ReadOptions others) => others with
    {
        Network = Network == "unbalanced" ? NetworkShape.Unbalanced : NetworkShape.Balanced,
        PlantFactor = PlantFactor,
        WarehouseFactor = WarehouseFactor,
        RetailerFactor = RetailerFactor,
    };

    public static Case Read(NamedRow row) => new(
        row.Required("instance"),
        row.Choice("network", "", "balanced", "unbalanced"),
        row.Number("plant_factor"),
        row.Number("warehouse_factor"),
        row.Number("retailer_factor"));

    public static string Show(double? factor) => factor?.ToString("0.00####", CultureInfo.InvariantCulture) ?? "none";

    public override string ToString() => string.Join(' ', [Instance, .. Arguments]);
}
