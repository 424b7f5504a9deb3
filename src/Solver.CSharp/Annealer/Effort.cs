namespace Hybrid.Annealer;

/// <summary>How long an annealing goes on: so many sweeps, or so many seconds if those pass first.</summary>
internal readonly record struct Effort(double Sweeps, double Seconds = double.PositiveInfinity)
{
    public Effort Part(double sweeps, double seconds) => new(Sweeps * sweeps, Seconds * seconds);

    /// <summary>The share that is spent.</summary>
    public double Spent(int sweeps, TimeSpan time) => Math.Max(sweeps / Sweeps, time.TotalSeconds / Seconds);
}
