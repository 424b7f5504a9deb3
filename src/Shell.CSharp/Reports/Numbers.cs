using System.Globalization;

namespace Hybrid.Reports;

/// <summary>Numbers as the reports show them, whatever the locale.</summary>
internal static class Numbers
{
    public static string Amount(double value) => Text(value, value is > 0 and < 0.1 ? "0.00####" : "N2");

    public static string Quantity(double value) => Text(value, value < 0.1 ? "0.######" : "#,0.##");

    public static string Change(double value) => Text(value, "+#,0.00;-#,0.00;0.00");

    public static string Percent(double value) => Text(value, "0.00") + "%";

    public static string Seconds(double value) => Text(value, "0.00") + " s";

    public static string Count(int count, string noun) => $"{Text(count, "N0")} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>Rounds to hundredths so that "at most" stays true. Floating-point noise does not count.</summary>
    public static double Up(double value) => Math.Ceiling((100 * value) - 1e-7) / 100;

    /// <summary>Rounds to hundredths so that "at least" stays true.</summary>
    public static double Down(double value) => -Up(-value);

    // Adding zero turns a negative zero into a plain one.
    public static string Text(double value, string format) => (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
}
