namespace Hybrid.Mip;

/// <summary>A program's LPs, one for each thread. Each is built when it is first needed.</summary>
internal sealed class Dives : IDisposable
{
    // Each LP takes as much memory as the first, and must solve the root for itself.
    private const int Most = 4;

    public Dives(ReducedProgram reduced, int[] calendarOf, int threads)
    {
        Reduced = reduced;
        All = [.. Enumerable.Range(0, Math.Min(threads, Most)).Select(_ => new Lazy<Dive>(() => new Dive(reduced, calendarOf)))];
    }

    public ReducedProgram Reduced { get; }

    public IReadOnlyList<Lazy<Dive>> All { get; }

    public Dive First => All[0].Value;

    public void Dispose()
    {
        foreach (var dive in All.Where(dive => dive.IsValueCreated))
        {
            dive.Value.Dispose();
        }
    }
}
