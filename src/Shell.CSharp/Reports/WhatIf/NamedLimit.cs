using Hybrid.Formats;

namespace Hybrid.Reports.WhatIf;

/// <summary>One capacity or storage capacity, named as <c>[ITEM at] FACILITY [from SUPPLIER]</c>.</summary>
/// <param name="Instance">Where it stands.</param>
/// <param name="Facility">Its facility.</param>
/// <param name="Lane">The further lane that it limits; null for the first lane and for storage.</param>
/// <param name="Item">The item that it limits; null if it is shared.</param>
/// <param name="IsStorage">Whether it limits stock.</param>
internal sealed record NamedLimit(Instance Instance, Facility Facility, Lane? Lane, string? Item, bool IsStorage)
{
    public Series Limit => (Terms, IsStorage) switch
    {
        ({ } terms, true) => terms.StorageCapacity,
        ({ } terms, false) => terms.Capacity,
        (null, true) => Facility.StorageCapacity,
        (null, false) => Lane?.Capacity ?? Facility.Capacity,
    };

    private IReadOnlyList<ItemTerms> AllTerms => Lane?.Items ?? Facility.Items;

    private ItemTerms? Terms => Item is null ? null : AllTerms.FirstOrDefault(terms => terms.Item == Item) ?? ItemTerms.Create(Item);

    /// <summary>The limit, or why there is none. A name may itself hold " at " or " from ", so the longest is tried first.</summary>
    public static (NamedLimit? Limit, string Fault) Find(Instance instance, string text, bool isStorage)
    {
        string[] names = [.. instance.Facilities.Select(f => f.Name)];
        string[] itemNames = [.. instance.Items.Select(item => item.Name)];
        var (facilities, items) = (new NameIndex(names), new NameIndex(itemNames));
        var readings =
            from first in Splits(text, " at ").Prepend((Before: null, After: text))
            from second in Splits(first.After!, " from ").Prepend((Before: first.After, After: null))
            let position = facilities.Find(second.Before!)
            where position >= 0
            select (Item: first.Before, Facility: instance.Facilities[position], Supplier: second.After);

        (NamedLimit? Limit, string Fault) Read((string? Item, Facility Facility, string? Supplier) reading)
        {
            var (item, facility, from) = reading;
            var supplier = from is not null && facilities.Find(from) is >= 0 and var i ? names[i] : from;
            var lane = facility.OtherSuppliers.FirstOrDefault(other => other.Supplier == supplier);
            return item is not null && items.Find(item) < 0 ? (null, $"there is no item named \"{item}\"{NameIndex.Hint(item, itemNames)}")
                : from is not null && isStorage ? (null, "a lane has no storage; name the facility alone")
                : from is not null && lane is null && supplier != facility.Supplier ? (null, $"{facility.Name} has no lane from \"{from}\"")
                : (new(instance, facility, lane, item is null ? null : itemNames[items.Find(item)], isStorage), "");
        }

        var unknown = $"there is no facility named \"{text}\"; did you mean \"{NameIndex.Nearest(text, names)}\"?";
        return readings.Select(Read).OrderBy(read => read.Limit is null).FirstOrDefault((null, unknown));
    }

    /// <summary>The instance with another size for this limit.</summary>
    public Instance With(Series limit)
    {
        var own = IsStorage ? Terms?.WithStorageCapacity(limit) : Terms?.WithCapacity(limit);
        var items = AllTerms.Where(terms => terms.Item != Item).Append(own!);
        Lane Changed(Lane lane) => lane != Lane ? lane : own is null ? lane.WithCapacity(limit) : lane.WithItems(items);

        var changed = Lane is not null ? Facility.WithOtherSuppliers(Facility.OtherSuppliers.Select(Changed))
            : own is not null ? Facility.WithItems(items)
            : IsStorage ? Facility.WithStorageCapacity(limit)
            : Facility.WithCapacity(limit);
        return Instance.WithFacilities(Instance.Facilities.Select(f => f == Facility ? changed : f));
    }

    public override string ToString() =>
        $"{(Item is null ? "" : $"{Item} at ")}{Facility.Name}{(Lane is null ? "" : $" from {Lane.Supplier}")}";

    private static IEnumerable<(string? Before, string? After)> Splits(string text, string word) =>
        Enumerable.Range(0, text.Length).Where(at => text.AsSpan(at).StartsWith(word, StringComparison.OrdinalIgnoreCase))
            .Select(at => ((string?)text[..at], (string?)text[(at + word.Length)..]));
}
