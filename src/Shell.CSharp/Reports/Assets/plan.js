"use strict";

// The plan that the page carries. A facility's and a lane's `shown` hold their numbers for the chosen item, or for all.
const Plan = (() => {
  const { periods, items, costKinds, facilities } = JSON.parse(document.getElementById("plan").textContent);
  const defaults = { capacity: null, storageCapacity: null, firmOrders: null, capacityUse: 1 };

  // The bits are those of the Binding enumeration.
  const limits = {
    capacity: { bit: 1, sign: "▲", symbol: "triangle-up", words: "at capacity" },
    storageCapacity: { bit: 2, sign: "■", symbol: "square", words: "storage full" },
    safetyStock: { bit: 4, sign: "▽", symbol: "triangle-down-open", words: "at safety stock" },
  };

  // Stock falls to the safety stock before nearly every order, so only a facility's own view marks that.
  const ceilings = limits.capacity.bit | limits.storageCapacity.bit;
  const reached = (bits) => Object.values(limits).filter((limit) => bits & limit.bit);

  // One value a period; null is no limit, or no firm order.
  function series(part, field) {
    const given = part[field] ?? (field in defaults ? defaults[field] : 0);
    return Array.isArray(given) ? given : periods.map(() => given);
  }

  function combine(parts, field, join) {
    const result = periods.map(() => 0);
    for (const part of parts) {
      if (part[field] !== undefined) series(part, field).forEach((value, t) => (result[t] = join(result[t], value)));
    }
    return result;
  }

  const total = (parts, field) => combine(parts, field, (a, b) => a + b);
  const binding = (parts) => combine(parts, "binding", (a, b) => a | b);
  const sum = (values) => values.reduce((a, b) => a + b, 0);

  for (const facility of facilities) Object.assign(facility, { customers: [], outflows: [] });
  for (const facility of facilities) {
    for (const lane of facility.lanes) {
      Object.assign(lane, { facility, supplier: facilities[lane.supplier] });
      lane.supplier?.outflows.push(lane);
    }
    facility.supplier = facility.lanes[0].supplier;
    facility.supplier?.customers.push(facility);
  }

  // The position of the item that is shown; null for several together, whose own limits cannot be added up.
  let item = items.length > 1 ? null : 0;
  const chosen = (parts) => (item === null ? parts : [parts[item]]);

  function laneView(lane) {
    const supplies = chosen(lane.supplies);
    const [shared, own] = [series(lane, "capacity"), series(item === null ? {} : supplies[0], "capacity")];
    const closed = periods.map((_, t) => shared[t] === 0 || own[t] === 0);
    return item === null ? { orders: total(supplies, "orders"), binding: binding([lane, ...supplies]), closed } : { ...supplies[0], closed };
  }

  function storeView(store) {
    if (item !== null) return store.points[item];
    const given = ["stock", "demand", "inbound", "backlog", "lost"].filter((field) => store.points.some((point) => field in point));
    return {
      ...Object.fromEntries(given.map((field) => [field, total(store.points, field)])),
      openingStock: sum(store.points.map((point) => point.openingStock ?? 0)),
      binding: binding([store, ...store.points]).map((bits) => bits & ceilings),
    };
  }

  function refresh() {
    for (const facility of facilities) {
      const lanes = facility.lanes.map((lane) => (lane.shown = laneView(lane)));
      const store = storeView(facility.store);
      facility.shown = { ...(lanes.length === 1 && lanes[0]), ...store, orders: total(lanes, "orders"), binding: binding([store, ...lanes]) };
      facility.timesAtLimit = facility.shown.binding.filter((bits) => bits & ceilings).length;
    }
  }

  const drawers = [];

  // Draws a part of the page now, and again whenever another item is chosen.
  function follow(draw) {
    drawers.push(draw);
    draw();
  }

  refresh();
  if (items.length > 1) {
    Words.offer(document.querySelector("#filter select"), [`All ${Words.count(items.length, "item")}`, ...items.map(({ name }) => name)], (k) => {
      item = k === 0 ? null : k - 1;
      refresh();
      drawers.forEach((draw) => draw());
    });
  }

  const plants = facilities.filter((facility) => !facility.supplier);
  const laneName = (lane) => (lane.supplier ? `From ${lane.supplier.name}` : "Produced");
  return { periods, items, costKinds, facilities, plants, limits, ceilings, series, total, sum, reached, laneName, follow, item: () => item };
})();
