namespace Hybrid.Formats;

/// <summary>What stored files say of the program that wrote them.</summary>
internal static class Product
{
    public static string Version => typeof(Product).Assembly.GetName().Version?.ToString(3) ?? "";
}
