namespace Hybrid.Reports;

/// <summary>Cost and bound over a run, by phase.</summary>
internal static class RunSection
{
    private const int MostPointsAPhase = 300;

    private static readonly string[] Symbols = ["circle", "square", "diamond", "triangle-up", "x", "star", "triangle-down", "cross"];

    public static void AddTo(ChartPage page, SolveResult result)
    {
        var steps = Steps(result.History);
        var phases = steps.GroupBy(step => step.Phase).ToList();
        page.Add("<section id=\"run\"><h2>How the plan was found</h2>").Add(Html.Element("p", Account(result)));
        if (steps.Count > 0)
        {
            var (low, high) = Window(steps, 0.3 * result.Elapsed.TotalSeconds);
            var clipped = steps.Any(step => step.Value < low || step.Value > high);
            page.Figure(
                "Cost and lower bound over the run" + (clipped ? " (early values lie off the chart)" : ""),
                [
                    .. phases.Select(Marks),
                    .. Line("Cost", "solid", steps.FindAll(step => !step.IsBound), result),
                    .. Line("Lower bound", "dash", steps.FindAll(step => step.IsBound), result),
                ],
                new
                {
                    xaxis = new { title = new { text = "Seconds" }, rangemode = "tozero", zeroline = false },
                    yaxis = new { range = new[] { low, high }, hoverformat = ",.2f" },
                });
            page.Add(Html.Table(["Phase", "Cost reached", "Bound reached", "First gain", "Last gain"], phases.Select(Row)));
        }

        page.Add("</section>");
    }

    private static string Account(SolveResult result)
    {
        var ending = result.StopReason switch
        {
            StopReason.GapReached => "stopped once the plan was proven close enough",
            StopReason.TimeLimit => "stopped at its time limit",
            StopReason.WorkLimit => "stopped at its work limit",
            StopReason.Interrupted => "was interrupted",
            StopReason.DeadEnd => "met a dead end",
            _ => "came to its end",
        };
        var method = result.Options.Method.ToString().ToLowerInvariant();
        var meaning = result.Status == SolveStatus.BestEffort
            ? ""
            : "The best possible cost lies between the plan's cost and the lower bound. ";
        return $"Method {method} ran for {Numbers.Seconds(result.Elapsed.TotalSeconds)} and {ending}. "
            + meaning + string.Join(' ', result.Notes);
    }

    private static List<Step> Steps(IReadOnlyList<Improvement> history)
    {
        var steps = new List<Step>();
        var (cost, bound) = (double.PositiveInfinity, 0.0);
        foreach (var entry in history)
        {
            if (entry.Cost < cost)
            {
                cost = entry.Cost.Value;
                steps.Add(new(entry.Seconds, entry.Phase, cost, IsBound: false));
            }

            if (entry.LowerBound > bound)
            {
                bound = entry.LowerBound.Value;
                steps.Add(new(entry.Seconds, entry.Phase, bound, IsBound: true));
            }
        }

        return steps;
    }

    // A first plan or bound can be so far off that it would flatten the rest, so what is beaten early may be left out.
    private static (double Low, double High) Window(List<Step> steps, double early)
    {
        var cost = (steps.FindLast(step => !step.IsBound) ?? steps[^1]).Value;
        var bound = steps.FindLast(step => step.IsBound)?.Value ?? cost;
        var reach = Math.Max(cost - bound, 0.01 * cost);
        double Standing(bool isBound) =>
            (steps.FindLast(step => step.IsBound == isBound && step.Seconds <= early) ?? steps.Find(step => step.IsBound == isBound))
            ?.Value ?? cost;
        var low = Math.Max(steps.Min(step => step.Value), Math.Min(Standing(isBound: true), bound - reach));
        var high = Math.Min(steps.Max(step => step.Value), Math.Max(Standing(isBound: false), cost + reach));
        var margin = high > 0 ? Math.Max(0.08 * (high - low), 0.001 * high) : 1;
        return (Math.Max(0, low - margin), high + margin);
    }

    private static IEnumerable<object> Line(string name, string dash, List<Step> steps, SolveResult result)
    {
        if (steps.Count > 0)
        {
            List<Step> shown = [.. Thinned(steps), steps[^1] with { Seconds = result.Elapsed.TotalSeconds }];
            yield return new
            {
                name,
                mode = "lines",
                x = shown.Select(step => step.Seconds),
                y = shown.Select(step => step.Value),
                line = new { shape = "hv", dash, color = "#1c2733", width = 1.5 },
                hoverinfo = "skip",
            };
        }
    }

    private static object Marks(IGrouping<string, Step> phase, int index)
    {
        var shown = Thinned([.. phase]);
        return new
        {
            name = phase.Key,
            mode = "markers",
            x = shown.Select(step => step.Seconds),
            y = shown.Select(step => step.Value),
            marker = new { symbol = Symbols[index % Symbols.Length], size = 7 },
            hovertemplate = "%{y:,.2f} at %{x:.2f} s",
        };
    }

    private static List<Step> Thinned(List<Step> steps) =>
        [.. steps.Where((_, k) => k % (1 + (steps.Count / MostPointsAPhase)) == 0 || k == steps.Count - 1)];

    private static string[] Row(IGrouping<string, Step> phase)
    {
        string Reached(bool bound) => phase.LastOrDefault(step => step.IsBound == bound) is { } last
            ? Numbers.Amount(bound ? Numbers.Down(last.Value) : last.Value)
            : "–";
        var (from, to) = (Numbers.Seconds(phase.First().Seconds), Numbers.Seconds(phase.Last().Seconds));
        return [phase.Key, Reached(bound: false), Reached(bound: true), from, to];
    }

    private sealed record Step(double Seconds, string Phase, double Value, bool IsBound);
}
