using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>
/// Reads the decisions and the cost of <c>hybrid-plan/1</c> and <c>hybrid-plan/2</c>. All else follows from them or describes the run.
/// </summary>
internal sealed class JsonPlanReader(JsonSource source, Instance instance)
{
    public const string Format = "hybrid-plan/1";
    public const string Format2 = "hybrid-plan/2";

    private static readonly string[] TopFields = ["cost", "status", JsonPeriods.Field, "facilities"];
    private static readonly string[] EntryFields = ["name", "orders", "stock", "item", "backlog", "lost", "otherSuppliers"];
    private static readonly string[] LaneFields = ["supplier", "orders"];

    private readonly List<JsonPlanEntry> entries = [];
    private string[]? labels;
    private double? cost;
    private bool isBestEffort;
    private bool listsFacilities;
    private long orderCount;

    // A file that names no format is in the one that its instance's plans are written in.
    private bool IsFormat2 => source.Format is { } format ? format == Format2 : !instance.IsBasic;

    public static StoredPlan Read(string path, Instance instance, ReadOptions options)
    {
        var source = new JsonSource(path, options, JsonPlanSize.MostBytes);
        var reader = new JsonPlanReader(source, instance);
        source.Read([Format, Format2], reader.ReadTop);
        return reader.LayOver();
    }

    private static double[]? ReadList(ref JsonCursor json, string field, double blank) =>
        json.Is(JsonTokenType.StartArray, field, "a list with one number a period") ? json.Numbers(field, blank) : null;

    private void ReadTop(ref JsonCursor json)
    {
        var seen = new HashSet<string>();
        while (json.NextField(TopFields, seen, strict: false) is { } field)
        {
            if (field == "cost")
            {
                cost = json.Number(field, 0);
            }
            else if (field == "status")
            {
                isBestEffort = json.Kind == JsonTokenType.String && json.Text(field) == JsonPlanWriter.BestEffort;
                json.Skip();
            }
            else if (field == JsonPeriods.Field)
            {
                labels = JsonPeriods.Read(ref json, source);
            }
            else if (json.IsList(field))
            {
                listsFacilities = true;
                while (json.NextObject(field))
                {
                    ReadEntry(ref json);
                }
            }
        }
    }

    // Where a list that is left out means zeros, a mistyped one must not pass for that.
    private void ReadEntry(ref JsonCursor json)
    {
        var (entry, seen) = (new JsonPlanEntry(json.Offset), new HashSet<string>());
        while (json.NextField(EntryFields, seen, strict: IsFormat2) is { } field)
        {
            ReadField(ref json, entry, field);
        }

        if (entry.Name is null || (entry.Orders is null && !IsFormat2))
        {
            var needs = IsFormat2 ? "a name" : "a name and a list of orders";
            source.Error(entry.Offset, $"{json.Owner}{(entry.Name is null ? "name" : "orders")}: each facility of a plan needs {needs}");
        }
        else
        {
            Count(entry.Offset, entry.Orders ?? entry.Backlog ?? entry.Lost);
            entries.Add(entry);
        }

        json.Owner = "";
    }

    private void ReadField(ref JsonCursor json, JsonPlanEntry entry, string field)
    {
        switch (field)
        {
            case "name":
                entry.Name = json.Text(field);
                json.Owner = $"{entry}, ";
                break;
            case "orders":
                entry.Orders = ReadList(ref json, field, double.NaN);
                break;
            case "stock":
                json.Skip();
                break;
            case var _ when !IsFormat2:
                json.Reject(field, $"\"{Format}\" has no such field; name the format \"{Format2}\"");
                break;
            case "item":
                entry.Item = json.Text(field);
                json.Owner = $"{entry}, ";
                break;
            case "backlog":
                entry.Backlog = ReadList(ref json, field, 0);
                break;
            case "lost":
                entry.Lost = ReadList(ref json, field, 0);
                break;
            default:
                var isList = json.IsList(field);
                while (isList && json.NextObject(field))
                {
                    ReadLane(ref json, entry);
                }

                break;
        }
    }

    private void ReadLane(ref JsonCursor json, JsonPlanEntry entry)
    {
        var (start, seen) = (json.Offset, new HashSet<string>());
        (string? supplier, double[]? orders) = (null, null);
        while (json.NextField(LaneFields, seen, strict: true) is { } field)
        {
            (supplier, orders) = field == "supplier" ? (json.Text(field), orders) : (supplier, ReadList(ref json, field, double.NaN));
        }

        if (supplier is null)
        {
            source.Error(start, $"{json.Owner}otherSuppliers: each of them needs a \"supplier\"");
        }
        else
        {
            Count(start, orders);
            (entry.OtherSuppliers ??= []).Add((supplier, orders));
        }
    }

    private void Count(int offset, double[]? list)
    {
        orderCount += Math.Max(1, list?.Length ?? 0);
        if (orderCount > InputLimits.FacilityPeriods)
        {
            throw source.Fatal(offset, "facilities: the plan is past the limit of 20 million orders");
        }
    }

    // A plan without labels can only be for the instance's own periods.
    private StoredPlan LayOver()
    {
        var overlay = new JsonPlanOverlay(source, instance, labels ?? [.. instance.PeriodLabels]);
        entries.ForEach(overlay.Place);
        source.Findings.ThrowIfAny();
        return entries.Count > 0 || (IsFormat2 && listsFacilities)
            ? overlay.Finish(IsFormat2, cost, isBestEffort)
            : throw source.Fatal(-1, "facilities: the plan lists none");
    }
}
