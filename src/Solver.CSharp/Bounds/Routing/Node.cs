using Hybrid.Resolved;

namespace Hybrid.Bounds.Routing;

/// <summary>A stock point, net of the stock that every plan holds there.</summary>
internal sealed class Node(int index, StockPoint point)
{
    public int Index => index;

    public StockPoint Point => point;

    /// <summary>The net demand by period; null if there is none.</summary>
    public double[]? Demand { get; set; }

    /// <summary>The most that the net stock can be at the end of each period; null without a limit of its own.</summary>
    public double[]? Room { get; set; }

    /// <summary>The ways in: supplies first, then inbound goods and shortage.</summary>
    public List<Arc> Arcs { get; } = [];

    public List<Arc> Outflows { get; } = [];

    /// <summary>Serving a period from the next one: backlog, or dipping into a safety stock that has a price.</summary>
    public Arc? Return { get; set; }

    /// <summary>The columns of its net stock, or -1 if no demand passes here.</summary>
    public int Stock { get; set; } = -1;

    /// <summary>The columns of what arrives and stays overnight, or -1 without a storage limit.</summary>
    public int Overnight { get; set; } = -1;

    /// <summary>Whether any row may hold its stock.</summary>
    public bool CountsStock { get; set; }

    /// <summary>Where the window begins: a demand pays shares here from so many periods before it is due.</summary>
    public int Earliest { get; set; }

    /// <summary>Where it ends; negative if goods may come late.</summary>
    public int Latest { get; set; } = int.MaxValue;

    /// <summary>The mean demand a period that passes here, if demands spread evenly over their routes.</summary>
    public double Volume { get; set; }

    /// <summary>What setups and stock typically add to a unit on its way here. Smoothing is in proportion to it.</summary>
    public double Scale { get; set; }

    public int Width => Earliest - Latest + 1;

    /// <summary>Set if its arcs are all the item's plants, and the free lanes from there are folded away.</summary>
    public Shortcuts? Shortcuts { get; set; }
}
