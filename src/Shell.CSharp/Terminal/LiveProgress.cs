using System.Diagnostics;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Hybrid.Terminal;

/// <summary>Progress for a terminal: the clock, and a bar on which the bound and the cost close in from both ends.</summary>
internal sealed class LiveProgress(TimeSpan limit)
{
    private const int Width = 40;
    private static readonly TimeSpan Frame = TimeSpan.FromMilliseconds(125);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private volatile Improvement? latest;
    private volatile Improvement? widest;
    private volatile ProgressLines? plain;

    /// <summary>Whether standard error is a terminal on which the display knows how to move the cursor. Elsewhere frames pile up.</summary>
    public static bool CanDraw => !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb" && KnowsTerminal();

    public static SolveResult Show(TimeSpan limit, Func<Action<Improvement>, SolveResult> solve)
    {
        var progress = new LiveProgress(limit);
        var work = Task.Factory.StartNew(() => solve(progress.Report), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

        // A run that is over at once never loads the display's library.
        if (Task.WaitAny([work], 2 * Frame) < 0)
        {
            progress.ShowUntil(work);
        }

        return work.GetAwaiter().GetResult();
    }

    private static IAnsiConsole Screen() => AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });

    private static bool KnowsTerminal() => Screen().Profile.Capabilities.Ansi;

    private static string Bar(int from, int to, string colour) =>
        $"[grey]{new string('─', from)}[/][{colour}]{new string('█', to - from)}[/][grey]{new string('─', Width - to)}[/]";

    private void Report(Improvement step)
    {
        // The scale starts again whenever the gap has shrunk out of sight.
        var gap = ProgressLines.GapPercent(step);
        widest = gap is not null && (widest is not { } scale || gap < ProgressLines.GapPercent(scale) / 20) ? step : widest;
        latest = step;
        plain?.Report(step);
    }

    private void ShowUntil(Task work)
    {
        if (!CanDraw)
        {
            plain = new ProgressLines(Console.Error);
            if (latest is { } step)
            {
                plain.Report(step);
            }

            return;
        }

        Screen().Live(Render()).AutoClear(true).Start(display =>
        {
            do
            {
                display.UpdateTarget(Render());
            }
            while (Task.WaitAny([work], Frame) < 0);
        });
    }

    private Rows Render()
    {
        var (step, elapsed) = (latest, clock.Elapsed);
        var time = $"{Display.Seconds(elapsed.TotalSeconds)} of {Display.Seconds(limit.TotalSeconds)}";
        IRenderable[] lines =
        [
            new Markup($"time {Bar(0, (int)(Width * Math.Min(1, elapsed / limit)), "blue")} {time}"),
            new Markup($"gap  {GapBar(step)} {Markup.Escape(step?.Phase ?? "starting")}"),
            new Text($"     {(step is null ? "no plan yet" : ProgressLines.Describe(step))}"),
            new Markup("     [grey]Ctrl-C stops and keeps the best plan[/]"),
        ];
        return new Rows(lines);
    }

    private string GapBar(Improvement? step)
    {
        if (step is not { Cost: { } cost, LowerBound: { } bound }
            || widest is not { Cost: { } top, LowerBound: { } bottom } || top <= bottom)
        {
            return Bar(0, 0, "green");
        }

        double Position(double value) => Width * Math.Clamp((value - bottom) / (top - bottom), 0, 1);
        return Bar((int)Position(Math.Min(bound, cost)), (int)Math.Ceiling(Position(cost)), "green");
    }
}
