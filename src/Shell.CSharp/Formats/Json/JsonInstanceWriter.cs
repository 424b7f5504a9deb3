using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Writes <c>hybrid-instance/1</c>, leaving out the fields that hold their defaults.</summary>
internal static class JsonInstanceWriter
{
    public static void Write(string path, Instance instance) =>
        JsonLines.Write(path, JsonInstanceReader.Format, json =>
        {
            JsonPeriods.Write(json, instance);
            json.Objects("facilities", instance.Facilities, WriteFacility);
        });

    private static void WriteFacility(Utf8JsonWriter json, Facility facility)
    {
        json.WriteString("name", facility.Name);
        if (facility.Supplier is { } supplier)
        {
            json.WriteString("supplier", supplier);
        }

        if (facility.OpeningStock != 0)
        {
            json.WriteNumber("openingStock", facility.OpeningStock);
        }

        if (facility.LeadTime != 0)
        {
            json.WriteNumber("leadTime", facility.LeadTime);
        }

        foreach (var field in SeriesField.All.Where(field => field.IsSetIn(facility)))
        {
            var series = field.Get(facility);
            if (series.IsAlways(series[0]))
            {
                JsonLines.Number(json, field.Name, series[0]);
            }
            else
            {
                JsonLines.Numbers(json, field.Name, series.Given);
            }
        }
    }
}
