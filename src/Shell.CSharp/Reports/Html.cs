using System.Net;

namespace Hybrid.Reports;

/// <summary>Markup from text. Every argument is text, and stays text in the page.</summary>
internal static class Html
{
    public static string Text(string text) => WebUtility.HtmlEncode(text);

    public static string Element(string tag, string text) => $"<{tag}>{Text(text)}</{tag}>";

    /// <summary>A table whose first column names the rows. A row shorter than the header ends in a remark that spans the rest.</summary>
    public static string Table(IReadOnlyList<string> header, IEnumerable<IReadOnlyList<string>> rows, IReadOnlyList<string>? total = null)
    {
        string Cell(IReadOnlyList<string> row, int k) =>
            k == 0 ? $"<th scope=\"row\">{Text(row[k])}</th>"
            : k == row.Count - 1 && row.Count < header.Count ? $"<td class=\"remark\" colspan=\"{header.Count - k}\">{Text(row[k])}</td>"
            : Element("td", row[k]);
        string Row(IReadOnlyList<string> row) => $"<tr>{string.Concat(row.Select((_, k) => Cell(row, k)))}</tr>\n";

        var head = string.Concat(header.Select(name => $"<th scope=\"col\">{Text(name)}</th>"));
        var foot = total is null ? "" : $"<tfoot>{Row(total)}</tfoot>";
        var body = string.Concat(rows.Select(Row));
        return $"<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>{head}</tr></thead><tbody>{body}</tbody>{foot}</table></div>";
    }

    /// <summary>A headline figure, with its name above and a remark below.</summary>
    public static string Card(string id, string name, string value, string remark) =>
        $"<div class=\"card\" id=\"{Text(id)}\">{Element("span", name)}{Element("strong", value)}{Element("small", remark)}</div>";
}
