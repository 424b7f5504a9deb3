using Hybrid.Resolved;

namespace Hybrid.Flows;

/// <summary>
/// Numbers the nodes of one item's flow: a facility's stock in each period; its demand, where that may be owed, so that what
/// is owed cannot be shipped or stored; and last the root, which feeds the plants and takes the last stock.
/// </summary>
internal sealed class Nodes
{
    private readonly int _periods;
    private readonly int[] _demandRow;
    private readonly List<int> _facilityOf;

    public Nodes(Network network)
    {
        (_periods, _facilityOf) = (network.Periods, [.. Enumerable.Range(0, network.Points.Length)]);
        _demandRow = [.. _facilityOf];
        for (var i = 0; i < _demandRow.Length; i++)
        {
            if (!network.Points[i].BacklogCost.IsAlways(double.PositiveInfinity) && !network.Points[i].Demand.IsAlways(0))
            {
                _demandRow[i] = _facilityOf.Count;
                _facilityOf.Add(i);
            }
        }

        Root = _facilityOf.Count * _periods;
    }

    public int Root { get; }

    /// <summary>A plant's supplier and the time after the horizon are the root.</summary>
    public int Stock(int facility, int period) => facility < 0 || period == _periods ? Root : (facility * _periods) + period;

    /// <summary>The stock's own node, where nothing may be owed.</summary>
    public int Demand(int facility, int period) => (_demandRow[facility] * _periods) + period;

    public bool MayOwe(int facility) => _demandRow[facility] != facility;

    public (int Facility, int Period) Place(int node) => (_facilityOf[node / _periods], node % _periods);
}
