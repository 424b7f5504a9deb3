using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>Writes an instance in the oldest format that can hold it, leaving out the fields that hold their defaults.</summary>
internal static class JsonInstanceWriter
{
    public static void Write(string path, Instance instance) =>
        JsonLines.Write(path, instance.IsBasic ? JsonInstanceReader.Format : JsonInstanceReader.Format2, InputLimits.FileBytes, json =>
        {
            JsonPeriods.Write(json, instance);
            if (instance.Items.Count > 0)
            {
                json.Objects("items", instance.Items, WriteItem);
            }

            json.Objects("facilities", instance.Facilities, WriteFacility);
        });

    private static void WriteItem(Utf8JsonWriter json, Item item)
    {
        json.WriteString("name", item.Name);
        WriteNumber(json, "size", item.Size, blank: 1);
        WriteSeries(json, item, SeriesField.OfItem);
    }

    private static void WriteFacility(Utf8JsonWriter json, Facility facility)
    {
        json.WriteString("name", facility.Name);
        if (facility.Supplier is { } supplier)
        {
            json.WriteString("supplier", supplier);
        }

        WriteNumber(json, "openingStock", facility.OpeningStock);
        WriteNumber(json, "leadTime", facility.LeadTime);
        WriteSeries(json, facility, SeriesField.All);
        if (facility.OtherSuppliers.Count > 0)
        {
            json.WriteStartArray("otherSuppliers");
            foreach (var lane in facility.OtherSuppliers)
            {
                WriteLane(json, lane);
            }

            json.WriteEndArray();
        }

        WriteTerms(json, facility.Items);
    }

    private static void WriteLane(Utf8JsonWriter json, Lane lane)
    {
        json.WriteStartObject();
        json.WriteString("supplier", lane.Supplier);
        WriteNumber(json, "leadTime", lane.LeadTime);
        WriteSeries(json, lane, SeriesField.OfLane);
        WriteTerms(json, lane.Items);
        json.WriteEndObject();
    }

    private static void WriteTerms(Utf8JsonWriter json, IReadOnlyList<ItemTerms> items)
    {
        if (items.Count == 0)
        {
            return;
        }

        json.WriteStartObject("items");
        foreach (var terms in items)
        {
            json.WriteStartObject(terms.Item);
            WriteNumber(json, "openingStock", terms.OpeningStock);
            WriteSeries(json, terms, SeriesField.OfTerms);
            json.WriteEndObject();
        }

        json.WriteEndObject();
    }

    private static void WriteNumber(Utf8JsonWriter json, string name, double value, double blank = 0)
    {
        if (value != blank)
        {
            json.WriteNumber(name, value);
        }
    }

    private static void WriteSeries<T>(Utf8JsonWriter json, T owner, SeriesField<T>[] fields)
    {
        foreach (var field in fields)
        {
            var series = field.Get(owner);
            if (!series.IsAlways(series[0]))
            {
                JsonLines.Numbers(json, field.Name, series.Given);
            }
            else if (field.IsSetIn(owner))
            {
                JsonLines.Number(json, field.Name, series[0]);
            }
        }
    }
}
