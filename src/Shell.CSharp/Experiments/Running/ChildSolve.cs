using System.Text.Json;
using Hybrid.Reports;
using Hybrid.Terminal;

namespace Hybrid.Experiments;

/// <summary>One run, as a <c>hybrid solve</c> process of its own. It is given the run's key, which holds no reference cost.</summary>
internal static class ChildSolve
{
    private const int MessageLength = 300;
    private static readonly TimeSpan _signalSpread = TimeSpan.FromSeconds(1);

    public static async Task<RunOutcome> RunAsync(RunKey key, string file, BenchOptions options, CancellationToken stop)
    {
        Instance instance;
        try
        {
            instance = InstanceFile.Read(file,
                key.Case.Reading(options.Reading with { OnWarning = null, OnDigest = null, OnProgress = null }));
        }
        catch (InputException error)
        {
            return new RunOutcome(RunOutcome.Refused, Shorten(error.Problems[0]));
        }

        var folder = Directory.CreateTempSubdirectory("hybrid-bench-");
        try
        {
            var plan = Path.Combine(folder.FullName, "plan.json");
            string[] words =
            [
                .. options.Command, "solve", file, "--out", plan, "--quiet", .. key.Case.Arguments, .. key.Settings.Arguments,
                "--seed", Cells.Number(key.Seed), .. options.SolveWords,
            ];
            var exit = await ChildProcess.RunAsync(words, TimeSpan.FromSeconds(key.Settings.TimeLimit + options.Grace), stop);
            var outcome = Judge(exit, plan, instance);

            // Ctrl-C and a scheduler signal the child too, perhaps first. A run that they cut short must be repeated, not recorded.
            await Task.Delay(outcome.Status is RunOutcome.Crashed or RunOutcome.NoPlan ? _signalSpread : TimeSpan.Zero, stop);
            return outcome with { Seconds = Math.Round(exit.Seconds, 3), Shape = Shape.Of(instance) };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static RunOutcome Judge(ChildExit exit, string plan, Instance instance) => exit.Code switch
    {
        null => new RunOutcome(RunOutcome.Hung, "killed: it outlived its time limit and the grace"),
        ExitCode.Done => ReadPlan(plan, instance),
        ExitCode.Infeasible => new RunOutcome(RunOutcome.Infeasible),
        ExitCode.NoPlan => new RunOutcome(RunOutcome.NoPlan),
        ExitCode.BadInput => new RunOutcome(RunOutcome.Refused, Shorten(exit.Errors)),
        var code => new RunOutcome(RunOutcome.Crashed, Shorten($"exit code {code} {exit.Errors}")),
    };

    private static RunOutcome ReadPlan(string path, Instance instance)
    {
        try
        {
            var stored = PlanFile.Read(path, instance);
            var verdict = stored.Decisions is { } decisions
                ? Checker.Judge(instance, decisions, stored.IsBestEffort)
                : Checker.Check(instance, stored.Orders);
            return verdict.Plan is not { } plan ? new RunOutcome(RunOutcome.Invalid, Shorten(verdict.Violations[0].ToString()))
                : !(Math.Abs(plan.Cost - (stored.Cost ?? double.NaN)) <= 1e-6 * Math.Max(1, plan.Cost))
                    ? new RunOutcome(
                        RunOutcome.Invalid, $"the plan states the cost {Cells.Number(stored.Cost)}, but costs {Cells.Number(plan.Cost)}")
                : plan.Shortfalls.Count > 0 ? new RunOutcome(RunOutcome.BestEffort, Service.Shortfalls(plan, isLeast: false))
                : ReadClaims(path, plan.Cost);
        }
        catch (Exception error) when (error is InputException or JsonException)
        {
            return new RunOutcome(RunOutcome.Invalid, Shorten(error.Message.Replace(path, "the plan", StringComparison.Ordinal)));
        }
    }

    private static RunOutcome ReadClaims(string path, double cost)
    {
        using var file = File.OpenRead(path);
        var claims = JsonSerializer.Deserialize<Claims>(file, JsonSerializerOptions.Web) ?? throw new JsonException("the plan is empty");
        return claims.StopReason == "interrupted"
            ? new RunOutcome(RunOutcome.Crashed, "a signal cut it short")
            : new RunOutcome(claims.Status == RunOutcome.Optimal ? RunOutcome.Optimal : RunOutcome.Feasible)
            {
                Cost = cost,
                LowerBound = claims.LowerBound is { } bound ? Math.Max(0, bound) : null,
                RelaxAndFixCost = claims.RelaxAndFixCost,
                Rounds = claims.Rounds,
                StopReason = claims.StopReason ?? "",
            };
    }

    private static string Shorten(string text) => Cells.OneLine(string.Concat(text.EnumerateRunes().Take(MessageLength))).Trim();

    private sealed record Claims(string? Status, double? LowerBound, string? StopReason, double? RelaxAndFixCost, int? Rounds);
}
