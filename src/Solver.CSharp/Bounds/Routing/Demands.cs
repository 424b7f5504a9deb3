using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>One demand for each period at one node. Each finds its own way along the route, at its own shares.</summary>
internal sealed class Demands
{
    private Demands(Route route, double[] quantities, Slice? slice, int length)
    {
        (Route, Quantities, Slice) = (route, quantities, slice);
        (Weights, Softness, Reach) = (new float[length], new float[length], slice is null ? null : new float[2 * length]);
        var mean = route.End.Demand!.Sum() / route.End.Demand!.Count(quantity => quantity > 0);
        Array.Fill(Softness, (float)route.End.Scale);
        for (var due = 0; due < quantities.Length; due++)
        {
            // A small demand may need a large share for each unit, so it takes longer steps.
            Weights[due] = (float)quantities[due];
            Softness[due] *= quantities[due] > 0 ? (float)Math.Clamp(Math.Sqrt(mean / quantities[due]), 0.3, 1e4) : 1;
            Reach?[due] = due - slice!.FirstArrival[due];
            Reach?[length + due] = due - slice!.LastArrival[due];
        }

        Shares = new Shares(route, length);
    }

    public Route Route { get; }

    /// <summary>By due period.</summary>
    public double[] Quantities { get; }

    /// <summary>When each can arrive; null if at any time.</summary>
    public Slice? Slice { get; }

    /// <summary>The quantities, in whole vectors.</summary>
    public float[] Weights { get; }

    /// <summary>How many periods before it is due each may arrive: first the most, then the least.</summary>
    public float[]? Reach { get; }

    /// <summary>At a smoothing of 1, the difference in price within which a demand splits between two ways.</summary>
    public float[] Softness { get; }

    public Shares Shares { get; set; }

    /// <summary>A node's demands, in one set or in a set for each slice.</summary>
    public static IEnumerable<Demands> Of(Route route, FlowGraph graph, int blocks) =>
        Slices.Of(route.End, graph) is { } slices
            ? slices.Select(slice => new Demands(route, slice.Quantities, slice, blocks * Vector<float>.Count))
            : [new Demands(route, route.End.Demand!, null, blocks * Vector<float>.Count)];
}
