namespace Hybrid.Annealer;

/// <summary>A valid plan as the values of a <see cref="State"/>, with the multipliers that its limits had before hardening.</summary>
internal sealed record Solution(double[] Values, double[] Multipliers, double Cost);
