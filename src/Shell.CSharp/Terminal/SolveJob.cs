using System.Diagnostics;

namespace Hybrid.Terminal;

/// <summary><c>hybrid solve</c>, from files to files.</summary>
/// <param name="Inputs">The files of the instance.</param>
/// <param name="Reading">How to read them.</param>
/// <param name="Options">How to solve. Its time limit is for the whole process.</param>
/// <param name="Start">The file of a plan to start from.</param>
/// <param name="Freeze">How many of its first periods to keep.</param>
/// <param name="Outputs">The files to write the plan to.</param>
/// <param name="Quiet">Whether to show no progress.</param>
internal sealed record SolveJob(
    string[] Inputs, ReadOptions Reading, SolveOptions Options, string? Start, int Freeze, string[] Outputs, bool Quiet)
{
    /// <summary>Returns the exit code. <paramref name="started"/> is the process's first <see cref="Stopwatch"/> timestamp.</summary>
    public int Run(long started)
    {
        OutputFiles.RequireApart(Outputs, Inputs);
        foreach (var path in Outputs)
        {
            PlanFile.EnsureWritable(path);
        }

        var instance = InstanceFile.Read(Inputs, Reading);
        if (Freeze > (Start is null ? 0 : instance.Periods))
        {
            throw new InputException(Start is null ? "--freeze needs --start" : $"--freeze: there are only {instance.Periods} periods");
        }

        var start = Start is null ? null : PlanCoverage.ReadStart(Start, instance, Reading);
        var time = TimeBudget.ForSolver(Options.TimeLimit, Stopwatch.GetElapsedTime(started), instance, Outputs);

        using var interrupt = new Interrupt();
        var result = Solve(instance, Options with { Start = start, Freeze = Freeze, TimeLimit = time }, interrupt.Token);
        SolveSummary.Write(Console.Out, result);
        if (result.Plan is null)
        {
            return result.Status == SolveStatus.Infeasible ? ExitCode.Infeasible : ExitCode.NoPlan;
        }

        // One file that fails must not cost the user the others.
        var findings = new Formats.Findings(Reading);
        foreach (var path in Outputs)
        {
            findings.Attempt(() =>
            {
                PlanFile.Write(path, result);
                Messages.Say($"Wrote {path}");
            });
        }

        findings.ThrowIfAny();
        return ExitCode.Done;
    }

    /// <summary>How the solver refuses settings, such as a back end that is not installed.</summary>
    public static bool IsRefusal(Exception error) => error.GetType() == typeof(ArgumentException) || error is NotSupportedException;

    private SolveResult Solve(Instance instance, SolveOptions options, CancellationToken cancellation)
    {
        SolveResult Work(Action<Improvement>? progress) => Planner.Solve(instance, options, progress, cancellation);

        var plain = Console.IsErrorRedirected || Environment.GetEnvironmentVariable("TERM") == "dumb";
        try
        {
            return Quiet ? Work(null)
                : plain ? Work(new ProgressLines(Console.Error).Report)
                : LiveProgress.Show(options.TimeLimit, Work);
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw new InputException(error.Message);
        }
    }
}
