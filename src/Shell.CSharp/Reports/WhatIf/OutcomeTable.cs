namespace Hybrid.Reports.WhatIf;

/// <summary>Outcomes as a table for people, on a terminal or in a page.</summary>
internal static class OutcomeTable
{
    public const string Key =
        "Cost is that of the best plan found, and no plan costs less than the lower bound. Change is against today. "
        + "Between the best possible plans, the percentage is proven to lie in the range beside it.";

    public static IReadOnlyList<string> Header(IEnumerable<Outcome> outcomes) =>
    [
        "Scenario", "Cost", "Lower bound", "Change", "vs today", "Range", "vs no limits", "Range",
        .. outcomes.Any(outcome => outcome.OnTimePercent is not null) ? ["On time"] : Array.Empty<string>(),
    ];

    /// <summary>A cell a column, or only the name and the reason if there is no plan.</summary>
    public static IReadOnlyList<string> Row(Outcome outcome) => outcome is { Cost: { } cost, LowerBound: { } bound }
        ?
        [
            outcome.Scenario.Name,
            Numbers.Amount(cost),
            outcome.Status == SolveStatus.Optimal ? "optimal" : Numbers.Amount(Numbers.Down(bound)),
            outcome.AgainstToday is { } change ? Numbers.Change(change.Amount) : "-",
            .. Cells(outcome.AgainstToday),
            .. Cells(outcome.AgainstNoLimits),
            .. outcome.OnTimePercent is { } onTime ? [Numbers.Percent(Numbers.Down(onTime))] : Array.Empty<string>(),
        ]
        : [outcome.Scenario.Name, outcome.Reason ?? ""];

    public static string Percent(double value) => double.IsFinite(value) ? Numbers.Change(value) + "%" : "-";

    private static string[] Cells(Difference? difference) =>
        difference is null ? ["-", "-"] : [Percent(difference.Percent), Range(difference)];

    // Two plans that are each optimal to 1e-6 leave a range of 2e-6 of their ratio.
    private static string Range(Difference difference) =>
        difference.Most - difference.Least <= 2e-6 * (100 + difference.Least) ? "exact"
        : double.IsFinite(difference.Most) ? $"{Numbers.Change(Numbers.Down(difference.Least))} to {Percent(Numbers.Up(difference.Most))}"
        : double.IsFinite(difference.Least) ? $"from {Percent(Numbers.Down(difference.Least))}"
        : "-";
}
