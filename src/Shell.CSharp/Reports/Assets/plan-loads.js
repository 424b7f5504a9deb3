"use strict";

// What takes up a capacity or a store that items share, or the capacity of one of a facility's several lanes.
(() => {
  const { periods, items, facilities, series, total, sum } = Plan;
  const section = document.getElementById("loads");
  const areShared = items.length > 1;

  function ofLane(lane) {
    const taken = (supply, field, amount) => {
      const rates = series(supply, field);
      return series(supply, "orders").map((order, t) => (order > 0 ? amount(order) * rates[t] : 0));
    };
    return {
      name: lane.supplier ? `${lane.facility.name} from ${lane.supplier.name}: capacity` : `${lane.facility.name}: capacity`,
      part: lane,
      field: "capacity",
      byItem: () => lane.supplies.map((supply) => taken(supply, "capacityUse", (order) => order)),
      setups: () => total(lane.supplies.map((supply) => ({ time: taken(supply, "setupTime", () => 1) })), "time"),
    };
  }

  const ofStore = ({ name, store }) => ({
    name: `${name}: storage`,
    part: store,
    field: "storageCapacity",
    byItem: () => store.points.map((point, k) => series(point, "stock").map((stock) => stock * items[k].size)),
    setups: () => [],
  });

  // The share in use counts only the periods that have a limit.
  function measure(limit) {
    const load = total([...limit.byItem(), limit.setups()].map((values) => ({ values })), "values");
    const caps = series(limit.part, limit.field);
    const [used, offered] = [sum(load.filter((_, t) => caps[t] !== null)), sum(caps)];
    return { ...limit, load, caps, used, offered, times: series(limit.part, "binding").filter(Boolean).length };
  }

  const limits = facilities
    .flatMap((facility) => [...(areShared || facility.lanes.length > 1 ? facility.lanes.map(ofLane) : []), ...(areShared ? [ofStore(facility)] : [])])
    .filter(({ part, field }) => field in part)
    .map(measure)
    .sort((a, b) => (b.used / b.offered || 0) - (a.used / a.offered || 0));
  let shown = limits[0];

  function draw() {
    const { name, part, field, load, caps, used, offered, times } = shown;
    const [setups, top, isStore] = [shown.setups(), PeriodCharts.ceiling(load, caps), field === "storageCapacity"];
    section.querySelector("figcaption").textContent = name;
    section.querySelector(".facts").textContent = [
      offered > 0 ? `${Words.percent(used, offered)} of it is used.` : "It is 0 wherever it applies.",
      times > 0 && `It is reached in ${times} of ${Words.count(periods.length, "period")}.`,
      setups.some(Boolean) && `Setups take ${Words.percent(sum(setups), sum(load))} of the load.`,
    ].filter(Boolean).join(" ");
    PeriodCharts.draw(section.querySelector(".chart"), [
      ...(areShared ? PeriodCharts.itemBars(shown.byItem()) : [PeriodCharts.bars("Ordered", shown.byItem()[0], Charts.colours.sky)]),
      ...(setups.some(Boolean) ? [PeriodCharts.bars("Setup time", setups, "#55626f", "/")] : []),
      ...PeriodCharts.limitTraces(part, field, isStore ? "Storage limit" : "Capacity", "dash", top),
    ], top, isStore ? "Stock by size" : "Load");
  }

  Words.offer(section.querySelector("select"), limits.map(({ name, used, offered }) => `${name} (${Words.percent(used, offered)})`), (k) => {
    shown = limits[k];
    draw();
  });
  Plan.follow(draw);
})();
