"use strict";

// The calendar of orders: a row a facility, under its first supplier, and one for each further lane in use.
// Only the rows of open groups exist in the page.
(() => {
  const { periods, facilities, plants, series } = Plan;
  const { quantity, element } = Words;
  const section = document.getElementById("calendar");
  const [sheet, all] = [section.querySelector(".sheet"), section.querySelector(".all")];
  const suppliers = facilities.filter((facility) => facility.customers.length > 0);

  // A browser lays out this many cells without a noticeable wait.
  const rowsAtOnce = Math.max(10, Math.floor(7500 / periods.length));
  const fitsAtOnce = facilities.length <= rowsAtOnce;
  const shownOf = new Map((fitsAtOnce ? suppliers : plants).map((supplier) => [supplier, rowsAtOnce]));

  const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
  const rounded = (order) => (order >= 1e4 ? compact.format(order) : quantity(order >= 10 ? Math.round(order) : +order.toPrecision(2)));

  function change(supplier, shown) {
    shownOf.set(supplier, shown);
    draw();
    sheet.querySelector(`[data-group="${suppliers.indexOf(supplier)}"]`)?.focus({ preventScroll: true });
  }

  function heading(facility, depth) {
    const name = element("button", { type: "button", className: "name", title: facility.name, onclick: () => FacilityView.open(facility) }, facility.name);
    const parts = [name];
    if (facility.customers.length > 0) {
      const isOpen = shownOf.get(facility) > 0;
      const toggle = element("button", { type: "button", className: "toggle", onclick: () => change(facility, isOpen ? 0 : rowsAtOnce) }, isOpen ? "−" : "+");
      Object.assign(toggle, { ariaExpanded: String(isOpen), ariaLabel: `Facilities supplied by ${facility.name}` });
      toggle.dataset.group = suppliers.indexOf(facility);
      parts.unshift(toggle);
      parts.push(element("small", {}, `(${quantity(facility.customers.length)})`));
    }
    const cell = element("th", { scope: "row" }, element("div", {}, ...parts));
    cell.style.setProperty("--depth", Math.min(depth, 4));
    return cell;
  }

  function cells(lane, binding, columns) {
    const orders = series(lane.shown, "orders");
    return columns.map((t) => {
      const signs = Plan.reached(binding[t] & Plan.ceilings).map(({ sign }) => sign).join("") + (lane.shown.closed[t] ? "×" : "");
      const cell = element("td", orders[t] > 0 ? { className: "order" } : {}, orders[t] > 0 ? rounded(orders[t]) : "");
      if (signs) cell.prepend(element("i", {}, signs));
      return cell;
    });
  }

  function row(facility, depth, columns) {
    const [lane] = facility.lanes;
    const binding = series(lane.shown, "binding").map((bits, t) => bits | (facility.shown.binding[t] & Plan.limits.storageCapacity.bit));
    return element("tr", { className: facility.customers.length > 0 ? "supplier" : "" }, heading(facility, depth), ...cells(lane, binding, columns));
  }

  function laneRow(lane, depth, columns) {
    const name = `also from ${lane.supplier.name}`;
    const cell = element("th", { scope: "row" }, element("div", { title: name }, element("span", {}, name)));
    cell.style.setProperty("--depth", Math.min(depth, 4) + 1);
    return element("tr", { className: "lane" }, cell, ...cells(lane, series(lane.shown, "binding"), columns));
  }

  function* rows(facility, depth, columns) {
    yield row(facility, depth, columns);
    for (const lane of facility.lanes.slice(1)) {
      if (series(lane.shown, "orders").some(Boolean)) yield laneRow(lane, depth, columns);
    }
    const shown = shownOf.get(facility) ?? 0;
    for (const customer of facility.customers.slice(0, shown)) yield* rows(customer, depth + 1, columns);
    if (shown > 0 && shown < facility.customers.length) {
      const words = `${quantity(facility.customers.length - shown)} more under ${facility.name}…`;
      const more = element("button", { type: "button", onclick: () => change(facility, shown + rowsAtOnce) }, words);
      yield element("tr", {}, element("td", { className: "more", colSpan: columns.length + 1 }, more));
    }
  }

  function table(columns) {
    const body = element("tbody");
    for (const plant of plants) {
      for (const made of rows(plant, 0, columns)) body.append(made);
    }
    const head = ["Facility", ...columns.map((t) => periods[t])].map((label) => element("th", { scope: "col" }, label));
    return element("table", {}, element("thead", {}, element("tr", {}, ...head)), body);
  }

  const allOpen = () => suppliers.every((supplier) => shownOf.get(supplier) > 0);

  function draw(mostColumns = periods.length) {
    const blocks = Math.ceil(periods.length / mostColumns);
    const width = Math.ceil(periods.length / blocks);
    sheet.replaceChildren(...Array.from({ length: blocks }, (_, k) => table([...periods.keys()].slice(k * width, (k + 1) * width))));
    all.textContent = allOpen() ? "Close the groups" : "Open all groups";
  }

  all.hidden = suppliers.length < 2 || facilities.length > 20 * rowsAtOnce;
  all.onclick = () => {
    const shown = allOpen() ? 0 : Infinity;
    for (const supplier of suppliers) shownOf.set(supplier, supplier.supplier ? shown : shown || rowsAtOnce);
    draw();
  };

  function explain() {
    const isMarked = ({ bit }) => facilities.some(({ shown }) => shown.binding.some((bits) => bits & bit));
    const key = Plan.reached(Plan.ceilings).filter(isMarked).map(({ sign, words }) => `${sign} ${words}`);
    if (facilities.some(({ lanes }) => lanes.some(({ shown }) => shown.closed.includes(true)))) key.push("× closed to orders");
    if (suppliers.length > 0) key.push("(n) facilities supplied");
    section.querySelector(".key").replaceChildren(...key.map((words) => element("span", {}, words)));
    if (sheet.scrollWidth > sheet.clientWidth) {
      section.querySelector(".key").append(element("span", { className: "screen" }, `Scroll sideways for all ${periods.length} periods →`));
    }
  }

  // Paper cannot scroll, so the periods are printed in blocks.
  const labelWidth = 4 + 5 * Math.max(...periods.map((label) => label.length));
  addEventListener("beforeprint", () => draw(Math.max(4, Math.min(15, Math.floor(530 / labelWidth)))));
  addEventListener("afterprint", () => draw());
  Plan.follow(() => {
    draw();
    explain();
  });
})();
