using System.Globalization;
using System.Text.Json;

namespace Hybrid.Reports;

/// <summary>What the page's scripts know of a plan. To keep the page small, numbers are rounded and defaults left out.</summary>
internal static class PlanData
{
    public static void Write(Plan plan, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WritePropertyName("periods");
        JsonSerializer.Serialize(json, plan.Instance.PeriodLabels);
        json.WriteStartArray("facilities");
        for (var i = 0; i < plan.Instance.Facilities.Count; i++)
        {
            WriteFacility(plan, i, json);
            json.Flush();
        }

        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteFacility(Plan plan, int i, Utf8JsonWriter json)
    {
        var (facility, costs, periods) = (plan.Instance.Facilities[i], plan.CostOf(i), plan.Instance.Periods);
        json.WriteStartObject();
        json.WriteString("name", facility.Name);
        json.WriteNumber("supplier", plan.Instance.SupplierOf(i));
        json.WriteNumber("leadTime", facility.LeadTime);
        json.WriteNumber("openingStock", Rounded(facility.OpeningStock));
        json.WritePropertyName("cost");
        JsonSerializer.Serialize(json, new { setup = costs.Setup, holding = costs.Holding, unit = costs.Unit });
        WriteSeries(json, "orders", plan.Orders(i), 0);
        WriteSeries(json, "stock", plan.Stock(i), 0);
        WriteSeries(json, "binding", [.. BindingLimits.Of(plan, i).Select(limits => (double)limits)], 0);
        WriteSeries(json, "demand", facility.Demand.ToArray(periods), 0);
        WriteSeries(json, "inbound", facility.Inbound.ToArray(periods), 0);
        WriteSeries(json, "safetyStock", facility.SafetyStock.ToArray(periods), 0);
        WriteSeries(json, "capacity", facility.Capacity.ToArray(periods), double.PositiveInfinity);
        WriteSeries(json, "storageCapacity", facility.StorageCapacity.ToArray(periods), double.PositiveInfinity);
        WriteSeries(json, "firmOrders", facility.FirmOrders.ToArray(periods), double.NaN);
        json.WriteEndObject();
    }

    private static void WriteSeries(Utf8JsonWriter json, string name, IReadOnlyList<double> values, double absent)
    {
        if (values.All(values[0].Equals))
        {
            if (!values[0].Equals(absent))
            {
                json.WriteNumber(name, Rounded(values[0]));
            }

            return;
        }

        json.WriteStartArray(name);
        foreach (var value in values)
        {
            if (double.IsFinite(value))
            {
                json.WriteNumberValue(Rounded(value));
            }
            else
            {
                json.WriteNullValue();
            }
        }

        json.WriteEndArray();
    }

    // A tiny order keeps its leading digits: it must not look like no order.
    private static double Rounded(double value) =>
        value is > 0 and < 1 ? double.Parse(Numbers.Text(value, "G4"), CultureInfo.InvariantCulture) : Math.Round(value, 3);
}
