namespace Hybrid.Formats.Dat;

/// <summary>Reads the benchmark format of Gruson, Bazrafshan, Cordeau and Jans (2019).</summary>
internal static class DatReader
{
    public const string PlantName = "plant";

    public static Instance Read(string path, ReadOptions options)
    {
        var words = new DatWords(path, options);
        var (retailers, periods, warehouses) = ReadHeader(words);
        var warehouseOf = GroupSizes.warehouseOfEach(options.Network, warehouses, retailers);
        var facilities = new List<Facility>();
        var starts = new List<int>();

        Series ReadSeries(string what) => Series.Own([.. Enumerable.Range(0, periods).Select(t => words.Number(what, t))]);

        Facility ReadFacility(string who)
        {
            var name = words.Word($"the label of {who}");
            starts.Add(words.Offset);
            return Facility.Create(name)
                .WithHoldingCost(Series.Constant(words.Number($"the holding cost of {who}")))
                .WithSetupCost(ReadSeries($"the setup cost of {who}"));
        }

        facilities.Add(ReadFacility("the plant").WithName(PlantName));
        for (var w = 0; w < warehouses; w++)
        {
            facilities.Add(ReadFacility($"warehouse {w + 1}").WithSupplier(PlantName));
        }

        for (var r = 0; r < retailers; r++)
        {
            var retailer = ReadFacility($"retailer {r + 1}").WithSupplier(facilities[1 + warehouseOf[r]].Name);
            facilities.Add(retailer.WithDemand(ReadSeries($"the demand of retailer {r + 1}")));
        }

        words.RequireEnd($"the last of the {retailers} retailers");
        var (result, findings) = (InstanceModule.create(Instance.Numbered(periods), facilities), new Findings(options));
        foreach (var error in result.IsError ? result.ErrorValue : Enumerable.Empty<InstanceError>())
        {
            findings.Error(error.Facility is { } i && !findings.IsFull ? words.Place(starts[i]) : path, error.ToString());
        }

        findings.ThrowIfAny();
        return result.ResultValue;
    }

    private static (int Retailers, int Periods, int Warehouses) ReadHeader(DatWords words)
    {
        long Count(string what) =>
            words.Number($"the number of {what}") is var count && double.IsInteger(count) && count is >= 1 and <= InputLimits.Number
            ? (long)count
            : throw words.Fault($"the number of {what} must be a whole number from 1 to 1e12, not {Spelling.Number(count)}");

        var (retailers, periods) = (Count("retailers"), Count("periods"));
        words.Word("the instance's id");
        var (plants, warehouses) = (Count("plants"), Count("warehouses"));
        var errors = Validation.sizeErrors(1 + warehouses + retailers, periods);
        return plants != 1 ? throw words.Fault($"there are {plants} plants, but there must be one")
            : !errors.IsEmpty ? throw words.Fault(errors.Head.ToString())
            : retailers < warehouses ? throw words.Fault($"there are {warehouses} warehouses, but only {retailers} retailers")
            : ((int)retailers, (int)periods, (int)warehouses);
    }
}
