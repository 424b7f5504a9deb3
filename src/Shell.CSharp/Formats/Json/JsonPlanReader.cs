using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Reads the orders and the cost of <c>hybrid-plan/1</c>. All else follows from them or describes the run.</summary>
internal sealed class JsonPlanReader(JsonSource source)
{
    public const string Format = "hybrid-plan/1";

    private static readonly string[] TopFields = ["cost", JsonPeriods.Field, "facilities"];
    private static readonly string[] Fields = ["name", "orders"];

    private readonly List<(int Offset, string Name, double[] Orders)> rows = [];
    private string[]? labels;
    private double? cost;

    public static StoredPlan Read(string path, Instance instance, ReadOptions options)
    {
        var source = new JsonSource(path, options);
        var reader = new JsonPlanReader(source);
        source.Read(Format, reader.ReadTop);
        return reader.LayOver(instance);
    }

    private void ReadTop(ref JsonCursor json)
    {
        var seen = new HashSet<string>();
        while (json.NextField(TopFields, seen, strict: false) is { } field)
        {
            if (field == "cost")
            {
                cost = json.Number(field, 0);
            }
            else if (field == JsonPeriods.Field)
            {
                labels = JsonPeriods.Read(ref json, source);
            }
            else if (json.Is(JsonTokenType.StartArray, field, "a list, in [ and ]"))
            {
                while (json.Next())
                {
                    ReadFacility(ref json);
                }
            }
        }
    }

    private void ReadFacility(ref JsonCursor json)
    {
        var (start, seen) = (json.Offset, new HashSet<string>());
        if (!json.Is(JsonTokenType.StartObject, "facilities", "a list of objects, each in { and }"))
        {
            return;
        }

        (string? name, double[]? orders) = (null, null);
        while (json.NextField(Fields, seen, strict: false) is { } field)
        {
            if (field == "name")
            {
                name = json.Text(field);
                json.Owner = $"facility {Spelling.Quote(name)}, ";
            }
            else
            {
                orders = json.Is(JsonTokenType.StartArray, field, "a list with one number a period")
                    ? json.Numbers(field, double.NaN) : null;
            }
        }

        if (name is null || orders is null)
        {
            source.Error(
                start, $"{json.Owner}{(name is null ? "name" : "orders")}: each facility of a plan needs a name and a list of orders");
        }
        else if (Validation.sizeErrors(rows.Count + 1, Math.Max(1, orders.Length)) is { IsEmpty: false } errors)
        {
            throw source.Fatal(start, errors.Head.ToString());
        }
        else
        {
            rows.Add((start, name, orders));
        }

        json.Owner = "";
    }

    // A plan without labels can only be for the instance's own periods.
    private StoredPlan LayOver(Instance instance)
    {
        var (periods, names) = (new NameIndex(instance.PeriodLabels), new NameIndex([.. instance.Facilities.Select(f => f.Name)]));
        labels ??= [.. instance.PeriodLabels];
        var periodOf = Array.ConvertAll(labels, periods.Find);
        var unmatched = labels.Where((_, t) => periodOf[t] < 0).Select(label => $"period {Spelling.Quote(label)}").ToList();
        var orders = instance.Facilities.Select(_ => Series.Constant(double.NaN).ToArray(instance.Periods)).ToArray();
        var covered = new HashSet<int>();
        foreach (var (offset, name, given) in rows)
        {
            var i = names.Find(name);
            if (given.Length != labels.Length)
            {
                source.Error(
                    offset,
                    $"facility {Spelling.Quote(name)}, orders: the list has {given.Length} entries, but there are {labels.Length} periods");
            }
            else if (i < 0)
            {
                unmatched.Add($"facility {Spelling.Quote(name)}");
            }
            else if (!covered.Add(i))
            {
                source.Error(offset, $"facility {Spelling.Quote(name)} is given twice");
            }
            else
            {
                Place(given, periodOf, orders[i]);
            }
        }

        if (periodOf.Where(t => t >= 0).CountBy(t => t).FirstOrDefault(count => count.Value > 1) is { Value: > 1 } repeated)
        {
            source.Error(-1, $"periods: the label {Spelling.Quote(instance.PeriodLabels[repeated.Key])} is given twice");
        }

        source.Findings.ThrowIfAny();
        return rows.Count > 0 ? new StoredPlan(orders, cost, unmatched) : throw source.Fatal(-1, "facilities: the plan lists none");
    }

    private static void Place(double[] given, int[] periodOf, double[] orders)
    {
        for (var t = 0; t < given.Length; t++)
        {
            if (periodOf[t] >= 0)
            {
                orders[periodOf[t]] = given[t];
            }
        }
    }
}
