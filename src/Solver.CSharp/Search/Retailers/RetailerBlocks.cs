using System.Numerics;
using Hybrid.Layout;

namespace Hybrid.Search.Retailers;

/// <summary>A warehouse's retailers in blocks, a retailer to each lane of a hardware vector.</summary>
internal sealed class RetailerBlocks
{
    private readonly Cell[] _cells;
    private readonly int _periods;

    public RetailerBlocks(Site warehouse)
    {
        _periods = warehouse.Setup.Length;
        Count = (warehouse.Customers.Length + Lanes - 1) / Lanes;
        _cells = new Cell[Count * _periods];
        var floats = System.Runtime.InteropServices.MemoryMarshal.Cast<Cell, float>(_cells.AsSpan());
        for (var r = 0; r < warehouse.Customers.Length; r++)
        {
            var retailer = warehouse.Customers[r];
            for (var t = 0; t < _periods; t++)
            {
                var at = ((((r / Lanes) * _periods) + t) * 4 * Lanes) + (r % Lanes);
                floats[at] = (float)(retailer.Demand[t + 1] - retailer.Demand[t]);
                floats[at + Lanes] = (float)retailer.Setup[t];
                floats[at + (2 * Lanes)] = (float)retailer.Rate(t);
                floats[at + (3 * Lanes)] = retailer.Reach(t, retailer.Capacity(t));
            }
        }
    }

    public static int Lanes => Vector<float>.Count;

    public int Count { get; }

    public ReadOnlySpan<Cell> this[int block] => _cells.AsSpan(block * _periods, _periods);

    /// <summary>One period of one block. A spare lane holds zeros: no demand, and no reach.</summary>
    internal readonly record struct Cell(Vector<float> Demand, Vector<float> Setup, Vector<float> Rate, Vector<float> Reach);
}
