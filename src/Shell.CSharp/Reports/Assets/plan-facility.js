"use strict";

// Finds a facility by name and shows it.
const FacilityView = (() => {
  const { periods, facilities, series, quantity, count, element } = Plan;
  const section = document.getElementById("facility");
  const input = section.querySelector("input");
  const mostListed = 8;

  const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase().trim();
  const keys = facilities.map((facility) => folded(facility.name));
  const tightest = facilities.filter((facility) => facility.timesAtLimit > 0).sort((a, b) => b.timesAtLimit - a.timesAtLimit);

  function table(facility) {
    const given = (name, field) => facility[field] !== undefined && [name, series(facility, field)];
    const [orders, need] = [series(facility, "orders"), FacilityCharts.outflow(facility)];
    const columns = [
      [facility.supplier ? "Ordered" : "Produced", orders],
      given("Firm order", "firmOrders"),
      given("Capacity", "capacity"),
      facility.leadTime > 0 && ["Arrives", periods.map((_, t) => orders[t - facility.leadTime] ?? 0)],
      given("Inbound", "inbound"),
      [need.name, need.values],
      ["Stock", series(facility, "stock")],
      given("Safety stock", "safetyStock"),
      given("Storage limit", "storageCapacity"),
    ].filter(Boolean);
    const head = ["Period", ...columns.map(([name]) => name), "Limit reached"].map((name) => element("th", { scope: "col" }, name));
    const rows = series(facility, "binding").map((bits, t) => element("tr", {},
      element("th", { scope: "row" }, periods[t]),
      ...columns.map(([, values]) => element("td", {}, values[t] === null ? "–" : quantity(values[t]))),
      element("td", {}, Plan.reached(bits).map(({ sign, words }) => `${sign} ${words}`).join(", "))));
    return element("table", {}, element("thead", {}, element("tr", {}, ...head)), element("tbody", {}, ...rows));
  }

  function show(facility) {
    section.querySelector("h3").textContent = facility.name;
    FacilityCharts.show(section, facility);
    section.querySelector("details .scroll").replaceChildren(table(facility));
  }

  function list(words, members) {
    section.querySelector(".found").textContent = words;
    const choice = (facility) => element("button", { type: "button", onclick: () => show(facility) }, facility.name);
    section.querySelector(".matches").replaceChildren(...members.slice(0, mostListed).map(choice));
  }

  function search() {
    const query = folded(input.value);
    if (query === "") return list(tightest.length > 0 ? "Most often at a limit:" : "No facility is ever at capacity or full.", tightest);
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
  search();
  show(tightest.find((facility) => facility.supplier) ?? Plan.plant.customers[0] ?? Plan.plant);
  return { open };
})();
