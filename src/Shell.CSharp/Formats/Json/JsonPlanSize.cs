using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;

namespace Hybrid.Formats.Json;

/// <summary>The most that a plan can take as JSON: every list written, and every number with all its digits.</summary>
internal static class JsonPlanSize
{
    /// <summary>More than for other files, as a plan has several numbers for each that its instance may have.</summary>
    public const long MostBytes = 2000L << 20;

    // Bytes beside names and labels. Notes, settings and the history have the head to themselves.
    private const int Head = 16 << 20;
    private const int Number = 25;
    private const int Entry = 90;
    private const int Shortfall = 110;

    public static bool Fits(Instance instance, bool bestEffort) => Bytes(instance, bestEffort) <= MostBytes;

    public static double Bytes(Instance instance, bool bestEffort)
    {
        var (network, names) = (instance.Network, instance.Facilities.Select(facility => Length(facility.Name)).ToArray());
        var (item, label) = (instance.Items.Select(one => Length(one.Name)).DefaultIfEmpty().Average(), instance.PeriodLabels.Sum(Length));
        var lists = network.Supplies.Length + network.Points.Sum(point => 1 + IsAllowed(point.BacklogCost)
            + (bestEffort ? 1 : IsAllowed(point.LostSaleCost)));
        var entries = network.Items * network.Lanes.Sum(lane => Entry + item + names[lane.Position > 0 ? lane.Supplier : lane.Facility]);

        // In one period a stock point may drop demand, lack safety stock and overflow, and its facility may overflow as a whole.
        var shortfalls = !bestEffort ? 0 : ((3.0 * network.Points.Length) + network.SharedLimits.Length)
            * (label + (instance.Periods * (Shortfall + item + names.Average())));
        return Head + label + entries + ((double)lists * instance.Periods * Number) + shortfalls;
    }

    private static int IsAllowed(Series cost) => cost.IsAlways(double.PositiveInfinity) ? 0 : 1;

    private static double Length(string text) =>
        JsonEncodedText.Encode(Encoding.UTF8.GetBytes(text), JavaScriptEncoder.UnsafeRelaxedJsonEscaping).EncodedUtf8Bytes.Length;
}
