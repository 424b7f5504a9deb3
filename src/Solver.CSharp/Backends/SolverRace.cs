namespace Hybrid.Backends;

/// <summary>SCIP, and HiGHS beside it on a second thread once a MIP proves not to be quick. The first proof ends both.</summary>
internal static class SolverRace
{
    private static readonly TimeSpan HeadStart = TimeSpan.FromMilliseconds(50);
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(50);

    // HiGHS can answer an interrupt seconds late. It is then left to end by itself, and sits out until it has.
    [ThreadStatic]
    private static Task? _straggler;

    public static MipAnswer Solve(LinearProgram program, MipSettings settings, CancellationToken cancellation)
    {
        if (_straggler is { IsCompleted: false })
        {
            return Backend.Solve(Backend.Scip, program, settings, cancellation);
        }

        var decided = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var helper = Task.Factory.StartNew(Help, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var first = Backend.Solve(Backend.Scip, program, settings, decided.Token);
        decided.Cancel();
        var second = !first.IsProof && helper.Wait(Grace, CancellationToken.None) ? helper.Result : null;
        _straggler = helper.ContinueWith(_ => decided.Dispose(), TaskScheduler.Default);
        return second is null ? first : Joined(program, first, second);

        MipAnswer? Help()
        {
            if (decided.Token.WaitHandle.WaitOne(HeadStart))
            {
                return null;
            }

            var shorter = settings with { Budget = settings.Budget - HeadStart - Grace };
            var answer = Backend.Solve(Backend.Highs, program, shorter, decided.Token);
            if (answer.IsProof)
            {
                decided.Cancel();
            }

            return answer;
        }
    }

    private static MipAnswer Joined(LinearProgram program, MipAnswer first, MipAnswer second)
    {
        var best = program.Cheaper(first.Values, second.Values);
        var believed = second.IsProof && (second.Stop == MipStop.Optimal || best is null);
        return new MipAnswer(believed ? second.Stop : first.Stop, best, new[] { first.Bound, second.Bound }.Max());
    }
}
