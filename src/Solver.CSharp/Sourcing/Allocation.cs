namespace Hybrid.Sourcing;

/// <summary>A part of a demand that one of its offers serves.</summary>
internal readonly record struct Share(int Demand, int Offer, double Part);

/// <summary>Who serves whom, by item, within the capacities. <paramref name="Prices"/> say what a unit of each capacity is worth.</summary>
internal sealed record Allocation(Share[][] Shares, double[] Prices, double Cost);
