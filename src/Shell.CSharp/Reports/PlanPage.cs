namespace Hybrid.Reports;

/// <summary>A plan as one self-contained page. Its scripts draw the parts that depend on what the reader picks.</summary>
internal static class PlanPage
{
    private const string Plant = """
        <section id="plant"><h2>The plant</h2><p class="facts"></p>
        <div class="pair">
        <figure><figcaption>Production against capacity and demand</figcaption><div class="chart orders"></div></figure>
        <figure><figcaption>The plant's stock at the end of each period</figcaption><div class="chart stock"></div></figure>
        </div></section>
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
        <details><summary>The numbers, period by period</summary><div class="scroll" tabindex="0"></div></details></section>
        """;

    private const string Contents = """
        <nav class="screen"><a href="#costs">Costs</a><a href="#plant">Plant</a><a href="#calendar">Calendar</a>
        <a href="#facility">Find a facility</a><a href="#run">The run</a></nav>
        """;

    public static void Write(SolveResult result, Stream stream)
    {
        var plan = result.Plan ?? throw new ArgumentException("The run found no plan to show.", nameof(result));
        var page = new ChartPage("Production and order plan")
            .Assets("plan.css", "plan.js", "plan-charts.js", "plan-facility.js", "plan-calendar.js")
            .Add(Html.Element("p", Captions.Scope(plan.Instance)))
            .Add(Contents);
        CostSection.AddTo(page, result, plan);
        page.Add(Plant).Add(Calendar).Add(Facility);
        RunSection.AddTo(page, result);
        page.Data("plan", json => PlanData.Write(plan, json)).Write(stream);
    }
}
