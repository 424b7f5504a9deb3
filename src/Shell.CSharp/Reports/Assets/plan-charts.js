"use strict";

// A facility's orders and stock against its limits, in words and in two charts.
const FacilityCharts = (() => {
  const { periods, series, total, sum, limits } = Plan;
  const { quantity, amount, count } = Words;
  const { trace, bars, itemBars, limitTraces, ceiling, draw } = PeriodCharts;
  const { blue, sky, orange, amber, ink } = Charts.colours;

  function ordering({ supplier, leadTime, shown }) {
    const orders = series(shown, "orders").filter(Boolean);
    const words = supplier
      ? `Orders ${quantity(sum(orders))} units from ${supplier.name} in ${count(orders.length, "order")}`
      : `Makes ${quantity(sum(orders))} units in ${Plan.item() === null ? count(orders.length, "period") : count(orders.length, "run")}`;
    return `${words}${leadTime > 0 ? `, with a lead time of ${count(leadTime, "period")}` : ""}.`;
  }

  function facts({ lanes, outflows, costs, shown }) {
    const kinds = Plan.costKinds.flatMap((kind, k) => (k < 2 || costs[k] > 0 ? [`${kind.toLowerCase()} ${amount(costs[k])}`] : []));
    const binding = Object.values(limits)
      .map(({ bit, sign, words }) => [`${sign}\u00a0${words}`, shown.binding.filter((bits) => bits & bit).length])
      .filter(([, times]) => times > 0)
      .map(([words, times]) => `${words} in ${times} of ${count(periods.length, "period")}`);
    return [
      ...lanes.map(ordering),
      outflows.length > 0 && `Supplies ${count(outflows.length, "facility", "facilities")}.`,
      shown.openingStock > 0 && `Opening stock ${quantity(shown.openingStock)}.`,
      shown.storageCapacity === 0 && "It may hold no stock.",
      shown.lost && `Leaves ${quantity(sum(series(shown, "lost")))} units of demand unserved.`,
      `Cost${Plan.items.length > 1 ? " of all its items" : ""} ${amount(sum(costs))} (${kinds.join(", ")}).`,
      binding.length > 0 && `Limits reached: ${binding.join("; ")}.`,
    ].filter(Boolean).join(" ");
  }

  // What leaves a facility: its own demand and the orders placed on it.
  function outflow({ outflows, shown }) {
    const shipped = total(outflows.map((lane) => lane.shown), "orders");
    const name = outflows.length === 0 ? "Demand" : shown.demand ? "Shipped and demand" : "Shipped";
    // Shipments come in lumps, and a line through them would hide the bars.
    const mode = outflows.length > 0 ? "markers" : undefined;
    return { name, mode, values: series(shown, "demand").map((demand, t) => demand + shipped[t]) };
  }

  const ordersByItem = ({ lanes }) => Plan.items.map((_, k) => total(lanes.map(({ supplies }) => supplies[k]), "orders"));

  function orderBars(facility) {
    const { lanes, supplier, shown } = facility;
    const colours = [sky, ...PeriodCharts.palette.slice(1).filter((colour) => colour !== sky)];
    if (Plan.item() === null) return itemBars(ordersByItem(facility));
    if (lanes.length === 1) return [bars(supplier ? "Ordered" : "Produced", shown.orders, sky)];
    return lanes.map((lane, k) => bars(Plan.laneName(lane), series(lane.shown, "orders"), colours[k % colours.length]));
  }

  function showOrders(chart, facility, need) {
    const { shown } = facility;
    const [top, color] = [ceiling([...shown.orders, ...need.values], series(shown, "capacity")), Plan.item() === null ? ink : blue];
    draw(chart, [
      ...orderBars(facility),
      trace(need.name, need.values, {
        mode: need.mode ?? (periods.length > 60 ? "lines" : "lines+markers"),
        line: { color, width: 1.5 },
        marker: { color, size: need.mode && periods.length <= 60 ? 6 : 4 },
      }),
      ...limitTraces(shown, "capacity", "Capacity", "dash", top),
    ], top);
  }

  function showStock(chart, { store, shown }) {
    const [stock, backlog, lost] = ["stock", "backlog", "lost"].map((field) => series(shown, field));
    const top = ceiling([...stock, ...backlog, ...lost], series(shown, "storageCapacity"));
    const marks = (name, values, symbol, color) =>
      values.some(Boolean) ? [trace(name, values.map((value) => value || null), { mode: "markers", marker: { symbol, color, size: 9, line: { color: ink, width: 1 } } })] : [];
    draw(chart, [
      ...(Plan.item() === null && stock.some(Boolean)
        ? itemBars(store.points.map((point) => series(point, "stock")))
        : [bars(stock.some(Boolean) ? "Stock" : "Stock (none is held)", stock, PeriodCharts.grey)]),
      ...marks("Owed", backlog, "diamond", amber),
      ...marks("Not served", lost, "x", orange),
      ...limitTraces(shown, "storageCapacity", "Storage limit", "dash", top),
      ...limitTraces(shown, "safetyStock", "Safety stock", "dot", top),
    ], top);
  }

  function show(section, facility, need = outflow(facility)) {
    section.querySelector(".facts").textContent = facts(facility);
    showOrders(section.querySelector(".orders"), facility, need);
    showStock(section.querySelector(".stock"), facility);
  }

  return { show, outflow, ordersByItem };
})();
