namespace Hybrid.Starts;

/// <summary>Writes firm orders, given by supply, back to the facility, lane or item that holds them.</summary>
internal static class FirmOrders
{
    public static Instance Replace(Instance instance, Func<int, Series> firm) =>
        instance.WithFacilities(instance.Facilities.Select((f, i) =>
        {
            var unnamed = instance.Items.Count == 0;
            var others = f.OtherSuppliers.Select((lane, k) =>
                unnamed ? lane.WithFirmOrders(firm(instance.SupplyOf(i, 0, k + 1))) : lane.WithItems(Terms(lane.Items, i, k + 1)));
            return (unnamed ? f.WithFirmOrders(firm(i)) : f.WithItems(Terms(f.Items, i, 0))).WithOtherSuppliers(others);

            IEnumerable<ItemTerms> Terms(IReadOnlyList<ItemTerms> given, int facility, int lane)
            {
                var byName = given.ToDictionary(terms => terms.Item);
                return instance.Items.Select((item, k) => (byName.GetValueOrDefault(item.Name) ?? ItemTerms.Create(item.Name))
                    .WithFirmOrders(firm(instance.SupplyOf(facility, k, lane))));
            }
        }));
}
