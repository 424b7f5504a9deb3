"use strict";

// Finds a facility by name and shows it.
const FacilityView = (() => {
  const { periods, items, facilities, series } = Plan;
  const { quantity, count, element } = Words;
  const section = document.getElementById("facility");
  const input = section.querySelector("input");
  const byItem = section.querySelector(".items");
  const mostListed = 8;
  let current;

  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
  const keys = facilities.map((facility) => folded(facility.name));
  const tightest = () => facilities.filter((facility) => facility.timesAtLimit > 0).sort((a, b) => b.timesAtLimit - a.timesAtLimit);

  const given = (part, name, field) => part[field] !== undefined && [name, series(part, field)];

  function laneColumns({ lanes }) {
    return lanes.flatMap((lane) => [
      [lanes.length > 1 || !lane.supplier ? Plan.laneName(lane) : "Ordered", series(lane.shown, "orders")],
      given(lane.shown, "Firm order", "firmOrders"),
      given(lane.shown, "Capacity", "capacity"),
    ]);
  }

  function arrivals({ lanes }) {
    const delayed = ({ shown, leadTime }) => ({ values: series(shown, "orders").map((_, t, orders) => orders[t - leadTime] ?? 0) });
    return lanes.some(({ leadTime }) => leadTime > 0) && ["Arrives", Plan.total(lanes.map(delayed), "values")];
  }

  function table(facility) {
    const [{ shown }, need] = [facility, FacilityCharts.outflow(facility)];
    const columns = [
      ...laneColumns(facility),
      arrivals(facility),
      given(shown, "Inbound", "inbound"),
      [need.name, need.values],
      given(shown, "Owed", "backlog"),
      given(shown, "Not served", "lost"),
      ["Stock", series(shown, "stock")],
      given(shown, "Safety stock", "safetyStock"),
      given(shown, "Storage limit", "storageCapacity"),
    ].filter(Boolean);
    return Words.table(["Period", ...columns.map(([name]) => name), "Limit reached"], shown.binding.map((bits, t) => [
      periods[t],
      ...columns.map(([, values]) => (values[t] === null ? "–" : quantity(values[t]))),
      Plan.reached(bits).map(({ sign, words }) => `${sign} ${words}`).join(", "),
    ]));
  }

  // There may be thousands of items, so their table is made only while it is open.
  function showItems() {
    byItem.hidden = Plan.item() !== null;
    if (byItem.hidden || !byItem.open) return;
    const rows = FacilityCharts.ordersByItem(current)
      .flatMap((orders, k) => (orders.some(Boolean) ? [[items[k].name, ...orders.map((order) => (order ? quantity(order) : ""))]] : []));
    byItem.querySelector(".scroll").replaceChildren(Words.table(["Item", ...periods], rows));
  }

  function show(facility) {
    current = facility;
    section.querySelector("h3").textContent = facility.name;
    FacilityCharts.show(section, facility);
    section.querySelector(".periods .scroll").replaceChildren(table(facility));
    showItems();
  }

  function list(words, members) {
    section.querySelector(".found").textContent = words;
    const choice = (facility) => element("button", { type: "button", onclick: () => show(facility) }, facility.name);
    section.querySelector(".matches").replaceChildren(...members.slice(0, mostListed).map(choice));
  }

  function suggest() {
    const members = tightest();
    list(members.length > 0 ? "Most often at a limit:" : "No facility is ever at capacity or full.", members);
  }

  function search() {
    const query = folded(input.value);
    if (query === "") return suggest();
    const rank = (i) => (facilities[i].name === input.value ? 0 : keys[i] === query ? 1 : keys[i].startsWith(query) ? 2 : 3);
    const found = [...keys.keys()].filter((i) => keys[i].includes(query)).sort((a, b) => rank(a) - rank(b)).map((i) => facilities[i]);
    const rest = found.length > mostListed ? `; the first ${mostListed}` : "";
    list(found.length > 0 ? `${count(found.length, "match", "matches")}${rest}:` : `No name contains “${input.value}”.`, found);
    if (found.length > 0) show(found[0]);
  }

  function open(facility) {
    input.value = "";
    search();
    show(facility);
    section.scrollIntoView();
  }

  input.addEventListener("input", search);
  byItem.addEventListener("toggle", showItems);
  current = tightest().find((facility) => facility.supplier) ?? Plan.plants[0].customers[0] ?? Plan.plants[0];
  Plan.follow(() => {
    if (input.value === "") suggest();
    show(current);
  });
  return { open };
})();
