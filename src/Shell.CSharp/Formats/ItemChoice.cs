using Hybrid.Formats.Tables;

namespace Hybrid.Formats;

/// <summary>The items that <c>--item</c> picks.</summary>
internal static class ItemChoice
{
    public static HashSet<int> Find(Names items, IReadOnlyList<string> wanted, Findings findings)
    {
        foreach (var name in wanted.Where(name => items.Find(name) < 0))
        {
            findings.Error("--item", items.All.Count == 0 ? "the instance has no items" : items.WhyNot(name, "item"));
        }

        return [.. wanted.Select(items.Find).Where(item => item >= 0)];
    }

    /// <summary>The instance with only those items. Shared costs and limits stay as they are.</summary>
    public static Instance Keep(Instance instance, ReadOptions options)
    {
        if (options.Items.Count == 0)
        {
            return instance;
        }

        var findings = new Findings(options);
        var picked = Find(new Names(instance.Items.Select(item => item.Name)), options.Items, findings);
        findings.ThrowIfAny();
        IEnumerable<ItemTerms> Kept(IEnumerable<ItemTerms> terms) => terms.Where(own => picked.Contains(instance.IndexOfItem(own.Item)));
        return Instance.CreateWithItems(
            instance.PeriodLabels,
            instance.Items.Where((_, item) => picked.Contains(item)),
            instance.Facilities.Select(facility => facility.WithItems(Kept(facility.Items))
                .WithOtherSuppliers(facility.OtherSuppliers.Select(lane => lane.WithItems(Kept(lane.Items))))));
    }
}
