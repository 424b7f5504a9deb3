using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>One demand for each period at one node. Each finds its own way along the route, at its own shares.</summary>
internal sealed class Demands
{
    private Demands(Route route, double[] quantities, int[]? firstArrival, int length)
    {
        (Route, Quantities, FirstArrival) = (route, quantities, firstArrival);
        (Weights, Softness, Reach) = (new float[length], new float[length], firstArrival is null ? null : new float[length]);
        var mean = route.End.Demand!.Sum() / route.End.Demand!.Count(quantity => quantity > 0);
        Array.Fill(Softness, (float)route.End.Scale);
        for (var due = 0; due < quantities.Length; due++)
        {
            // A small demand may need a large share for each unit, so it takes longer steps.
            Weights[due] = (float)quantities[due];
            Softness[due] *= quantities[due] > 0 ? (float)Math.Clamp(Math.Pow(mean / quantities[due], Tuning.SizePower), 0.3, 1e4) : 1;
            Reach?[due] = due - firstArrival![due];
        }

        Shares = new Shares(route, length);
    }

    public Route Route { get; }

    /// <summary>By due period.</summary>
    public double[] Quantities { get; }

    /// <summary>The first period in which each could be on the shelf, if the shelf is first in, first out; null without a limit.</summary>
    public int[]? FirstArrival { get; }

    /// <summary>The quantities, in whole vectors.</summary>
    public float[] Weights { get; }

    /// <summary>How many periods before it is due each may arrive.</summary>
    public float[]? Reach { get; }

    /// <summary>At a smoothing of 1, the difference in price within which a demand splits between two ways.</summary>
    public float[] Softness { get; }

    public Shares Shares { get; set; }

    /// <summary>A node's demands. Where a shelf holds only a part of one, the parts go to different sets.</summary>
    public static IEnumerable<Demands> Of(Route route, FlowGraph graph, int blocks)
    {
        var (node, length) = (route.End, blocks * Vector<float>.Count);
        if (node is not { Room: { } room, Outflows.Count: 0 } || !graph.StrictStorage)
        {
            return [new Demands(route, node.Demand!, null, length)];
        }

        var (quantities, arrivals) = Slice(node.Demand!, room, Math.Max(8, 2 * node.Earliest));
        return Enumerable.Range(0, Tuning.Slices)
            .Where(slice => Array.Exists(quantities[slice], quantity => quantity > 0))
            .Select(slice => new Demands(route, quantities[slice], arrivals[slice], length));
    }

    /// <summary>Cuts each demand where the first period in which it fits on the shelf changes.</summary>
    private static (double[][] Quantities, int[][] Arrivals) Slice(double[] demand, double[] room, int farthest)
    {
        var periods = demand.Length;
        var (total, most) = (new double[periods + 1], new double[periods]);
        for (var t = 0; t < periods; t++)
        {
            total[t + 1] = total[t] + demand[t];
        }

        var noise = 10 * (Netting.Noise + (1e-9 * total[^1]));
        for (var t = periods - 1; t >= 0; t--)
        {
            most[t] = Math.Min(total[t + 1] + room[t], t + 1 < periods ? most[t + 1] : double.PositiveInfinity);
        }

        var quantities = Enumerable.Range(0, Tuning.Slices).Select(_ => new double[periods]).ToArray();
        var arrivals = Enumerable.Range(0, Tuning.Slices).Select(_ => new int[periods]).ToArray();
        for (int due = 0, first = 0; due < periods; due++)
        {
            while (first < due && most[first] + noise < total[due + 1] && most[first] <= total[due] + noise)
            {
                first++;
            }

            // From the last unit down. What is left when the slices run out may arrive as early as the first unit.
            var (top, arrival, rest) = (total[due + 1], due, demand[due] == 0);
            for (var slice = 0; !rest; slice++)
            {
                while (arrival > first && most[arrival - 1] + noise >= top)
                {
                    arrival--;
                }

                rest = slice == Tuning.Slices - 1 || arrival == first || due - arrival > farthest;
                var bottom = rest ? total[due] : most[arrival - 1];
                (quantities[slice][due], arrivals[slice][due], top) = (top - bottom, rest ? first : arrival, bottom);
            }
        }

        return (quantities, arrivals);
    }
}
