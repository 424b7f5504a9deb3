using System.Globalization;
using Hybrid.Mip;

namespace Hybrid.Formats;

/// <summary>
/// Names for a model file, such as <c>order_2_North_5</c>: the kind, the facility's number and name, and the period,
/// both from 1. The number makes them unique; of a user's text only a few letters and digits are kept.
/// </summary>
internal sealed class ModelNames(Instance instance)
{
    private const int LongestText = 24;

    private readonly string[] _facilities = [.. instance.Facilities.Select((facility, i) => Numbered(i, facility.Name))];

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    public string Of(Variable variable)
    {
        var (i, t) = variable.Cell;
        return At(variable.IsSetup ? "setup" : variable.IsOrder ? "order" : variable.IsStock ? "stock" : "totalstock", i, t);
    }

    public string Of(RowKey key) => key switch
    {
        RowKey.Balance row => At("balance", row.facility, row.period),
        RowKey.SetupForcing row => At("forcing", row.facility, row.period),
        RowKey.FirmOrder row => At("firm", row.facility, row.period),
        RowKey.LeastStock row => At("safety", row.facility, row.period),
        RowKey.MostStock row => At("storage", row.facility, row.period),
        RowKey.Coverage row => FormattableString.Invariant($"{At("cover", row.facility, row.first)}_{row.last + 1}"),
        RowKey.SetupCount row => At("count", row.facility, row.period),
        RowKey.Refill row => At("refill", row.facility, row.period),
        RowKey.RealSetup row => At("real", row.facility, row.period),
        RowKey.Own row => $"own_{Numbered(row.position, row.name)}",
        _ => throw new ArgumentOutOfRangeException(nameof(key)),
    };

    private static string Numbered(int position, string text) =>
        FormattableString.Invariant($"{position + 1}_{string.Concat(text.Where(char.IsAsciiLetterOrDigit).Take(LongestText))}");

    private string At(string kind, int facility, int period) => FormattableString.Invariant($"{kind}_{_facilities[facility]}_{period + 1}");
}
