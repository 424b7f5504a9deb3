using Hybrid.Flows;
using Hybrid.Resolved;
using Hybrid.Transforms;

namespace Hybrid.Infeasibility;

/// <summary>A relaxation of an instance to one flow: an item alone, or the items summed. If it has no flow, there is no plan.</summary>
/// <param name="Instance">What is relaxed.</param>
/// <param name="Network">The relaxation.</param>
/// <param name="ItemIndex">The item, or -1 for a sum.</param>
/// <param name="Goods">What its quantities are of, to follow a number: " of Cola".</param>
internal sealed record Subject(Instance Instance, Network Network, int ItemIndex, string Goods)
{
    private const int MostWeightings = 3;

    public static Subject Alone(Instance instance, int item) => new(
        instance,
        OneItem.alone(instance.Network, item, inSpace: true),
        item,
        instance.Items.Count == 0 ? "" : $" of {instance.Items[item].Name}");

    /// <summary>
    /// The items summed in the measure of each shared limit. A sum may fall short wherever one of its items may, so each comes
    /// again without such items.
    /// </summary>
    public static IEnumerable<Subject> Sums(Instance instance)
    {
        var (network, words) = (instance.Network, new Words(instance));
        double[] sizes = [.. instance.Items.Select(item => item.Size)];
        bool[] strict = [.. sizes.Select((_, k) => !Enumerable.Range(0, instance.Facilities.Count).Any(i => MayFallShort(i, k)))];
        var measures = network.SharedLimits
            .Select(limit => (limit.Lane, Weights: limit.Lane < 0 ? sizes : Uses(limit)))
            .DistinctBy(measure => string.Join(' ', measure.Weights))
            .Take(MostWeightings);
        foreach (var (lane, weights) in measures)
        {
            var unit = !weights.SequenceEqual(sizes) ? $", counted in the capacity of {words.Lane(lane)},"
                : Array.TrueForAll(sizes, size => size == 1) ? ""
                : ", counted by size,";
            yield return new Subject(instance, OneItem.summed(network, weights), -1, $" of all items together{unit}");
            if (strict.Count(holds => holds) is > 1 and var count && count < strict.Length)
            {
                var names = words.Items(Enumerable.Range(0, strict.Length).Where(k => strict[k]));
                var only = OneItem.summed(network, [.. weights.Select((weight, k) => strict[k] ? weight : 0)]);
                yield return new Subject(instance, only, -1, $" of {names} together{unit}");
            }
        }

        double[] Uses(SharedLimit limit) => [.. limit.Supplies.Select(s => network.Supplies[s].CapacityUse[0])];

        bool MayFallShort(int facility, int item) => network.Points[network.PointOf(facility, item)] is var point
            && !point.Demand.IsAlways(0)
            && !(point.BacklogCost.IsAlways(double.PositiveInfinity) && point.LostSaleCost.IsAlways(double.PositiveInfinity));
    }

    /// <summary>Whether the items' flows are all there is to an instance, and its limits are theirs as typed.</summary>
    public static bool IsWhole(Instance instance) => instance.Network is var network && Quantities.AreFlows(network)
        && (network.Items > 1 || (network.Points[0].Size == 1 && network.Supplies.All(CountsUnits)));

    /// <summary>The item's name after some words, if it has one.</summary>
    public string Item(string before) => ItemIndex < 0 || Instance.Items.Count == 0 ? "" : before + Instance.Items[ItemIndex].Name;

    /// <summary>A sentence that names the lanes among these whose capacity in units is not the number that was typed.</summary>
    public string[] Recounted(Entry[] limits)
    {
        var whole = Instance.Network;
        var orders = limits.Where(entry => entry.Field == Field.Capacity).SelectMany(
            entry => whole.Supplies.AsSpan((entry.Place * whole.Items) + Math.Max(0, ItemIndex), ItemIndex < 0 ? whole.Items : 1).ToArray(),
            (entry, supply) => (Supply: supply, entry.Period))
            .Where(order => order.Supply.Capacity[order.Period] > 0 || whole.Items == 1).ToList();
        (string Noun, Func<Supply, int, bool> Applies)[] terms =
        [
            ("minimum order", (s, t) => ItemIndex >= 0 && s.MinOrder[t] > 0 && double.IsNaN(s.FirmOrders[t])),
            ("order multiple", (s, t) => ItemIndex >= 0 && s.OrderMultiple[t] > 0 && double.IsNaN(s.FirmOrders[t])),
            ("setup time", (s, t) => s.SetupTime[t] > 0),
            ("capacity that a unit takes", (s, t) => ItemIndex >= 0 && s.CapacityUse[t] != 1),
        ];
        var lanes = orders.Where(order => terms.Any(term => term.Applies(order.Supply, order.Period)))
            .Select(order => order.Supply.Lane).ToList();
        var nouns = terms.Where(term => orders.Any(order => term.Applies(order.Supply, order.Period))).Select(term => $"the {term.Noun}");
        return lanes.Count == 0
            ? []
            : [$"The capacity of {new Words(Instance).Lanes(lanes)} counts as what can be ordered, given {Words.List(nouns)}."];
    }

    private static bool CountsUnits(Supply supply) =>
        supply.Capacity.IsAlways(double.PositiveInfinity) || (supply.SetupTime.IsAlways(0) && supply.CapacityUse.IsAlways(1));
}
