using System.Globalization;
using System.Text.Json;
using Hybrid.Formats.Json;

namespace Hybrid.Reports;

/// <summary>
/// What the page's scripts know of a plan: each facility with a stock point for each item, and its lanes with a supply for each.
/// To keep the page small, numbers are rounded and defaults left out.
/// </summary>
internal sealed class PlanData(Plan plan, Utf8JsonWriter json)
{
    private const double Unlimited = double.PositiveInfinity;

    private readonly Instance instance = plan.Instance;
    private readonly CostKind[] kinds = CostKind.In(plan);

    public void Write()
    {
        json.WriteStartObject();
        json.WritePropertyName("periods");
        JsonLines.Texts(json, instance.PeriodLabels);
        json.WritePropertyName("costKinds");
        JsonLines.Texts(json, kinds.Select(CostSection.NameOf));
        Objects("items", instance.Items, item =>
        {
            json.WriteString("name", item.Name);
            json.WriteNumber("size", item.Size);
        });
        Objects("facilities", Enumerable.Range(0, instance.Facilities.Count), WriteFacility);
        json.WriteEndObject();
    }

    // A tiny order keeps its leading digits: it must not look like no order.
    private static double Rounded(double value) =>
        value is > 0 and < 1 ? double.Parse(Numbers.Text(value, "G4"), CultureInfo.InvariantCulture) : Math.Round(value, 3);

    private void WriteFacility(int i)
    {
        var (facility, network) = (instance.Facilities[i], instance.Network);
        json.WriteString("name", facility.Name);
        JsonLines.Numbers(json, "costs", Array.ConvertAll(kinds, kind => kind.Of(plan.CostOf(i))));
        Objects("lanes", network.Points[network.PointOf(i, 0)].Supplies.Select(s => network.Supplies[s].Lane), WriteLane);
        json.WriteStartObject("store");
        WriteSeries("storageCapacity", facility.StorageCapacity.Given, Unlimited);
        WriteBinding(BindingLimits.OfStore(plan, i));
        Objects("points", Loads.RowsOf(instance, i), WritePoint);
        json.WriteEndObject();
        json.Flush();
    }

    private void WriteLane(int number)
    {
        var lane = Loads.LaneAt(instance, number);
        json.WriteNumber("supplier", instance.Network.Lanes[number].Supplier);
        json.WriteNumber("leadTime", lane.LeadTime);
        WriteSeries("capacity", lane.Capacity.Given, Unlimited);
        WriteBinding(BindingLimits.OfLane(plan, number));
        Objects("supplies", Loads.RowsOf(instance, number), WriteSupply);
    }

    private void WriteSupply(int s)
    {
        var supply = instance.Network.Supplies[s];
        WriteSeries("orders", plan.OrderTable[s], 0);
        WriteSeries("capacity", supply.Capacity.Given, Unlimited);
        WriteSeries("firmOrders", supply.FirmOrders.Given, double.NaN);
        WriteSeries("setupTime", supply.SetupTime.Given, 0);
        WriteSeries("capacityUse", supply.CapacityUse.Given, 1);
        WriteBinding(BindingLimits.OfSupply(plan, s));
    }

    private void WritePoint(int p)
    {
        var point = instance.Network.Points[p];
        WriteSeries("openingStock", [point.OpeningStock], 0);
        WriteSeries("stock", plan.StockTable[p], 0);
        WriteSeries("backlog", plan.Decisions.Backlog[p], 0);
        WriteSeries("lost", plan.Decisions.Lost[p], 0);
        WriteSeries("demand", point.Demand.Given, 0);
        WriteSeries("inbound", point.Inbound.Given, 0);
        WriteSeries("safetyStock", point.SafetyStock.Given, 0);
        WriteSeries("storageCapacity", point.StorageCapacity.Given, Unlimited);
        WriteBinding(BindingLimits.OfPoint(plan, p));
    }

    private void Objects<T>(string name, IEnumerable<T> parts, Action<T> fields)
    {
        json.WriteStartArray(name);
        foreach (var part in parts)
        {
            json.WriteStartObject();
            fields(part);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private void WriteBinding(Binding[] periods) => WriteSeries("binding", Array.ConvertAll(periods, limits => (double)limits), 0);

    private void WriteSeries(string name, double[] values, double absent)
    {
        if (values.AsSpan().ContainsAnyExcept(values[0]))
        {
            JsonLines.Numbers(json, name, Array.ConvertAll(values, Rounded));
        }
        else if (!values[0].Equals(absent))
        {
            JsonLines.Number(json, name, Rounded(values[0]));
        }
    }
}
