using System.Text.RegularExpressions;

namespace Hybrid.Formats.Tables;

/// <summary>The names of a plan's sheets and columns, which its writer and its reader share.</summary>
internal static partial class PlanTitles
{
    public const string Orders = "Orders";
    public const string Shortages = "Shortages";
    public const string Stock = "Stock";
    public const string Cost = "Cost";
    public const string Summary = "Summary";

    public const string Backlog = "Backlog";
    public const string Lost = "Lost";
    public const string Dropped = "Dropped";
    public const string BelowSafety = "Below safety stock";
    public const string AboveStorage = "Above storage capacity";

    public const string SetupCost = "Setup cost";
    public const string HoldingCost = "Holding cost";
    public const string UnitCost = "Unit cost";
    public const string ShortageCost = "Shortage cost";

    public const string PlanCost = "Plan cost";
    public const string Status = "Status";
    public const string Format = "Format";
    public const string FingerprintOf = "Fingerprint of ";

    public const string BestEffort = "best-effort";
    public const string FirstFormat = "hybrid-plan/1";
    public const string SecondFormat = "hybrid-plan/2";

    /// <summary>Columns that are written beside the decisions, but follow from them.</summary>
    public static readonly string[] Derived =
        [Stock, BelowSafety, AboveStorage, SetupCost, HoldingCost, UnitCost, ShortageCost, PlanCost, Status, Format];

    public static bool Is(string text, string title) => Spelling.Key(text) == Spelling.Key(title);

    public static Column? In(Header header, string title) => header.Columns.FirstOrDefault(column => Is(column.Text, title));

    /// <summary>The table that a worksheet is part of: a long "Stock" goes on in "Stock 2".</summary>
    public static string TableOf(Sheet sheet) => Continuation().Replace(sheet.Name ?? "", "");

    [GeneratedRegex(" [0-9]+$")]
    private static partial Regex Continuation();
}
