namespace Hybrid.Runs;

/// <summary>Spreads numbered jobs over a fixed number of threads.</summary>
internal static class Crew
{
    /// <summary>Starts the jobs in order. Each is told its own number and that of its thread, for scratch space.</summary>
    public static void For(int jobs, int threads, Action<int, int> work)
    {
        var taken = -1;
        Parallel.For(0, Math.Min(jobs, threads), thread =>
        {
            for (int job; (job = Interlocked.Increment(ref taken)) < jobs;)
            {
                work(job, thread);
            }
        });
    }
}
