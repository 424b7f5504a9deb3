namespace Hybrid.Formats.Tables;

/// <summary>
/// Lays an instance out as sheets: its facilities, items and lanes with what stays the same, and a wide sheet for each field that
/// varies by period.
/// </summary>
internal sealed class InstanceWorkbook(Instance instance)
{
    private const int LongestText = 32_767;
    private readonly PeriodLabel[] periods = PeriodLabel.Of(instance);
    private readonly string[] itemColumn = instance.Items.Count > 0 ? ["Item"] : [];

    /// <summary>One row's owner: the cells that name it, and its fields that are not at their default.</summary>
    private sealed record Owner(string?[] Names, Dictionary<Field, Series> Fields);

    public static void Write(string path, Instance instance)
    {
        var texts = instance.PeriodLabels.Concat(instance.Facilities.Select(f => f.Name)).Concat(instance.Items.Select(item => item.Name));
        if (texts.FirstOrDefault(text => Spelling.Trim(text).Length == 0 || text.Length > LongestText) is { } odd)
        {
            throw new InputException(
                $"{path}: a cell cannot hold the name or label {Spelling.Quote(odd)}, which is blank or too long; use .json");
        }

        AtomicFile.Write(path, file => WorkbookWriter.Write(file, new InstanceWorkbook(instance).Sheets()));
    }

    /// <summary>The instance as a workbook's sheets would be read, for the options that only tables know.</summary>
    public static IEnumerable<Sheet> AsRead(string path, Instance instance) =>
        new InstanceWorkbook(instance).Sheets().Select(sheet => new Sheet(
            path,
            sheet.Name,
            sheet.Rows.Prepend(sheet.Header).Select((values, r) => new Row(r + 1, [.. values.Select(CellOf).Where(cell => !cell.IsEmpty)])))
        { Titles = [sheet.Name] });

    public List<OutputSheet> Sheets()
    {
        var facilities = instance.Facilities.Select(f => OwnerOf([f.Name, f.Supplier], f, FieldAccess.OfFacility)).ToList();
        var items = instance.Items.Select(item => OwnerOf([item.Name], item, FieldAccess.OfItem)).ToList();
        var terms = instance.Facilities.SelectMany(f => f.Items.Select(own => OwnerOf([f.Name, own.Item], own, FieldAccess.OfTerms)))
            .ToList();
        var lanes = instance.Facilities.Where(f => f.OtherSuppliers.Count > 0).SelectMany(Lanes).ToList();
        var stockPoints =
            facilities.Select(owner => owner with { Names = [owner.Names[0], .. itemColumn.Select(_ => (string?)null)] }).Concat(terms);
        string[] laneNames = ["From", "To", .. itemColumn];
        List<OutputSheet> wide =
        [
            .. Wide(["Facility", .. itemColumn], [.. stockPoints], field => field.Title),
            .. Wide(["Item"], items, OwnWorkbook.ItemSheet),
            .. Wide(laneNames, lanes, OwnWorkbook.LaneSheet),
        ];

        // Empty columns show a planner what else can be filled in.
        OutputSheet?[] sheets =
        [
            Fixed(OwnWorkbook.Facilities, ["Name", "Supplier"], facilities, OwnWorkbook.Usual),
            Fixed(
                OwnWorkbook.Items,
                ["Item"],
                items,
                [Field.Size, Field.HoldingCost, Field.OrderMultiple, Field.BacklogCost, Field.LostSaleCost]),
            Fixed(
                OwnWorkbook.FacilityItems,
                ["Facility", "Item"],
                terms,
                [Field.SetupCost, Field.SetupTime, Field.SafetyStock, Field.OpeningStock]),
            Fixed(OwnWorkbook.Lanes, laneNames, lanes, [Field.SetupCost, Field.UnitCost, Field.Capacity, Field.LeadTime]),
            .. wide,
            wide.Count > 0 && Horizon.IsEvident(instance.PeriodLabels) ? null
                : new OutputSheet(OwnWorkbook.Periods, ["Period"], periods.Select(period => new object?[] { period })),
        ];
        return [.. sheets.OfType<OutputSheet>()];
    }

    private static Cell CellOf(object? value, int column) => value switch
    {
        double number when double.IsFinite(number) => new Cell(column, CellKind.Number, null, number),
        string text => new Cell(column, CellKind.Text, text),
        PeriodLabel label => new Cell(column, CellKind.Text, label.Text),
        _ => default,
    };

    private static Owner OwnerOf<T>(string?[] names, T owner, FieldAccess<T>[] accesses) =>
        new(names, accesses.Where(access => !access.Get(owner).IsAlways(access.Blank)).ToDictionary(access => access.Field,
            access => access.Get(owner)));

    /// <summary>A plant's production is listed first, or its first further lane would be read as its supplier.</summary>
    private IEnumerable<Owner> Lanes(Facility facility)
    {
        string?[] Names(string? supplier, string? item) => [supplier, facility.Name, .. itemColumn.Select(_ => item)];
        Owner[] production = facility.Supplier is null ? [new Owner(Names(null, null), [])] : [];
        return production.Concat(facility.OtherSuppliers.SelectMany(lane => lane.Items
            .Select(own => OwnerOf(Names(lane.Supplier, own.Item), own, FieldAccess.OfTerms))
            .Prepend(OwnerOf(Names(lane.Supplier, null), lane, FieldAccess.OfLane))));
    }

    /// <summary>Demand is by period even where it is steady, so that it adds up when periods are gathered.</summary>
    private bool IsWide(Field field, Owner owner) =>
        periods.Length > 1 && owner.Fields.TryGetValue(field, out var values) && (field.IsFlow || !values.IsAlways(values[0]));

    private OutputSheet? Fixed(string name, string[] names, List<Owner> owners, Field[] usual)
    {
        object? Value(Field field, Owner owner) => IsWide(field, owner) ? null : owner.Fields.GetValueOrDefault(field)?[0];
        var fields = usual.Union(Field.All.Where(field => owners.Exists(owner => Value(field, owner) is not null))).ToList();
        return owners.Count == 0 ? null : new OutputSheet(
            name,
            [.. names, .. fields.Select(field => field.Title)],
            owners.Select(owner => (object?[])[.. owner.Names, .. fields.Select(field => Value(field, owner))]));
    }

    private IEnumerable<OutputSheet> Wide(string[] names, List<Owner> owners, Func<Field, string> title) =>
        Field.All.Where(field => owners.Exists(owner => IsWide(field, owner))).OrderBy(field => field != Field.Demand)
            .Select(field => new OutputSheet(
            title(field),
            [.. names, .. periods],
            owners.Where(owner => IsWide(field, owner))
                .Select(owner => (object?[])[.. owner.Names, .. owner.Fields[field].ToArray(periods.Length)])));
}
