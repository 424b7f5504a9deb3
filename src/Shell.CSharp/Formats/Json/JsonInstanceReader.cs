using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Reads <c>hybrid-instance/1</c> and <c>hybrid-instance/2</c>. A file that names no format may use every field.</summary>
internal sealed class JsonInstanceReader(JsonSource source)
{
    public const string Format = "hybrid-instance/1";
    public const string Format2 = "hybrid-instance/2";

    private static readonly string[] TopFields = ["format", JsonPeriods.Field, "items", "facilities"];
    private static readonly string[] ItemFields = ["name", "size", .. NamesOf(SeriesField.OfItem)];
    private static readonly string[] LaneFields = ["supplier", "leadTime", "items", .. NamesOf(SeriesField.OfLane)];
    private static readonly string[] TermsFields = ["openingStock", .. NamesOf(SeriesField.OfTerms)];

    private static readonly string[] FacilityFields =
        ["name", "supplier", "openingStock", "leadTime", .. NamesOf(SeriesField.All), "otherSuppliers", "items"];

    private static readonly string[] FieldsSinceFormat2 =
    [
        "items", "otherSuppliers", "backlogCost", "lostSaleCost", "belowSafetyCost",
        "minOrder", "orderMultiple", "setupTime", "capacityUse",
    ];

    private readonly JsonInstanceDraft draft = new(source);
    private readonly Dictionary<string, (string Name, string Words)> itemNames = [];

    public static Instance Read(string path, ReadOptions options)
    {
        var source = new JsonSource(path, options);
        var reader = new JsonInstanceReader(source);
        source.Read([Format, Format2], reader.ReadTop);
        return reader.draft.Build();
    }

    private static IEnumerable<string> NamesOf<T>(SeriesField<T>[] fields) => fields.Select(field => field.Name);

    private static int ReadLeadTime(ref JsonCursor json)
    {
        var periods = json.Number("leadTime", 0);
        if (double.IsInteger(periods) && periods <= InputLimits.Number)
        {
            return int.CreateSaturating(periods);
        }

        json.Reject("leadTime", $"{Spelling.Number(periods)} is not a whole number from 0 to 1e12");
        return 0;
    }

    private static string? ReadSupplier(ref JsonCursor json) =>
        json.Text("supplier") is var name && Spelling.Trim(name).Length > 0 ? name : null;

    private string? NextField(ref JsonCursor json, string[] known, HashSet<string> seen)
    {
        var field = json.NextField(known, seen, strict: true);
        while (source.Format == Format && field is not null && FieldsSinceFormat2.Contains(field))
        {
            json.Reject(field, $"\"{Format}\" has no such field; name the format \"{Format2}\"");
            field = json.NextField(known, seen, strict: true);
        }

        return field;
    }

    private void ReadTop(ref JsonCursor json)
    {
        var seen = new HashSet<string>();
        while (NextField(ref json, TopFields, seen) is { } field)
        {
            if (field == JsonPeriods.Field)
            {
                draft.Labels = JsonPeriods.Read(ref json, source);
            }
            else if (field != "format" && json.IsList(field))
            {
                while (json.NextObject(field))
                {
                    ReadListed(ref json, field);
                }
            }
        }
    }

    private void ReadListed(ref JsonCursor json, string list)
    {
        var start = json.Offset;
        if (list == "items")
        {
            draft.Add(ReadItem(ref json), start);
        }
        else
        {
            draft.Add(ReadFacility(ref json), start);
        }

        json.Owner = "";
    }

    private Item ReadItem(ref JsonCursor json)
    {
        var (item, seen, start) = (Item.Create(""), new HashSet<string>(), json.Offset);
        var offsets = new List<(string Field, int Offset)>();
        json.Owner = $"item {draft.ItemCount + 1}, ";
        while (NextField(ref json, ItemFields, seen) is { } field)
        {
            offsets.Add((field, json.Offset));
            item = field switch
            {
                "name" => item.WithName(json.Text(field)),
                "size" => item.WithSize(json.Number(field, 1)),
                _ => ReadSeries(ref json, item, SeriesField.OfItem, field),
            };
            json.Owner = field == "name" ? $"item {Spelling.Quote(item.Name)}, " : json.Owner;
        }

        var part = new JsonPart(-1, -1, item.Name);
        draft.Mark(part, JsonPart.Whole, start);
        offsets.ForEach(given => draft.Mark(part, given.Field, given.Offset));
        return item;
    }

    private Facility ReadFacility(ref JsonCursor json)
    {
        var (facility, seen, part) = (Facility.Create(""), new HashSet<string>(), new JsonPart(draft.FacilityCount, -1, null));
        json.Owner = $"facility {part.Facility + 1}, ";
        draft.Mark(part, JsonPart.Whole, json.Offset);
        while (NextField(ref json, FacilityFields, seen) is { } field)
        {
            draft.Mark(part, field, json.Offset);
            facility = field switch
            {
                "name" => facility.WithName(json.Text(field)),
                "supplier" => facility.WithSupplier(ReadSupplier(ref json)),
                "openingStock" => facility.WithOpeningStock(json.Number(field, 0)),
                "leadTime" => facility.WithLeadTime(ReadLeadTime(ref json)),
                "otherSuppliers" => facility.WithOtherSuppliers(ReadLanes(ref json, part)),
                "items" => facility.WithItems(ReadAllTerms(ref json, part)),
                _ => ReadSeries(ref json, facility, SeriesField.All, field),
            };
            json.Owner = field == "name" ? $"facility {Spelling.Quote(facility.Name)}, " : json.Owner;
        }

        return facility;
    }

    private List<Lane> ReadLanes(ref JsonCursor json, JsonPart facility)
    {
        var (lanes, owner, isList) = (new List<Lane>(), json.Owner, json.IsList("otherSuppliers"));
        while (isList && json.NextObject("otherSuppliers"))
        {
            draft.CountLane(json.Offset);
            lanes.Add(ReadLane(ref json, facility with { Lane = lanes.Count }, owner));
            json.Owner = owner;
        }

        return lanes;
    }

    private Lane ReadLane(ref JsonCursor json, JsonPart part, string owner)
    {
        var (lane, seen) = (Lane.Create(null), new HashSet<string>());
        json.Owner = $"{owner}other supplier {part.Lane + 1}, ";
        draft.Mark(part, JsonPart.Whole, json.Offset);
        while (NextField(ref json, LaneFields, seen) is { } field)
        {
            draft.Mark(part, field, json.Offset);
            lane = field switch
            {
                "supplier" => lane.WithSupplier(ReadSupplier(ref json)),
                "leadTime" => lane.WithLeadTime(ReadLeadTime(ref json)),
                "items" => lane.WithItems(ReadAllTerms(ref json, part)),
                _ => ReadSeries(ref json, lane, SeriesField.OfLane, field),
            };
            json.Owner = field == "supplier" && lane.Supplier is { } name ? $"{owner}lane from {Spelling.Quote(name)}, " : json.Owner;
        }

        return lane;
    }

    private List<ItemTerms> ReadAllTerms(ref JsonCursor json, JsonPart lane)
    {
        var (all, owner, seen) = (new List<ItemTerms>(), json.Owner, new HashSet<string>());
        var isObject = json.Is(JsonTokenType.StartObject, "items", "an object from each item's name to its fields, in { and }");
        while (isObject && json.NextKey() is { } key)
        {
            // A name recurs at every facility, so one copy of it is kept.
            if (!itemNames.TryGetValue(key, out var item))
            {
                itemNames[key] = item = (key, $"item {Spelling.Quote(key)}");
            }

            draft.CountTerms(json.Offset);
            if (json.Kind != JsonTokenType.Null && json.Is(JsonTokenType.StartObject, item.Words, "an object of fields, in { and }"))
            {
                json.Owner = $"{owner}{item.Words}, ";
                seen.Clear();
                all.Add(ReadTerms(ref json, lane with { Item = item.Name }, seen));
                json.Owner = owner;
            }
        }

        return all;
    }

    private ItemTerms ReadTerms(ref JsonCursor json, JsonPart part, HashSet<string> seen)
    {
        var terms = ItemTerms.Create(part.Item!);
        draft.Mark(part, JsonPart.Whole, json.Offset);
        while (NextField(ref json, TermsFields, seen) is { } field)
        {
            draft.Mark(part, field, json.Offset);
            terms = field == "openingStock"
                ? terms.WithOpeningStock(json.Number(field, 0))
                : ReadSeries(ref json, terms, SeriesField.OfTerms, field);
        }

        return terms;
    }

    private T ReadSeries<T>(ref JsonCursor json, T owner, SeriesField<T>[] fields, string name)
    {
        var field = Array.Find(fields, field => field.Name == name)!;
        var series = json.Kind == JsonTokenType.StartArray
            ? Series.Own(json.Numbers(name, field.Blank))
            : Series.Constant(json.Number(name, field.Blank));
        draft.CountPeriods(series.Given.Length);
        return field.Set(owner, series);
    }
}
