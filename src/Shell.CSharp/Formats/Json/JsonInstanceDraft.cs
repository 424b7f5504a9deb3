namespace Hybrid.Formats.Json;

/// <summary>An object of an instance file: a facility or one of its further lanes, by position or -1, and an item or null.</summary>
internal readonly record struct JsonPart(int Facility, int Lane, string? Item)
{
    /// <summary>Stands for the object itself where a field is asked for.</summary>
    public const string Whole = "";
}

/// <summary>What an instance file has given so far, and where. It stops the read at the first part past the limits.</summary>
internal sealed class JsonInstanceDraft(JsonSource source)
{
    private readonly List<Item> items = [];
    private readonly List<Facility> facilities = [];
    private readonly List<(JsonPart Part, string Field, int Offset)> marks = [];
    private int longestList = 1;
    private long furtherLanes;
    private long terms;

    public string[]? Labels { get; set; }

    public int ItemCount => items.Count;

    public int FacilityCount => facilities.Count;

    private int Periods => Labels?.Length ?? longestList;

    public void Mark(JsonPart part, string field, int offset) => marks.Add((part, field, offset));

    public void Add(Item item, int offset)
    {
        items.Add(item);
        RequireSize(offset);
    }

    public void Add(Facility facility, int offset)
    {
        facilities.Add(facility);
        RequireSize(offset);
    }

    public void CountPeriods(int listed) => longestList = Math.Max(longestList, listed);

    public void CountLane(int offset)
    {
        furtherLanes++;
        RequireSize(offset);
    }

    // The list of items may come last, so the entries themselves are counted too.
    public void CountTerms(int offset)
    {
        if (++terms * Periods > InputLimits.FacilityPeriods)
        {
            throw source.Fatal(offset, $"items: {terms} entries by {Periods} periods is past the limit of 20 million");
        }
    }

    public Instance Build()
    {
        if (Labels is null)
        {
            source.Error(-1, "periods: the field is missing; give a count or a list of labels");
            source.Findings.ThrowIfAny();
        }

        var (names, itemNames) = (new NameIndex(facilities.ConvertAll(f => f.Name)), new NameIndex(items.ConvertAll(i => i.Name)));
        var result = InstanceModule.createWithItems(Labels!, items, facilities.Select(f => Link(f, names, itemNames)));
        var offsets = new Lazy<Dictionary<(JsonPart, string), int>>(() => Offsets(itemNames));
        int OffsetOf(JsonPart part, string field) =>
            offsets.Value.TryGetValue((part, field), out var at) ? at : offsets.Value.GetValueOrDefault((part, JsonPart.Whole), -1);

        foreach (var error in result.IsError ? result.ErrorValue : Enumerable.Empty<InstanceError>())
        {
            var part = new JsonPart(error.Facility ?? -1, error.OtherSupplier ?? -1, error.Item);
            source.Error(OffsetOf(part, error.Field), source.Findings.IsFull ? "" : error + Advice(error, itemNames));
        }

        CheckPlants(i => OffsetOf(new JsonPart(i, -1, null), JsonPart.Whole));
        source.Findings.ThrowIfAny();
        return result.ResultValue;
    }

    private void RequireSize(int offset)
    {
        var count = Math.Max(1, facilities.Count);
        if (Validation.networkSizeErrors(count, count + furtherLanes, items.Count, Periods) is { IsEmpty: false } errors)
        {
            throw source.Fatal(offset, errors.Head.ToString());
        }
    }

    /// <summary>Spells each supplier and item as it is spelt where it is defined.</summary>
    private Facility Link(Facility facility, NameIndex names, NameIndex itemNames)
    {
        string? Supplier(string? typed) => typed is not null && names.Find(typed) is >= 0 and var i ? facilities[i].Name : typed;
        ItemTerms Terms(ItemTerms own) => ItemName(own.Item, itemNames) is var name && name != own.Item ? own.WithItem(name) : own;

        var linked = facility.WithSupplier(Supplier(facility.Supplier));
        return facility.Items.Count + facility.OtherSuppliers.Count == 0 ? linked : linked
            .WithItems(facility.Items.Select(Terms))
            .WithOtherSuppliers(
                facility.OtherSuppliers.Select(lane => lane.WithSupplier(Supplier(lane.Supplier)).WithItems(lane.Items.Select(Terms))));
    }

    private string ItemName(string typed, NameIndex itemNames) => itemNames.Find(typed) is >= 0 and var k ? items[k].Name : typed;

    // Of two parts with one name, the later is the one at fault.
    private Dictionary<(JsonPart, string), int> Offsets(NameIndex itemNames)
    {
        var offsets = new Dictionary<(JsonPart, string), int>();
        foreach (var (part, field, offset) in marks)
        {
            offsets[(part.Item is { } typed ? part with { Item = ItemName(typed, itemNames) } : part, field)] = offset;
        }

        return offsets;
    }

    private string Advice(InstanceError error, NameIndex itemNames) =>
        error is not { Field: "items", Item: { } name } || itemNames.Find(name) >= 0 ? ""
        : items.Count == 0 ? "; list the items in \"items\", at the top of the file"
        : NameIndex.Hint(name, items.Select(item => item.Name));

    /// <summary>A second plant is what a forgotten supplier looks like.</summary>
    private void CheckPlants(Func<int, int> offsetOf)
    {
        var plants = Enumerable.Range(0, facilities.Count).Where(i => facilities[i].Supplier is null).ToList();
        if (plants.Count > 1 && source.Format == JsonInstanceReader.Format)
        {
            var cause = $"it has none, like {Spelling.Quote(facilities[plants[0]].Name)}, but in \"{JsonInstanceReader.Format}\" there is "
                + $"only one plant; give its supplier, or name the format \"{JsonInstanceReader.Format2}\"";
            plants[1..].ForEach(i => source.Error(offsetOf(i), $"facility {Spelling.Quote(facilities[i].Name)}, supplier: {cause}"));
        }
        else if (plants.Count > 1 && source.Format is null)
        {
            var cause = $"it is taken for a second plant; if it is one, name the format \"{JsonInstanceReader.Format2}\"";
            source.Warn(offsetOf(plants[1]), $"facility {Spelling.Quote(facilities[plants[1]].Name)} has no supplier, so {cause}");
        }
    }
}
