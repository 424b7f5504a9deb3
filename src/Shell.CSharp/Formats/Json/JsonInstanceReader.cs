using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Reads <c>hybrid-instance/1</c>.</summary>
internal sealed class JsonInstanceReader(JsonSource source)
{
    public const string Format = "hybrid-instance/1";

    private static readonly string[] TopFields = ["format", JsonPeriods.Field, "facilities"];
    private static readonly string[] Fields = ["name", "supplier", "openingStock", "leadTime", .. SeriesField.All.Select(f => f.Name)];

    private readonly List<Facility> facilities = [];
    private readonly List<int> starts = [];
    private readonly Dictionary<(int Facility, string Field), int> places = [];
    private string[]? labels;
    private int longestList = 1;

    public static Instance Read(string path, ReadOptions options)
    {
        var source = new JsonSource(path, options);
        var reader = new JsonInstanceReader(source);
        source.Read(Format, reader.ReadTop);
        return reader.Build();
    }

    private void ReadTop(ref JsonCursor json)
    {
        var seen = new HashSet<string>();
        while (json.NextField(TopFields, seen, strict: true) is { } field)
        {
            if (field == JsonPeriods.Field)
            {
                labels = JsonPeriods.Read(ref json, source);
            }
            else if (field == "facilities" && json.Is(JsonTokenType.StartArray, field, "a list, in [ and ]"))
            {
                ReadFacilities(ref json);
            }
        }
    }

    private void ReadFacilities(ref JsonCursor json)
    {
        while (json.Next())
        {
            if (json.Is(JsonTokenType.StartObject, "facilities", "a list of objects, each in { and }"))
            {
                starts.Add(json.Offset);
                facilities.Add(ReadFacility(ref json));
            }

            if (Validation.sizeErrors(starts.Count, labels?.Length ?? longestList) is { IsEmpty: false } errors && starts.Count > 0)
            {
                throw source.Fatal(starts[^1], errors.Head.ToString());
            }
        }
    }

    private Facility ReadFacility(ref JsonCursor json)
    {
        var (facility, seen) = (Facility.Create(""), new HashSet<string>());
        json.Owner = $"facility {starts.Count}, ";
        while (json.NextField(Fields, seen, strict: true) is { } field)
        {
            places[(facilities.Count, field)] = json.Offset;
            facility = field switch
            {
                "name" => facility.WithName(json.Text(field)),
                "supplier" => facility.WithSupplier(json.Text(field) is var name && Spelling.Trim(name).Length > 0 ? name : null),
                "openingStock" => facility.WithOpeningStock(json.Number(field, 0)),
                "leadTime" => facility.WithLeadTime(ReadLeadTime(ref json)),
                _ => ReadSeries(ref json, facility, SeriesField.All.First(series => series.Name == field)),
            };
            json.Owner = field == "name" ? $"facility {Spelling.Quote(facility.Name)}, " : json.Owner;
        }

        json.Owner = "";
        return facility;
    }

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

    private Facility ReadSeries(ref JsonCursor json, Facility facility, SeriesField field)
    {
        var series = json.Kind == JsonTokenType.StartArray
            ? Series.Own(json.Numbers(field.Name, field.Blank))
            : Series.Constant(json.Number(field.Name, field.Blank));
        longestList = Math.Max(longestList, series.Given.Length);
        return field.Set(facility, series);
    }

    private Instance Build()
    {
        if (labels is null)
        {
            source.Error(-1, "periods: the field is missing; give a count or a list of labels");
            source.Findings.ThrowIfAny();
        }

        var names = new NameIndex(facilities.ConvertAll(f => f.Name));
        var linked = facilities.Select(f =>
            f.Supplier is { } name && names.Find(name) is >= 0 and var i ? f.WithSupplier(facilities[i].Name) : f);
        var result = InstanceModule.create(labels!, linked);
        foreach (var error in result.IsError ? result.ErrorValue : Enumerable.Empty<InstanceError>())
        {
            source.Error(error.Facility is { } i ? places.GetValueOrDefault((i, error.Field), starts[i]) : -1, error.ToString());
        }

        source.Findings.ThrowIfAny();
        return result.ResultValue;
    }
}
