using System.Numerics;
using Hybrid.Search.Sketching;

namespace Hybrid.Search.Scouting;

/// <summary>The cycle tables of a few warehouses, a warehouse to each lane of a hardware vector.</summary>
internal sealed class CycleBlock
{
    private readonly Cell[][] _rows;

    public CycleBlock(CycleTable[] tables, int periods)
    {
        _rows = new Cell[periods + 1][];
        for (var order = -1; order < periods; order++)
        {
            _rows[order + 1] = new Cell[Math.Max(1, tables.Max(table => table.LastEnd(order)) - order)];
            for (var k = 0; k < _rows[order + 1].Length; k++)
            {
                _rows[order + 1][k] = Gather(tables, order, order + 1 + k);
            }
        }
    }

    /// <summary>The cycles that begin with an order, shortest first.</summary>
    public ReadOnlySpan<Cell> this[int order] => _rows[order + 1];

    private static Cell Gather(CycleTable[] tables, int order, int end)
    {
        var cell = default(Cell);
        for (var lane = 0; lane < tables.Length; lane++)
        {
            var entry = tables[lane][order, end];
            var overlap = entry.Gain > 0 ? entry.Overlap : 0;
            cell = new Cell(
                cell.Cost.WithElement(lane, (float)entry.Cost),
                cell.Level.WithElement(lane, (float)entry.Level),
                cell.Overlap.WithElement(lane, overlap),
                cell.Melting.WithElement(lane, overlap > 0 ? overlap / (3 * entry.Gain) : 0),
                cell.Gain.WithElement(lane, overlap > 0 ? entry.Gain : 0));
        }

        return cell;
    }

    /// <summary>
    /// One cycle, as in <see cref="CycleTable.Entry"/>. The share of the overlap that is lost at a price is the square root of the
    /// price times <paramref name="Melting"/>. A spare lane holds zeros.
    /// </summary>
    internal readonly record struct Cell(
        Vector<float> Cost, Vector<float> Level, Vector<float> Overlap, Vector<float> Melting, Vector<float> Gain);
}
