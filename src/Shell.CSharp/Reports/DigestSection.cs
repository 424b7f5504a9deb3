namespace Hybrid.Reports;

/// <summary>How an instance's tables were read, so that whoever gets the page can see what was assumed.</summary>
internal static class DigestSection
{
    public static void AddTo(ChartPage page, IReadOnlyList<string> digest)
    {
        if (digest.Count > 0)
        {
            var lines = string.Concat(digest.Select(line => Html.Element("li", line.Trim())));
            page.Add($"<section id=\"digest\"><h2>How the tables were read</h2><ul>{lines}</ul></section>");
        }
    }
}
