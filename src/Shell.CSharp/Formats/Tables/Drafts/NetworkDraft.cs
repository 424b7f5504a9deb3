namespace Hybrid.Formats.Tables;

/// <summary>The facilities and lanes that the tables have named.</summary>
internal sealed class NetworkDraft
{
    private readonly List<List<LaneDraft>> lanes = [];
    private readonly HashSet<int> settled = [];
    private readonly HashSet<int> supplying = [];

    public FacilityIndex Index { get; } = new([]);

    public int Count => lanes.Count;

    public int LaneCount => lanes.Sum(own => own.Count);

    /// <summary>The column of names in each table that lists facilities.</summary>
    public Dictionary<Table, Column> Naming { get; } = [];

    public bool HasLanesTable { get; set; }

    /// <summary>The lanes into a facility, the first lane first.</summary>
    public IReadOnlyList<LaneDraft> this[int facility] => lanes[facility];

    public int Add(string name, string place)
    {
        lanes.Add([new LaneDraft(-1, place)]);
        return Index.Add(name);
    }

    public bool HasCustomers(int facility) => supplying.Contains(facility);

    public LaneDraft? Lane(int facility, int supplier) => lanes[facility].Find(lane => lane.Supplier == supplier);

    /// <summary>The lane from a supplier, added if it is new. The first that is named for a facility is its first lane.</summary>
    public LaneDraft Connect(int facility, int supplier, Func<string> place)
    {
        supplying.Add(supplier);
        if (settled.Add(facility))
        {
            (lanes[facility][0].Supplier, lanes[facility][0].Place) = (supplier, place());
        }
        else if (supplier >= 0 && Lane(facility, supplier) is null)
        {
            lanes[facility].Add(new LaneDraft(supplier, place()));
        }

        return Lane(facility, supplier) ?? lanes[facility][0];
    }

    /// <summary>The instance, unless this or any earlier step found an error.</summary>
    public Instance ToInstance(IReadOnlyList<string> periods, ItemList items, string files, Findings findings)
    {
        var count = periods.Count;
        ItemTerms[] Terms(LaneDraft lane) =>
            [.. lane.Items.Select(pair => pair.Value.Apply(ItemTerms.Create(items.Names.All[pair.Key]), FieldAccess.OfTerms, count))];
        Lane Further(LaneDraft lane) => items.AreNamed
            ? lane.Own.Apply(Hybrid.Lane.Create(NameOf(lane)), FieldAccess.OfLane, count).WithItems(Terms(lane))
            : lane.Merged(Hybrid.Lane.Create(NameOf(lane)), FieldAccess.OfLane, count, findings);
        var facilities = lanes.Select((own, i) =>
        {
            var facility = Facility.Create(Index.All[i]).WithSupplier(NameOf(own[0])).WithOtherSuppliers(own.Skip(1).Select(Further));
            return items.AreNamed
                ? own[0].Own.Apply(facility, FieldAccess.OfFacility, count).WithItems(Terms(own[0]))
                : own[0].Merged(facility, FieldAccess.OfFacility, count, findings);
        });
        var result = InstanceModule.createWithItems(periods, items.Build(count), [.. facilities]);
        foreach (var error in result.IsError ? result.ErrorValue.ToList() : [])
        {
            if (error.Facility is { } i)
            {
                var cure = error.Cause.Contains("cycle") && HasLanesTable
                    ? "; where a plant is also supplied, list its production first, in a row with an empty From"
                    : "";
                findings.Error(
                    lanes[i][(error.OtherSupplier ?? -1) + 1].Place,
                    $"the {error.Field} of {Spelling.Quote(Index.All[i])}: {error.Cause}{cure}");
            }
            else
            {
                findings.Error(files, error.ToString());
            }
        }

        findings.ThrowIfAny();
        return result.ResultValue;
    }

    private string? NameOf(LaneDraft lane) => lane.Supplier < 0 ? null : Index.All[lane.Supplier];
}
