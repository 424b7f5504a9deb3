namespace Hybrid.Experiments;

/// <summary>A run with a plan, beside the full MIP's figures for its case. Those are null where the MIP has no plan.</summary>
internal sealed record Pair(RunRecord Run, double? MipCost, double? MipBound)
{
    public double? Gain => Percent.Gain(Run.Outcome.Cost, MipCost);

    public double? MipGap => Percent.Gap(MipCost, MipBound ?? 0);

    /// <summary>The paper measures a heuristic against the MIP's bound. The run's own counts where it is higher.</summary>
    public double? Gap => Percent.Gap(Run.Outcome.Cost, Math.Max(MipBound ?? 0, Run.Outcome.LowerBound ?? 0));
}

/// <summary>A method against the full MIP, on one of the paper's problems.</summary>
internal sealed record Comparison(Variant Variant, string Mip, string Problem, IReadOnlyList<Pair> Pairs)
{
    /// <summary>Against each MIP run on the same cases, with its mean over seeds, or else against the published MIP.</summary>
    public static IEnumerable<Comparison> All(Study study) => study.Variants.SelectMany(variant =>
    {
        var cases = variant.Runs.Select(run => run.Case).ToHashSet();
        var rivals = study.Variants.Where(other => other.IsMip != variant.IsMip && other.Runs.Any(run => cases.Contains(run.Case)))
            .ToList();
        return rivals.Count == 0 ? ByProblem(variant, "the published MIP", Published)
            : variant.IsMip ? []
            : rivals.SelectMany(mip => ByProblem(variant, mip.Label, Measured(mip)));
    });

    private static Pair Published(RunRecord run) => new(run, run.Reference.MipCost, run.Reference.LowerBound);

    private static Func<RunRecord, Pair> Measured(Variant mip)
    {
        var outcomes = mip.Runs.ToLookup(run => run.Case, run => run.Outcome);
        return run => new Pair(
            run, outcomes[run.Case].Average(outcome => outcome.Cost), outcomes[run.Case].Average(outcome => outcome.LowerBound));
    }

    private static IEnumerable<Comparison> ByProblem(Variant variant, string mip, Func<RunRecord, Pair> pair) =>
        variant.Runs.Where(run => run.Outcome.Cost is not null)
            .GroupBy(run => run.Case.LimitsStorage ? "Storage factors (G3LSPD-C)"
                : run.Case.PlantFactor is null ? "No factors" : "Plant factor (3LSPD-C)")
            .OrderBy(runs => runs.Key, StringComparer.Ordinal)
            .Select(runs => new Comparison(variant, mip, runs.Key, [.. runs.Select(pair)]));
}
