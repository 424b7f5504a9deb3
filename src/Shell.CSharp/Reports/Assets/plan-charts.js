"use strict";

// A facility's orders and stock against its limits, in words and in two charts.
const FacilityCharts = (() => {
  const { periods, series, limits, quantity, amount, count } = Plan;
  const { blue, sky, orange, ink } = Charts.colours;
  const largest = (values) => Math.max(0, ...values);
  const trace = (name, y, style) => ({ name, x: periods, y, hovertemplate: "%{y:,.2~f}", ...style });
  const bars = (name, y, color) => trace(name, y, { type: "bar", marker: { color } });

  function limitTraces(facility, field, name, dash, top) {
    const values = series(facility, field);
    if (facility[field] === undefined) return [];
    const { bit, symbol, words } = limits[field];
    const marked = series(facility, "binding").map((bits, t) => (bits & bit ? values[t] : null));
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

  function draw(chart, traces, top) {
    const labelWidth = 16 + 7 * largest(periods.map((label) => label.length));
    const nticks = Math.max(2, Math.floor((chart.clientWidth - 70) / labelWidth));
    Charts.draw(chart, traces, {
      height: 260,
      hovermode: "x unified",
      xaxis: { type: "category", nticks, range: [-0.6, periods.length - 0.4], showgrid: false, ticks: "outside", tickcolor: "#9aa5b1", title: { text: "Period" } },
      yaxis: { range: [0, top], title: { text: "Units" } },
    });
  }

  function facts(facility) {
    const { supplier, customers, cost, leadTime, openingStock } = facility;
    const orders = series(facility, "orders").filter(Boolean);
    const units = quantity(orders.reduce((sum, order) => sum + order, 0));
    const kinds = `setup ${amount(cost.setup)}, holding ${amount(cost.holding)}${cost.unit ? `, per unit ${amount(cost.unit)}` : ""}`;
    const binding = Object.values(limits)
      .map(({ bit, sign, words }) => [`${sign}\u00a0${words}`, series(facility, "binding").filter((bits) => bits & bit).length])
      .filter(([, times]) => times > 0)
      .map(([words, times]) => `${words} in ${times} of ${count(periods.length, "period")}`);
    return [
      supplier
        ? `Orders ${units} units from ${supplier.name} in ${count(orders.length, "order")}.`
        : `Makes ${units} units in ${count(orders.length, "run")}.`,
      customers.length > 0 && `Supplies ${count(customers.length, "facility", "facilities")}.`,
      leadTime > 0 && `Lead time ${count(leadTime, "period")}.`,
      openingStock > 0 && `Opening stock ${quantity(openingStock)}.`,
      facility.storageCapacity === 0 && "It may hold no stock.",
      `Cost ${amount(cost.setup + cost.holding + cost.unit)} (${kinds}).`,
      binding.length > 0 && `Limits reached: ${binding.join("; ")}.`,
    ].filter(Boolean).join(" ");
  }

  // What leaves a facility: its own demand and its customers' orders.
  function outflow(facility) {
    const shipped = Plan.total(facility.customers, "orders");
    const name = facility.customers.length === 0 ? "Demand" : facility.demand ? "Shipped and demand" : "Shipped";
    // Shipments come in lumps, and a line through them would hide the bars.
    const mode = facility.customers.length > 0 ? "markers" : undefined;
    return { name, mode, values: series(facility, "demand").map((demand, t) => demand + shipped[t]) };
  }

  function show(section, facility, need = outflow(facility)) {
    const [orders, stock] = [series(facility, "orders"), series(facility, "stock")];
    section.querySelector(".facts").textContent = facts(facility);

    const mostOrdered = ceiling([...orders, ...need.values], series(facility, "capacity"));
    draw(section.querySelector(".orders"), [
      bars(facility.supplier ? "Ordered" : "Produced", orders, sky),
      trace(need.name, need.values, {
        mode: need.mode ?? (periods.length > 60 ? "lines" : "lines+markers"),
        line: { color: blue, width: 1.5 },
        marker: { color: blue, size: need.mode && periods.length <= 60 ? 6 : 4 },
      }),
      ...limitTraces(facility, "capacity", "Capacity", "dash", mostOrdered),
    ], mostOrdered);

    const mostHeld = ceiling(stock, series(facility, "storageCapacity"));
    draw(section.querySelector(".stock"), [
      bars(stock.some(Boolean) ? "Stock" : "Stock (none is held)", stock, "#a9b8c6"),
      ...limitTraces(facility, "storageCapacity", "Storage limit", "dash", mostHeld),
      ...limitTraces(facility, "safetyStock", "Safety stock", "dot", mostHeld),
    ], mostHeld);
  }

  show(document.getElementById("plant"), Plan.plant, { name: "All demand", values: Plan.total(Plan.facilities, "demand") });
  return { show, outflow };
})();
