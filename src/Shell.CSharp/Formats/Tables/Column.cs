using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

internal enum ColumnRole
{
    Unknown,
    Facility,
    Supplier,
    Item,
    Period,
    Year,
    Arrival,

    /// <summary>One of the numeric fields.</summary>
    Field,

    /// <summary>A number whose meaning the table's name gives.</summary>
    Quantity,

    /// <summary>A period of a wide table.</summary>
    OfPeriod,
}

/// <summary>What a header cell means. Where two columns mean the same, the one of lower <paramref name="Rank"/> is read.</summary>
internal sealed partial record Column(Cell Cell, ColumnRole Role, int Rank = 0, Field? Field = null)
{
    private static readonly string[] Places =
        ["facility", "site", "location", "store", "shop", "retailer", "customer", "outlet", "branch", "node", "depot", "warehouse"];

    private static readonly (ColumnRole Role, string[] Keys)[] Vocabulary =
    [
        (ColumnRole.Facility,
        [
            "facility", "to", "name", .. Places.SelectMany(p => new[] { p, p + "name", p + "id", p + "code" }), "facilities",
            "destination", "shipto", "rowlabels",
        ]),
        (ColumnRole.Supplier,
        [
            "supplier", "suppliername", "suppliedby", "suppliedfrom", "from", "parent", "source", "shipfrom", "upstream",
        ]),
        (ColumnRole.Period,
        [
            "period", "periods", "date", "orderdate", "weekstart", "weekstarting", "weekcommencing", "weekending", "week",
            "weeknumber", "weekno", "wk", "month", "quarter", "day", "bucket", "time",
        ]),
        (ColumnRole.Item, ["item", "sku", "product"]),
        (ColumnRole.Year, ["year"]),
        (ColumnRole.Arrival, ["arrival", "arrivaldate", "arrives", "eta"]),
        (ColumnRole.Quantity, ["quantity", "qty", "orderquantity", "units", "volume", "value", "amount", "order", "orders"]),
    ];

    public int Index => Cell.Column;

    public string Text => Cell.Text;

    /// <summary>Whether the header names a unit that may not be the model's, as in "Lead time (days)" or "Demand (000s)".</summary>
    public bool HasOddUnit => OddUnit().IsMatch(Unit().Match(Spelling.Fold(Text)).Value);

    public static Column Of(Cell cell)
    {
        var key = cell.Kind == CellKind.Text && cell.Exact.Length < 100 ? Spelling.Key(Unit().Replace(Spelling.Fold(cell.Exact), "")) : "";
        foreach (var (role, keys) in Vocabulary)
        {
            if (Array.IndexOf(keys, key) is >= 0 and var rank)
            {
                return new Column(cell, role, rank);
            }
        }

        return (Field.Named(key) ?? Field.Named(QuantityWord().Replace(key, ""))) is { } field
            ? new Column(cell, ColumnRole.Field, key == field.Key ? 0 : 1, field)
            : new Column(cell, PeriodParser.Parse(cell.Text).Kind == PeriodKind.Text ? ColumnRole.Unknown : ColumnRole.OfPeriod);
    }

    [GeneratedRegex(@"(?<=.)[(\[][^)\]]*[)\]]$")]
    private static partial Regex Unit();

    [GeneratedRegex(@"day|hour|year|annum|000|thousand|million|%|\bk\b")]
    private static partial Regex OddUnit();

    [GeneratedRegex("(qty|quantity|units)$")]
    private static partial Regex QuantityWord();
}
