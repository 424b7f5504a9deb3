using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Writes <c>hybrid-plan/1</c> where that can hold the plan, and otherwise <c>hybrid-plan/2</c>.</summary>
internal static class JsonPlanWriter
{
    public const string BestEffort = "best-effort";

    public static string FormatOf(Plan plan) =>
        plan.Instance.IsBasic && plan.Shortfalls.Count == 0 ? JsonPlanReader.Format : JsonPlanReader.Format2;

    /// <summary>A status as files spell it.</summary>
    public static string StatusOf(SolveStatus status) => status == SolveStatus.BestEffort ? BestEffort : Word(status);

    public static void Write(string path, SolveResult result) =>
        JsonLines.Write(path, FormatOf(result.Plan!), JsonPlanSize.MostBytes, json =>
        {
            var (plan, instance) = (result.Plan!, result.Instance);
            var isBasic = FormatOf(plan) == JsonPlanReader.Format;
            json.Field("version", Product.Version);
            json.Field("status", StatusOf(result.Status));
            json.Field("cost", plan.Cost);
            json.Field("lowerBound", result.LowerBound);
            json.Field("gapPercent", result.GapPercent);
            json.Field("stopReason", Word(result.StopReason));
            json.Field("seconds", Math.Round(result.Elapsed.TotalSeconds, 3));
            json.Field("relaxAndFixCost", result.RelaxAndFixCost);
            json.Field("rounds", result.Rounds);
            json.Field("settings", value => WriteSettings(value, result.Options));
            json.Field("notes", value => JsonLines.Texts(value, result.Notes));
            json.Objects("costByLevel", plan.CostByLevel, (value, costs) => WriteCosts(value, costs, isBasic));
            if (!isBasic)
            {
                json.Field("servedOnTimePercent", 100 * plan.ServedOnTime);
            }

            if (plan.Shortfalls.Count > 0)
            {
                json.Field("shortfallIsLeast", value => value.WriteBooleanValue(result.ShortfallIsLeast));
                json.Objects("shortfalls", plan.Shortfalls, (value, shortfall) => WriteShortfall(value, instance, shortfall));
            }

            JsonPeriods.Write(json, instance);
            var points = Enumerable.Range(0, instance.Network.Points.Length).Where(p => isBasic || !IsIdle(plan, p));
            json.Objects("facilities", points, (value, p) => WriteEntry(value, plan, p, isBasic));
            json.Objects("history", result.History, WriteImprovement);
        });

    private static string Word(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    private static bool IsZero(double[] row) => Array.TrueForAll(row, value => value == 0);

    private static bool IsIdle(Plan plan, int p) =>
        Array.TrueForAll(plan.Instance.Network.Points[p].Supplies, s => IsZero(plan.OrderTable[s]))
        && IsZero(plan.StockTable[p]) && IsZero(plan.Decisions.Backlog[p]) && IsZero(plan.Decisions.Lost[p]);

    private static void WritePlace(Utf8JsonWriter json, Instance instance, int facility, int item)
    {
        json.WriteString("name", instance.Facilities[facility].Name);
        if (instance.Items.Count > 0 && item >= 0)
        {
            json.WriteString("item", instance.Items[item].Name);
        }
    }

    private static void WriteEntry(Utf8JsonWriter json, Plan plan, int p, bool isBasic)
    {
        void List(string name, double[] row, bool always = false)
        {
            if (always || !IsZero(row))
            {
                JsonLines.Numbers(json, name, row);
            }
        }

        var (instance, point) = (plan.Instance, plan.Instance.Network.Points[p]);
        WritePlace(json, instance, point.Facility, point.Item);
        List("orders", plan.OrderTable[p], isBasic);
        List("stock", plan.StockTable[p], isBasic);
        List("backlog", plan.Decisions.Backlog[p]);
        List("lost", plan.Decisions.Lost[p]);
        if (Array.FindAll(point.Supplies, s => s != p && !IsZero(plan.OrderTable[s])) is { Length: > 0 } others)
        {
            json.WriteStartArray("otherSuppliers");
            foreach (var s in others)
            {
                json.WriteStartObject();
                json.WriteString("supplier", instance.Facilities[instance.Network.Lanes[instance.Network.Supplies[s].Lane].Supplier].Name);
                List("orders", plan.OrderTable[s]);
                json.WriteEndObject();
            }

            json.WriteEndArray();
        }
    }

    private static void WriteShortfall(Utf8JsonWriter json, Instance instance, Shortfall shortfall)
    {
        WritePlace(json, instance, shortfall.Facility, shortfall.Item);
        json.WriteString("period", instance.PeriodLabels[shortfall.Period]);
        json.WriteString("kind", Word(shortfall.Kind));
        JsonLines.Number(json, "amount", shortfall.Amount);
    }

    private static void WriteCosts(Utf8JsonWriter json, Costs costs, bool isBasic)
    {
        json.WriteNumber("setup", costs.Setup);
        json.WriteNumber("holding", costs.Holding);
        json.WriteNumber("unit", costs.Unit);
        if (!isBasic)
        {
            json.WriteNumber("backlog", costs.Backlog);
            json.WriteNumber("lostSales", costs.LostSales);
            json.WriteNumber("belowSafety", costs.BelowSafety);
        }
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
        json.WriteBoolean("bestEffort", options.BestEffort);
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
