namespace Hybrid.Reports;

/// <summary>A plan as one self-contained page. Its scripts draw the parts that depend on what the reader picks.</summary>
internal static class PlanPage
{
    private const string Filter = """
        <div id="filter"><label>Item <select></select></label><span class="screen">The parts below show this choice.</span></div>
        """;

    private const string Demand = """
        <section id="service"><h2>Late and lost demand</h2><p class="facts"></p>
        <div class="pair">
        <figure><figcaption>Each period's demand, by how it is served</figcaption><div class="chart"></div></figure>
        <figure class="worst"><figcaption>Where most is missed</figcaption><div class="scroll" tabindex="0"></div></figure>
        </div></section>
        """;

    private const string Limits = """
        <section id="loads"><h2>Load on the limits</h2>
        <label>Limit <select></select></label><p class="facts"></p>
        <figure><figcaption></figcaption><div class="chart"></div></figure></section>
        """;

    private const string Plant = """
        <section id="plant"><h2>The plant</h2><label hidden>Plant <select></select></label><p class="facts"></p>
        <div class="pair">
        <figure><figcaption>Production and what it must cover</figcaption><div class="chart orders"></div></figure>
        <figure><figcaption>The plant's stock at the end of each period</figcaption><div class="chart stock"></div></figure>
        </div></section>
        """;

    private const string Lanes = """
        <section id="lanes"><h2>Lanes</h2><p class="facts"></p><div class="scroll long" tabindex="0"></div></section>
        """;

    private const string Calendar = """
        <section id="calendar"><h2>Calendar of orders</h2>
        <p>The quantity ordered in each period, rounded. Each supplier stands above those it supplies.
        <span class="screen">Choose a name for its details.</span></p>
        <div class="tools"><p class="key"></p><button type="button" class="screen all"></button></div>
        <div class="sheet" tabindex="0"></div></section>
        """;

    private const string Facility = """
        <section id="facility"><h2>One facility</h2>
        <div class="screen"><label>Find by name <input type="search" autocomplete="off" spellcheck="false"></label>
        <p class="found" role="status"></p><div class="matches"></div></div>
        <h3></h3><p class="facts"></p>
        <div class="pair">
        <figure><figcaption>Orders</figcaption><div class="chart orders"></div></figure>
        <figure><figcaption>Stock at the end of each period</figcaption><div class="chart stock"></div></figure>
        </div>
        <details class="periods"><summary>The numbers, period by period</summary><div class="scroll" tabindex="0"></div></details>
        <details class="items"><summary>The orders, item by item</summary><div class="scroll long" tabindex="0"></div></details></section>
        """;

    /// <param name="result">A run that found a plan.</param>
    /// <param name="stream">Where the page goes.</param>
    /// <param name="digest">How the instance's tables were read, if it came from any.</param>
    public static void Write(SolveResult result, Stream stream, IReadOnlyList<string>? digest = null)
    {
        var plan = result.Plan ?? throw new ArgumentException("The run found no plan to show.", nameof(result));
        var parts = PartsOf(plan);
        var page = new ChartPage("Production and order plan")
            .Assets(["plan.css", "plan-words.js", "plan.js", "plan-periods.js", "plan-charts.js", .. parts.Select(part => part.Script)])
            .Add(Html.Element("p", Captions.Scope(plan.Instance)));
        ShortfallSection.AddTo(page, result, plan);
        page.Add(Contents(parts, digest is { Count: > 0 }));
        CostSection.AddTo(page, result, plan);
        page.Add($"<div>{(plan.Instance.Items.Count > 1 ? Filter : "")}{string.Concat(parts.Select(part => part.Markup))}</div>");
        RunSection.AddTo(page, result);
        DigestSection.AddTo(page, digest ?? []);
        page.Data("plan", json => new PlanData(plan, json).Write()).Write(stream);
    }

    /// <summary>The parts that follow the choice of an item, without those that this plan has no use for.</summary>
    private static Part[] PartsOf(Plan plan)
    {
        var instance = plan.Instance;
        var withChoice = instance.Facilities.Where(f => f.OtherSuppliers.Count > 0).ToList();
        var hasLoads = instance.Network.SharedLimits.Length > 0 || withChoice.Any(f =>
            f.OtherSuppliers.Select(lane => lane.Capacity).Append(f.Capacity).Any(limit => limit.Given.Any(double.IsFinite)));
        Part?[] parts =
        [
            hasLoads ? new("loads", "Limits", Limits, "plan-loads.js") : null,
            Service.IsInQuestion(plan) ? new("service", "Service", Demand, "plan-service.js") : null,
            new("plant", instance.Plants.Count > 1 ? "Plants" : "Plant", Plant, "plan-plant.js"),
            withChoice.Count > 0 ? new("lanes", "Lanes", Lanes, "plan-lanes.js") : null,
            new("calendar", "Calendar", Calendar, "plan-calendar.js"),
            new("facility", "Find a facility", Facility, "plan-facility.js"),
        ];
        return [.. parts.OfType<Part>()];
    }

    private static string Contents(Part[] parts, bool hasDigest)
    {
        static string Link(string id, string name) => $"<a href=\"#{id}\">{name}</a>";
        var middle = string.Concat(parts.Select(part => Link(part.Id, part.Name)));
        var digest = hasDigest ? Link("digest", "The tables") : "";
        return $"<nav class=\"screen\">{Link("costs", "Costs")}{middle}{Link("run", "The run")}{digest}</nav>";
    }

    private sealed record Part(string Id, string Name, string Markup, string Script);
}
