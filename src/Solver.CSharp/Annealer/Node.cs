namespace Hybrid.Annealer;

/// <summary>
/// A stock point as the annealer sees it. A leaf supplies nobody and keeps its own limits. Any other node has a calendar, from which
/// its quantities follow, and may break its limits at a price. The integers are offsets of rows in a <see cref="State"/>.
/// </summary>
internal sealed class Node
{
    public required int Index { get; init; }

    public required int Point { get; init; }

    public required bool IsLeaf { get; init; }

    /// <summary>What leaves in each period whatever the search does, less what comes in: demand, inbound and firm orders.</summary>
    public required double[] Need { get; init; }

    public required double[] Demand { get; init; }

    public required double Opening { get; init; }

    /// <summary>The least stock allowed.</summary>
    public required double[] Low { get; init; }

    public required double[] Safety { get; init; }

    public required double[] Storage { get; init; }

    public required double[] Holding { get; init; }

    /// <summary>The price of a unit below <see cref="Safety"/>; 0 where <see cref="Low"/> enforces it.</summary>
    public required double[] Below { get; init; }

    /// <summary>A leaf's price of a unit owed; infinity where none may be.</summary>
    public required double[] Owe { get; init; }

    /// <summary>A leaf's price of a unit lost; null if none ever may be.</summary>
    public required double[]? Lose { get; init; }

    public required double Size { get; init; }

    /// <summary>The space that it shares with other items.</summary>
    public Limit? Space { get; set; }

    /// <summary>Its own storage capacity, unless it is a leaf or has none.</summary>
    public Limit? Ceiling { get; set; }

    /// <summary>That stock must not fall below <see cref="Low"/>; null for a leaf.</summary>
    public Limit? Shortage { get; set; }

    public Link[] Links { get; set; } = [];

    public Link[] Customers { get; set; } = [];

    /// <summary>The nodes of all items at its facility that have anything to do.</summary>
    public Node[] Siblings { get; set; } = [];

    /// <summary>Greater than that of each of its suppliers.</summary>
    public int Depth { get; set; }

    /// <summary>How many leaves reply when its calendar changes.</summary>
    public int Leaves { get; set; }

    /// <summary>About what passes through it in a period.</summary>
    public double Flow { get; set; }

    /// <summary>The cost at stake in one of its orders; its temperature is a share of that.</summary>
    public double Stake { get; set; }

    /// <summary>The same for an order of all its facility's items.</summary>
    public double JointStake { get; set; }

    /// <summary>Whether it is a leaf whose deliveries have a setup that items share.</summary>
    public bool OrdersJointly => IsLeaf && Links[0].Joint is not null && Flow > 0;

    /// <summary>Quantities below this are rounding noise.</summary>
    public double Tolerance { get; set; }

    /// <summary>The first period in which it has goods that it did not choose to order.</summary>
    public int FirstGift { get; set; }

    /// <summary>The least that it must have received by each period in any plan.</summary>
    public double[] Due { get; set; } = [];

    public bool IsCapacitated { get; set; }

    /// <summary>Its stock, less what it owes.</summary>
    public int Stock { get; set; }

    public int Lost { get; set; }

    /// <summary>Its customers' orders.</summary>
    public int Outflow { get; set; }

    /// <summary>The least stock that lets its calendar meet all later needs.</summary>
    public int Required { get; set; }

    /// <summary>The offset of its rows of prices and of target stock.</summary>
    public int Prices { get; set; }
}
