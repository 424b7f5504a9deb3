"use strict";

// Draws every chart of a page in one style, and fits the charts to the paper when printing.
const Charts = (() => {
  // These stay apart for colour-blind readers (Okabe and Ito's palette).
  const colours = { blue: "#0072b2", orange: "#d55e00", green: "#009e73", pink: "#cc79a7", amber: "#e69f00", sky: "#56b4e9", ink: "#1c2733" };
  const printWidth = 680;

  const isRecord = (value) => value !== null && typeof value === "object" && !Array.isArray(value);

  // plotly.js reads tags in its labels, so every string but our own hover templates is escaped.
  function asText(value, key) {
    if (typeof value === "string" && key !== "hovertemplate") {
      return value.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    }
    if (Array.isArray(value)) return value.map((item) => asText(item, key));
    return isRecord(value) ? Object.fromEntries(Object.entries(value).map(([k, v]) => [k, asText(v, k)])) : value;
  }

  function merge(base, changes) {
    const merged = { ...base };
    for (const [key, value] of Object.entries(changes)) {
      merged[key] = isRecord(value) && isRecord(base[key]) ? merge(base[key], value) : value;
    }
    return merged;
  }

  function draw(element, traces, layout) {
    // Fixed ranges let a finger scroll the page instead of zooming a chart.
    const axis = { automargin: true, fixedrange: true, gridcolor: "#e6eaee", zerolinecolor: "#9aa5b1", title: { standoff: 8 } };
    const style = {
      font: { family: getComputedStyle(document.body).fontFamily, size: 12, color: colours.ink },
      colorway: Object.values(colours),
      margin: { l: 56, r: 12, t: 8, b: 28 },
      showlegend: true,
      legend: { orientation: "h", x: 0, y: 1.02, yanchor: "bottom", traceorder: "normal" },
      hoverlabel: { namelength: -1 },
      xaxis: axis,
      yaxis: { ...axis, exponentformat: "none", separatethousands: true },
    };
    if (layout.height) element.style.height = `${layout.height}px`;
    return Plotly.react(element, asText(traces), merge(style, asText({ ...layout, height: null })), { responsive: true, displayModeBar: false });
  }

  const resize = (width) => document.querySelectorAll(".js-plotly-plot").forEach((chart) => Plotly.relayout(chart, { width, autosize: width === null }));
  addEventListener("beforeprint", () => resize(printWidth));
  addEventListener("afterprint", () => resize(null));

  for (const element of document.querySelectorAll("[data-figure]")) {
    const { traces, layout } = JSON.parse(element.dataset.figure);
    draw(element, traces, layout);
  }

  return { draw, colours };
})();
