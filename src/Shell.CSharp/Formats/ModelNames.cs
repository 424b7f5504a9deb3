using System.Globalization;
using Hybrid.Mip;
using Hybrid.Resolved;
using static System.FormattableString;

namespace Hybrid.Formats;

/// <summary>
/// Names for a model file, such as <c>order_2_North_5</c> or <c>order_2_North_lane2_3_Cola_5</c>: the kind, the facility,
/// any further lane, any item, and the period, all numbered from 1. The numbers make them unique; of a user's text only
/// a few letters and digits are kept.
/// </summary>
internal sealed class ModelNames(Formulation formulation)
{
    private const int LongestText = 24;

    private readonly Network _network = formulation.Instance.Network;
    private readonly string[] _facilities = [.. formulation.Instance.Facilities.Select((facility, i) => Numbered(i, facility.Name))];
    private readonly string[] _items = [.. formulation.Instance.Items.Select((item, k) => $"_{Numbered(k, item.Name)}").DefaultIfEmpty("")];
    private readonly Dictionary<string, int> _own =
        formulation.Own.Variables.Keys.Index().ToDictionary(each => each.Item, each => each.Index);

    public static string Number(double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    public string Of(Variable variable) => variable switch
    {
        Variable.Setup v => At("setup", Supply(v.supply), v.period),
        Variable.LaneSetup v => At("lanesetup", Lane(v.lane), v.period),
        Variable.Order v => At("order", Supply(v.supply), v.period),
        Variable.Packs v => At("packs", Supply(v.supply), v.period),
        Variable.Stock v => At("stock", Point(v.point), v.period),
        Variable.EchelonStock v => At("totalstock", Point(v.point), v.period),
        Variable.Backlog v => At("backlog", Point(v.point), v.period),
        Variable.Lost v => At("lost", Point(v.point), v.period),
        Variable.BelowSafety v => At("belowsafety", Point(v.point), v.period),
        Variable.Share v => At("share", Arrival(v.region, v.supply, v.arrival), v.period),
        Variable.Early v => At("early", Region(v.region), v.period),
        Variable.Late v => At("late", Region(v.region), v.period),
        Variable.Selected v => At("anysetup", Selected(v.selection), v.selection.Period),
        Variable.OwnVariable v => $"var_{Numbered(_own[v.name], v.name)}",
        _ => throw new ArgumentOutOfRangeException(nameof(variable)),
    };

    public string Of(RowKey key) => key switch
    {
        RowKey.Balance row => At("balance", Point(row.point), row.period),
        RowKey.SetupForcing row => At("forcing", Supply(row.supply), row.period),
        RowKey.LaneForcing row => At("laneforcing", Supply(row.supply), row.period),
        RowKey.FirmOrder row => At("firm", Supply(row.supply), row.period),
        RowKey.LeastOrder row => At("minimum", Supply(row.supply), row.period),
        RowKey.WholePacks row => At("multiple", Supply(row.supply), row.period),
        RowKey.LeastStock row => At("safety", Point(row.point), row.period),
        RowKey.MostStock row => At("storage", Point(row.point), row.period),
        RowKey.Served row => At("served", Point(row.point), row.period),
        RowKey.Shared row when _network.SharedLimits[row.limit].Lane is >= 0 and var lane => At("load", Lane(lane), row.period),
        RowKey.Shared row => At("space", _facilities[_network.SharedLimits[row.limit].Facility], row.period),
        RowKey.Coverage row => Invariant($"{At("cover", Point(row.point), row.first)}_{row.last + 1}"),
        RowKey.SetupCount row => At("count", Point(row.point), row.period),
        RowKey.Refill row => At("refill", Point(row.point), row.period),
        RowKey.SharesMeet row => At("meet", Region(row.region), row.period),
        RowKey.ShareForcing row => At("shareforcing", Arrival(row.region, row.supply, row.arrival), row.period),
        RowKey.SharesArrive row => $"arrive_{Arrival(row.region, row.supply, row.arrival)}",
        RowKey.SharesHeld row => At("held", Region(row.region), row.period),
        RowKey.SharesOwed row => At("owed", Region(row.region), row.period),
        RowKey.RealSetup row => At("real", Supply(row.supply), row.period),
        RowKey.AnySetup row => At("any", Invariant($"{Selected(row.selection)}_by{row.supply + 1}"), row.selection.Period),
        RowKey.Own row => $"own_{Numbered(row.position, row.name)}",
        _ => throw new ArgumentOutOfRangeException(nameof(key)),
    };

    private static string Numbered(int position, string text) =>
        Invariant($"{position + 1}_{string.Concat(text.Where(char.IsAsciiLetterOrDigit).Take(LongestText))}");

    private static string At(string kind, string place, int period) => Invariant($"{kind}_{place}_{period + 1}");

    private string Lane(int lane) =>
        _facilities[_network.Lanes[lane].Facility] + (_network.Lanes[lane].Position is > 0 and var at ? Invariant($"_lane{at + 1}") : "");

    private string Point(int point) => _facilities[_network.Points[point].Facility] + _items[_network.Points[point].Item];

    private string Supply(int supply) => Lane(_network.Supplies[supply].Lane) + _items[_network.Points[_network.Supplies[supply].To].Item];

    private string Region(int region) => region < _network.Points.Length ? Point(region) : $"all{_items[region - _network.Points.Length]}";

    private string Arrival(int region, int supply, int period) => Invariant($"{Region(region)}_by{supply + 1}_{period + 1}");

    private string Selected(Selection at) =>
        _facilities[at.Facility]
        + (at.Lane is { } lane ? Invariant($"_lane{lane.Value + 1}") : "")
        + (at.Item is { } item ? Invariant($"_item{item.Value + 1}") : "");
}
