namespace Hybrid.Mip;

/// <summary>An order's columns: its quantity, its own setup, its lane's, and its packs. Those that the model lacks are -1.</summary>
internal readonly record struct OrderColumns(int Supply, int Period, int Order, int Setup, int LaneSetup, int Packs)
{
    /// <summary>The binary that the order needs, or -1.</summary>
    public int Gate => Setup >= 0 ? Setup : LaneSetup;

    /// <summary>By supply, and within that by period.</summary>
    public static OrderColumns[] Of(Resolved.Network network, Matrix matrix) =>
    [
        .. from s in Enumerable.Range(0, network.Supplies.Length)
           from t in Enumerable.Range(0, network.Periods)
           select new OrderColumns(
               s,
               t,
               matrix.Find(Variable.NewOrder(s, t)),
               matrix.Find(Variable.NewSetup(s, t)),
               matrix.Find(Variable.NewLaneSetup(network.Supplies[s].Lane, t)),
               matrix.Find(Variable.NewPacks(s, t))),
    ];
}
