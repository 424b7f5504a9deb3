using Spectre.Console;
using static System.FormattableString;

namespace Hybrid.Experiments;

/// <summary>A line for each finished run, and on a terminal a bar below them. Both give the time left.</summary>
internal sealed class BenchProgress(int total, int doneBefore, BenchOptions options, TextWriter messages)
{
    private int _finished;
    private double _seconds;
    private (IAnsiConsole Console, ProgressTask Task)? _bar;

    /// <summary>Each open run is taken to last the mean so far, or the time limit before any has ended.</summary>
    public string TimeLeft
    {
        get
        {
            var each = _finished > 0 ? _seconds / _finished : options.TimeLimit;
            var left = (long)Math.Ceiling(each * Math.Ceiling((total - Done) / (double)options.JobCount));
            return left < 100 ? $"{left} s left"
                : left < 3600 ? $"{(left + 30) / 60} min left"
                : $"{left / 3600} h {left / 60 % 60} min left";
        }
    }

    private int Done => doneBefore + _finished;

    private string Caption => $"{Done}/{total}, {TimeLeft}";

    public void Show(bool withBar, Action work)
    {
        if (!withBar)
        {
            work();
            return;
        }

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(messages) });
        console.Progress().AutoClear(true)
            .Columns(new SpinnerColumn(), new ProgressBarColumn(), new PercentageColumn(), new TaskDescriptionColumn())
            .Start(context =>
            {
                _bar = (console, context.AddTask(Caption, maxValue: total).Value(Done));
                work();
            });
    }

    public void Finished(RunRecord run)
    {
        var outcome = run.Outcome;
        _finished++;
        _seconds += outcome.Seconds ?? 0;
        var above = Percent.Above(outcome.Cost, run.Reference.Target) is { } percent ? Invariant($" ({percent:+0.000;-0.000;0.000}%)") : "";
        var result = outcome.Cost is { } cost ? Invariant($"{cost:0.00}{above}") : outcome.Message;
        var line = Cells.OneLine(Invariant($"{run.Key}: {outcome.Status}, {outcome.Seconds:0.0} s, {result}")).TrimEnd(',', ' ');
        if (_bar is var (console, task))
        {
            console.WriteLine(line);
            task.Value(Done).Description(Caption);
        }
        else
        {
            messages.WriteLine($"[{Caption}] {line}");
        }
    }
}
