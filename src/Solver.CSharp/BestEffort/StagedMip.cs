using Hybrid.Backends;
using Hybrid.Mip;
using Hybrid.Runs;
using OwnValues = System.Collections.Generic.IEnumerable<System.Collections.Generic.KeyValuePair<string, double>>;

namespace Hybrid.BestEffort;

/// <summary>Solves the <see cref="Stages"/> of a small instance, each from the best plan so far and within its shortfalls.</summary>
/// <param name="strict">The run that found no plan.</param>
/// <param name="free">Its formulation with shortfalls allowed at no cost.</param>
/// <param name="standing">Gives the best plan, and hears of every proof.</param>
/// <param name="offer">Takes each stage's decisions, with the values of the formulation's own variables.</param>
internal sealed class StagedMip(Run strict, Formulation free, Standing standing, Action<Decisions, OwnValues> offer)
{
    public const string Phase = "least shortfall";

    private const int CostStage = 2;

    // The solver's bound is only as exact as its arithmetic.
    private const double BoundMargin = 1e-8;

    /// <summary>Whether it proved that not even shortfalls allow a plan.</summary>
    public bool ProvedNoPlan { get; private set; }

    public void Solve(Watchdog watchdog)
    {
        var (loaded, model) = (new LoadedModel(free.Written, 0, watchdog.Stopping), free.Model());
        var (whole, reader) = (loaded.Request([], strict.Instance.Periods), new SolutionReader(loaded));
        for (var stage = standing.IsLeast ? CostStage : 0; stage <= CostStage && (stage == 0 || standing.Best is not null); stage++)
        {
            var within = standing.Totals;
            double[] reached = [within.Dropped, within.Outside];
            var request = whole with
            {
                Matrix = new Matrix(Stages.after(strict.Instance.Network, model, reached[..stage]), watchdog.Stopping),
                Units = stage == CostStage ? whole.Units : whole.Units with { Cost = whole.Units.Quantity },
            };
            var start = standing.Best is { } best ? free.ValuesOf(best) : null;
            var settings = new MipSettings(stage == CostStage ? watchdog.Remaining : watchdog.Remaining / 2)
            {
                Start = start is null ? null : Array.ConvertAll(loaded.Matrix.Columns, column => start(column.Variable)),
                RelativeGap = stage == CostStage ? Math.Min(0.5, strict.Options.GapPercent / 200) : 0,
                Careful = loaded.Conditioning.NeedsCare,
                Proves = loaded.Proves,
                Seed = strict.Options.Seed,
                Threads = strict.Options.Threads,
            };
            var answer = request.Solve(strict.Options.Mip.Solver, settings, watchdog.Stopping);
            var values = answer.Values is { } found ? Settled(request, found, watchdog) ?? found : null;
            watchdog.Publish(() =>
            {
                if (values is not null)
                {
                    offer(reader.Decided(values, _ => true), reader.OwnValues(values));
                }

                if (loaded.Proves)
                {
                    Report(stage, within, answer, loaded.Conditioning.Noise);
                }
            });
        }
    }

    private void Report(int stage, Totals within, MipAnswer answer, double noise)
    {
        ProvedNoPlan |= answer.Stop == MipStop.Infeasible && standing.Best is null && free.Own.Rows.IsEmpty;
        if (answer is not { Values: not null, Bound: { } bound } || standing.Best is not { } best)
        {
            return;
        }

        // The second stage's bound holds only for the least demand dropped, and a bound above a known plan is a failure.
        if (stage == 0 && !Totals.Below(standing.Totals.Dropped, bound))
        {
            standing.ProveShortfalls(new Totals(bound, 0));
        }
        else if (stage == 1 && standing.DropsLeast && !Totals.Below(standing.Totals.Outside, bound))
        {
            standing.ProveShortfalls(within with { Outside = bound });
        }
        else if (stage == CostStage && bound <= best.TotalCost * (1 + 1e-6))
        {
            standing.ProveCost(totals => totals.IsWithin(within) ? (bound * (1 - BoundMargin)) - noise : 0);
            standing.Record(Phase);
        }
    }

    // With the whole numbers fixed, no order can leak through a setup that is all but closed.
    private double[]? Settled(MipRequest request, double[] values, Watchdog watchdog)
    {
        var linear = request.Copy();
        for (var k = 0; k < values.Length; k++)
        {
            if (linear.Integer[k])
            {
                (linear.Lower[k], linear.Upper[k], linear.Integer[k]) = (Math.Round(values[k]) + 0.0, Math.Round(values[k]) + 0.0, false);
            }
        }

        return linear.Solve(strict.Options.Mip.Solver, new MipSettings(watchdog.Remaining) { Careful = true }, watchdog.Stopping).Values;
    }
}
