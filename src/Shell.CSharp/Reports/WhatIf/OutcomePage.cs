namespace Hybrid.Reports.WhatIf;

/// <summary>Outcomes as a self-contained page with charts.</summary>
internal static class OutcomePage
{
    private static readonly (string Symbol, string Dash)[] Styles = [("circle", "solid"), ("square", "dash"), ("diamond", "dot")];

    public static void Write(IReadOnlyList<Outcome> outcomes, Stream stream, IReadOnlyList<string>? digest = null)
    {
        var (today, free) = (outcomes[0], outcomes[^1]);
        var page = new ChartPage("What each capacity costs")
            .Add(Html.Element("p", Captions.Scope(today.Scenario.Instance)))
            .Add($"<div class=\"cards\">{Cards(today, free)}</div>");
        if (today.Cost is not null)
        {
            AddChanges(page, "today", outcomes, outcome => outcome.AgainstToday);
        }
        else if (free.Cost is not null)
        {
            AddChanges(page, "no limits", outcomes, outcome => outcome.AgainstNoLimits);
        }

        page.Add("<h2>Every scenario</h2>").Add(Html.Element("p", OutcomeTable.Key));
        page.Add(Html.Table(OutcomeTable.Header(outcomes), outcomes.Select(OutcomeTable.Row)));
        AddCurves(page, outcomes);
        DigestSection.AddTo(page, digest ?? []);
        page.Write(stream);
    }

    private static string Cards(Outcome today, Outcome free)
    {
        string Card(string id, string name, Outcome outcome) => outcome is { Cost: { } cost, LowerBound: { } bound }
            ? Html.Card(id, name, Numbers.Amount(cost), outcome.Status == SolveStatus.Optimal ? "Optimal." : Captions.Bound(bound))
            : Html.Card(id, name, outcome.Status == SolveStatus.Infeasible ? "Infeasible" : "No plan", "The table gives the reason.");
        var price = today.AgainstNoLimits is { } change
            ? Html.Card("price", "Today's limits add", Numbers.Amount(change.Amount), $"{OutcomeTable.Percent(change.Percent)} on top.")
            : "";
        return Card("today", "Cost today", today) + Card("free", "Cost with no limits", free) + price;
    }

    private static void AddChanges(ChartPage page, string basis, IReadOnlyList<Outcome> outcomes, Func<Outcome, Difference?> of)
    {
        var changes = outcomes.Select(of).Select(change => change is not null && double.IsFinite(change.Percent) ? change : null).ToList();
        var rows = Enumerable.Range(0, outcomes.Count).ToList();
        var names = outcomes.Select(outcome => Shortened(outcome.Scenario.Name));
        var bounded = changes.Select(change => change is not null && double.IsFinite(change.Most) ? change : null).ToList();
        var values = outcomes.Zip(changes, (outcome, change) =>
            change is not null ? OutcomeTable.Percent(change.Percent) : outcome.Status == SolveStatus.Infeasible ? "infeasible" : "-");
        var bars = new
        {
            type = "bar",
            orientation = "h",
            y = rows,
            x = changes.Select(change => change?.Percent),
            marker = new { color = changes.Select(change => change?.Percent > 0 ? "#f0a875" : "#56b4e9") },
            error_x = new
            {
                array = bounded.Select(change => change?.Most - change?.Percent),
                arrayminus = bounded.Select(change => change?.Percent - change?.Least),
                color = "#1c2733",
                thickness = 1.2,
            },
            hoverinfo = "skip",
        };
        var range = new[] { outcomes.Count - 0.5, -0.5 };
        page.Figure(
            $"Change in cost against {basis}; a whisker spans the range that the bounds allow",
            [bars, new { type = "bar", orientation = "h", yaxis = "y2" }],
            new
            {
                height = 50 + (28 * outcomes.Count),
                showlegend = false,
                xaxis = new { ticksuffix = "%", tickangle = 0 },
                yaxis = new { range, tickvals = rows, ticktext = names, zeroline = false, ticklabelstandoff = 6 },
                yaxis2 = new
                {
                    range,
                    tickvals = rows,
                    ticktext = values,
                    overlaying = "y",
                    side = "right",
                    automargin = true,
                    fixedrange = true,
                    showgrid = false,
                    zeroline = false,
                },
            });
    }

    // The end of a name says what was changed, so the middle goes.
    private static string Shortened(string name) => name.Length > 40 ? $"{name[..17]}…{name[^22..]}" : name;

    private static void AddCurves(ChartPage page, IReadOnlyList<Outcome> outcomes)
    {
        var levels = outcomes.Where(outcome => outcome.Scenario.Level is not null).GroupBy(outcome => outcome.Scenario.Level).ToList();
        if (!levels.Any(level => level.Any(outcome => outcome.Cost is not null)))
        {
            return;
        }

        static string Size(Outcome outcome) => outcome.Scenario.Percent switch
        {
            100 => "today",
            double.PositiveInfinity => "removed",
            var percent => Numbers.Text(percent, "0.######") + "%",
        };
        page.Figure(
            "Cost as one group of limits grows, the others staying as today",
            levels.Select((level, k) =>
            {
                var points = level.Append(outcomes[0]).OrderBy(outcome => outcome.Scenario.Percent).ToList();
                return new
                {
                    name = level.Key,
                    mode = "lines+markers",
                    x = points.Select(Size),
                    y = points.Select(outcome => outcome.Cost),
                    line = new { dash = Styles[k % Styles.Length].Dash },
                    marker = new { symbol = Styles[k % Styles.Length].Symbol, size = 9 },
                    hovertemplate = "%{y:,.2f}",
                };
            }),
            new
            {
                xaxis = new { type = "category", title = new { text = "Size of the limits" } },
                yaxis = new { title = new { text = "Cost" } },
            });
    }
}
