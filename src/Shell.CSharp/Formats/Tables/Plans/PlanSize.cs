using System.Text;

namespace Hybrid.Formats.Tables;

/// <summary>Foresees the size of a plan's tables, supposing a row for every supply in every period.</summary>
internal static class PlanSize
{
    // A row's bytes beside its names and labels: numbers and stamp in CSV; in a workbook, the markup of the order and its stock.
    private const int CsvRow = 60;
    private const int WorkbookRow = 480;

    public static bool FitsCsv(Instance instance) => Bytes(instance, CsvRow) <= InputLimits.FileBytes;

    public static bool FitsWorkbook(Instance instance) => Bytes(instance, WorkbookRow) <= WorkbookPackage.MostBytes;

    private static double Bytes(Instance instance, int besideNames)
    {
        int Name(int facility) => facility < 0 ? 0 : Encoding.UTF8.GetByteCount(instance.Facilities[facility].Name);
        var names = instance.Network.Lanes.Average(lane => Name(lane.Supplier) + Name(lane.Facility))
            + instance.Items.Select(item => Encoding.UTF8.GetByteCount(item.Name)).DefaultIfEmpty().Average()
            + (2 * instance.PeriodLabels.Average(label => Encoding.UTF8.GetByteCount(label)));
        return (names + besideNames) * instance.SupplyCount * instance.Periods;
    }
}
