namespace Hybrid.Benchmarks;

internal static class Samples
{
    public static Func<bool> Never { get; } = () => false;

    /// <summary>The paper's distributions, with plant and warehouse factors of 1.75.</summary>
    public static Instance Limited(int retailers, int warehouses, int periods) => LevelLimits.WithFactor(
        LevelLimits.WithFactor(Generator.Create(retailers, warehouses, periods).Generate(1), Role.Plant, 1.75), Role.Warehouse, 1.75);
}
