using System.Diagnostics;

namespace Hybrid.Mip;

/// <summary>
/// Runs work that may not answer to a time limit, such as a solver, and returns in time whatever it does.
/// Work that is left behind ends on its own thread and can no longer publish anything.
/// </summary>
internal sealed class Watchdog
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(10);
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(250);

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly Lock _gate = new();
    private readonly TimeSpan _budget;
    private volatile bool _abandoned;

    private Watchdog(TimeSpan budget, CancellationToken stopping) => (_budget, Stopping) = (budget, stopping);

    /// <summary>Asks the work to publish what it has and end.</summary>
    public CancellationToken Stopping { get; }

    public bool Abandoned => _abandoned;

    public TimeSpan Remaining => _budget - Stopwatch.GetElapsedTime(_started);

    public static void Run(TimeSpan budget, Func<bool> shouldStop, Action<Watchdog> work)
    {
        using var stopping = new CancellationTokenSource();
        var watchdog = new Watchdog(budget, stopping.Token);
        var worker = Task.Factory.StartNew(
            () => work(watchdog), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var ended = false;
        while (!ended && watchdog.Remaining > TimeSpan.Zero && !shouldStop())
        {
            ended = Task.WaitAny([worker], Poll) == 0;
        }

        stopping.Cancel();
        ended = ended || Task.WaitAny([worker], Grace) == 0;
        watchdog.Publish(() => watchdog._abandoned = true);
        if (ended && worker.Exception?.InnerException is not OperationCanceledException)
        {
            worker.GetAwaiter().GetResult();
        }
    }

    /// <summary>Does something that the caller can see, unless the caller has moved on.</summary>
    public void Publish(Action action)
    {
        lock (_gate)
        {
            if (!_abandoned)
            {
                action();
            }
        }
    }
}
