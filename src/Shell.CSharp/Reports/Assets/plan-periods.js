"use strict";

// Charts with a bar a period, and the limits that the bars are held to.
const PeriodCharts = (() => {
  const { periods, items, facilities, series, total, sum, limits } = Plan;
  const { quantity } = Words;
  const { blue, sky, green, pink, amber, orange, ink } = Charts.colours;
  const palette = [blue, amber, green, pink, sky, "#8c6d31", "#f0e442"];
  const grey = "#a9b8c6";
  const largest = (values) => Math.max(0, ...values);
  const trace = (name, y, style) => ({ name, x: periods, y, hovertemplate: "%{y:,.2~f}", ...style });
  const bars = (name, y, color, shape = "") =>
    trace(name, y, { type: "bar", marker: { color, pattern: { shape, fillmode: "overlay", fgcolor: "#fff", fgopacity: 0.6 } } });

  // The items with the most demand by size get a colour each, the same in every chart.
  const demands = items.map(({ size }, k) => size * sum(total(facilities.map(({ store }) => store.points[k]), "demand")));
  const leaders = [...items.keys()].sort((a, b) => demands[b] - demands[a]).slice(0, palette.length);

  // Stacked bars from a row of values for each item: the chosen or the leading items, and the rest as one.
  function itemBars(rows) {
    const named = Plan.item() === null ? leaders : [Plan.item()];
    const rest = total(rows.filter((_, k) => !named.includes(k)).map((values) => ({ values })), "values");
    return [
      ...named.map((k) => bars(items[k].name, rows[k], palette[leaders.indexOf(k)] ?? blue)),
      bars("Other items", rest, grey),
    ].filter(({ y }) => y.some(Boolean));
  }

  function limitTraces(part, field, name, dash, top) {
    const values = series(part, field);
    if (part[field] === undefined) return [];
    const { bit, symbol, words } = limits[field];
    const marked = series(part, "binding").map((bits, t) => (bits & bit ? values[t] : null));
    // A line cannot show a limit that holds in one period alone, so such a period gets a dash of its own.
    const alone = values.map((_, t) => (values[t - 1] ?? values[t + 1] ?? null) === null);
    const line = trace(values.some((value) => value > top) ? `${name} (up to ${quantity(largest(values))}, off the chart)` : name, values, {
      mode: alone.some((is, t) => is && values[t] !== null) ? "lines+markers" : "lines",
      line: { shape: "hvh", dash, color: orange, width: 2 },
      marker: { symbol: "line-ew-open", size: alone.map((is) => (is ? 16 : 0)), color: orange, line: { width: 2 } },
    });
    const marks = trace(words[0].toUpperCase() + words.slice(1), marked, {
      mode: "markers",
      marker: { symbol, size: periods.length > 40 ? 6 : 9, color: ink },
      cliponaxis: false,
    });
    return marked.some((value) => value !== null) ? [line, marks] : [line];
  }

  // A limit far above the plan is left off the chart, where it would flatten the bars.
  function ceiling(values, limit) {
    const most = largest(values);
    return 1.08 * Math.max(most, largest(limit.filter((value) => most === 0 || value <= 4 * most))) || 1;
  }

  function draw(chart, traces, top, unit = "Units") {
    const labelWidth = 16 + 7 * largest(periods.map((label) => label.length));
    const nticks = Math.max(2, Math.floor((chart.clientWidth - 70) / labelWidth));
    Charts.draw(chart, traces, {
      height: items.length > 1 ? 300 : 260,
      barmode: "stack",
      hovermode: "x unified",
      xaxis: { type: "category", nticks, range: [-0.6, periods.length - 0.4], showgrid: false, ticks: "outside", tickcolor: "#9aa5b1", title: { text: "Period" } },
      yaxis: { range: [0, top], title: { text: unit } },
    });
  }

  return { palette, grey, trace, bars, itemBars, limitTraces, ceiling, draw };
})();
