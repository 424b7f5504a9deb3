using System.Text;
using System.Text.Json;

namespace Hybrid.Reports;

/// <summary>One self-contained HTML page with plotly.js charts. Add its parts in reading order, then <see cref="Write"/> it.</summary>
internal sealed class ChartPage(string title)
{
    // The browser itself refuses any request, whatever the page holds.
    private const string Policy = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data: blob:";

    private const string Credit = "Charts by plotly.js, © Plotly, Inc., MIT licence.";

    private readonly List<Action<Stream>> _body = [];
    private readonly List<string> _assets = ["page.css", "charts.js"];
    private bool _needsAllChartTypes;

    /// <summary>Adds markup as it stands. Users' text must have passed through <see cref="Html"/>.</summary>
    public ChartPage Add(string markup)
    {
        _body.Add(stream => Put(stream, markup + "\n"));
        return this;
    }

    /// <summary>
    /// Adds a chart from plotly.js traces and a layout, given as anonymous objects, dictionaries or JSON nodes.
    /// Their strings are shown as text, except a <c>hovertemplate</c>, which must never hold users' text.
    /// </summary>
    public ChartPage Figure(string caption, IEnumerable<object> traces, object layout)
    {
        var figure = JsonSerializer.SerializeToElement(new { traces, layout });
        _needsAllChartTypes |= figure.GetProperty("traces").EnumerateArray()
            .Any(trace => trace.TryGetProperty("type", out var type) && type.GetString() is not ("bar" or "scatter"));
        var chart = $"<div class=\"chart\" data-figure=\"{Html.Text(figure.GetRawText())}\"></div>";
        return Add($"<figure>{Html.Element("figcaption", caption)}{chart}</figure>");
    }

    /// <summary>Adds JSON for the page's scripts. The writer escapes angle brackets, so no text can end the element.</summary>
    public ChartPage Data(string id, Action<Utf8JsonWriter> write)
    {
        _body.Add(stream =>
        {
            Put(stream, $"<script type=\"application/json\" id=\"{Html.Text(id)}\">");
            using (var json = new Utf8JsonWriter(stream))
            {
                write(json);
            }

            Put(stream, "</script>\n");
        });
        return this;
    }

    /// <summary>Adds style sheets and scripts from <c>Reports/Assets</c>. Scripts run in this order, after the page is read.</summary>
    public ChartPage Assets(params string[] names)
    {
        _assets.AddRange(names);
        return this;
    }

    public void Write(Stream stream)
    {
        Put(stream, $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <link rel="icon" href="data:,">
            {Html.Element("title", title)}

            """);
        Inline(stream, "style", _assets.Where(name => name.EndsWith(".css", StringComparison.Ordinal)));
        Put(stream, $"</head>\n<body>\n<main>\n{Html.Element("h1", title)}\n<noscript><p>The charts need JavaScript.</p></noscript>\n");
        _body.ForEach(part => part(stream));
        Put(stream, $"</main>\n<footer>Made by Hybrid {Formats.Product.Version}. {Credit}</footer>\n");

        // The basic bundle, with bars and lines only, is a quarter of the size. Each carries its own licence notices.
        Inline(stream, "script", [_needsAllChartTypes ? "plotly.js" : "plotly-basic.js"]);
        Inline(stream, "script", _assets.Where(name => name.EndsWith(".js", StringComparison.Ordinal)));
        Put(stream, "</body>\n</html>\n");
    }

    private static void Inline(Stream stream, string tag, IEnumerable<string> names)
    {
        foreach (var name in names)
        {
            using var asset = typeof(ChartPage).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"There is no asset named {name}.");
            Put(stream, $"<{tag}>\n");
            asset.CopyTo(stream);
            Put(stream, $"\n</{tag}>\n");
        }
    }

    private static void Put(Stream stream, string text) => stream.Write(Encoding.UTF8.GetBytes(text));
}
