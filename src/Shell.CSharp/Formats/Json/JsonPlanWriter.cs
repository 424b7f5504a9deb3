using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Writes <c>hybrid-plan/1</c>.</summary>
internal static class JsonPlanWriter
{
    public static void Write(string path, SolveResult result) =>
        JsonLines.Write(path, JsonPlanReader.Format, json =>
        {
            var (plan, instance) = (result.Plan!, result.Instance);
            json.Field("version", Product.Version);
            json.Field("status", Word(result.Status));
            json.Field("cost", plan.Cost);
            json.Field("lowerBound", result.LowerBound);
            json.Field("gapPercent", result.GapPercent);
            json.Field("stopReason", Word(result.StopReason));
            json.Field("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
            json.Field("relaxAndFixCost", result.RelaxAndFixCost);
            json.Field("rounds", result.Rounds);
            json.Field("settings", value => WriteSettings(value, result.Options));
            json.Field("notes", value => JsonLines.Texts(value, result.Notes));
            json.Objects("costByLevel", plan.CostByLevel, WriteCosts);
            JsonPeriods.Write(json, instance);
            json.Objects("facilities", Enumerable.Range(0, instance.Facilities.Count), (value, i) =>
            {
                value.WriteString("name", instance.Facilities[i].Name);
                JsonLines.Numbers(value, "orders", plan.Orders(i));
                JsonLines.Numbers(value, "stock", plan.Stock(i));
            });
            json.Objects("history", result.History, WriteImprovement);
        });

    private static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static void WriteCosts(Utf8JsonWriter json, Costs costs)
    {
        json.WriteNumber("setup", costs.Setup);
        json.WriteNumber("holding", costs.Holding);
        json.WriteNumber("unit", costs.Unit);
    }

    private static void WriteImprovement(Utf8JsonWriter json, Improvement step)
    {
        json.WriteNumber("seconds", Math.Round(step.Seconds, 3));
        json.WriteString("phase", step.Phase);
        JsonLines.Number(json, "cost", step.Cost);
        JsonLines.Number(json, "lowerBound", step.LowerBound);
    }

    private static void WriteSettings(Utf8JsonWriter json, SolveOptions options)
    {
        var mip = options.Mip;
        json.WriteStartObject();
        json.WriteString("method", Word(options.Method));
        json.WriteNumber("timeLimit", Math.Round(options.TimeLimit.TotalSeconds, 3));
        JsonLines.Number(json, "gap", options.GapPercent);
        json.WriteNumber("threads", options.Threads);
        json.WriteNumber("seed", options.Seed);
        JsonLines.Number(json, "iterations", options.Iterations);
        json.WriteBoolean("start", options.Start is not null);
        json.WriteNumber("freeze", options.Freeze);
        json.WriteString("formulation", Word(mip.Formulation));
        json.WriteBoolean("strengthen", mip.Strengthen);
        json.WriteString("solver", mip.Solver);
        json.WriteString("strategy", Word(mip.Strategy));
        json.WriteNumber("rfWindow", mip.RfWindow);
        json.WriteNumber("rfStep", mip.RfStep);
        JsonLines.Number(json, "rfTimeLimit", mip.RfTimeLimit?.TotalSeconds);
        json.WriteNumber("foWindow", mip.FoWindow);
        json.WriteNumber("foStep", mip.FoStep);
        json.WriteNumber("foWindowGrowth", mip.FoWindowGrowth);
        json.WriteNumber("foStepGrowth", mip.FoStepGrowth);
        json.WriteNumber("foMinRounds", mip.FoMinRounds);
        json.WriteEndObject();
    }
}
