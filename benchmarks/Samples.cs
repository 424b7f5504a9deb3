using Hybrid.Layout;
using Hybrid.Search;

namespace Hybrid.Benchmarks;

internal static class Samples
{
    public static Func<bool> Never { get; } = () => false;

    /// <summary>200 retailers, 20 warehouses and 30 periods.</summary>
    public static SearchModel Model()
    {
        var network = new ThreeLevels(Limited(200, 20, 30));
        return SearchModel.Build(network, new Scales(network), 1, Never)!;
    }

    /// <summary>The paper's distributions, with plant and warehouse factors of 1.75.</summary>
    public static Instance Limited(int retailers, int warehouses, int periods) => LevelLimits.WithFactor(
        LevelLimits.WithFactor(Generator.Create(retailers, warehouses, periods).Generate(1), Role.Plant, 1.75), Role.Warehouse, 1.75);
}
