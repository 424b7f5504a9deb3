"use strict";

// The plan that the page carries, and the words and numbers that all its parts share.
const Plan = (() => {
  const { periods, facilities } = JSON.parse(document.getElementById("plan").textContent);
  const defaults = { orders: 0, stock: 0, binding: 0, demand: 0, inbound: 0, safetyStock: 0, capacity: null, storageCapacity: null, firmOrders: null };

  // The bits are those of the Binding enumeration.
  const limits = {
    capacity: { bit: 1, sign: "▲", symbol: "triangle-up", words: "at capacity" },
    storageCapacity: { bit: 2, sign: "■", symbol: "square", words: "storage full" },
    safetyStock: { bit: 4, sign: "▽", symbol: "triangle-down-open", words: "at safety stock" },
  };

  // Stock falls to the safety stock before nearly every order, so only a facility's own view marks that.
  const ceilings = limits.capacity.bit | limits.storageCapacity.bit;

  // One value a period; null is no limit, or no firm order.
  function series(facility, field) {
    const given = facility[field] ?? defaults[field];
    return Array.isArray(given) ? given : periods.map(() => given);
  }

  function total(members, field) {
    const sums = periods.map(() => 0);
    for (const facility of members) series(facility, field).forEach((value, t) => (sums[t] += value));
    return sums;
  }

  for (const facility of facilities) {
    facility.customers = [];
    facility.timesAtLimit = series(facility, "binding").filter((bits) => bits & ceilings).length;
  }
  for (const facility of facilities) {
    facility.supplier = facilities[facility.supplier];
    facility.supplier?.customers.push(facility);
  }

  const reached = (bits) => Object.values(limits).filter((limit) => bits & limit.bit);

  function formatter(options) {
    const [usual, tiny] = [options, { maximumSignificantDigits: 2 }].map((style) => new Intl.NumberFormat("en-US", style));
    return (value) => (value > 0 && value < 0.1 ? tiny : usual).format(value);
  }
  const quantity = formatter({ maximumFractionDigits: 2 });
  const amount = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const count = (number, one, many = `${one}s`) => `${quantity(number)} ${number === 1 ? one : many}`;

  // Children that are strings become text nodes, so a name is never read as markup.
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  const plant = facilities.find((facility) => !facility.supplier);
  return { periods, facilities, plant, limits, ceilings, series, total, reached, quantity, amount, count, element };
})();
