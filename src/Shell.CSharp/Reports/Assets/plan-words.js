"use strict";

// Numbers and text as every part of a plan's page shows them.
const Words = (() => {
  function formatter(options) {
    const [usual, tiny] = [options, { maximumSignificantDigits: 2 }].map((style) => new Intl.NumberFormat("en-US", style));
    return (value) => (value > 0 && value < 0.1 ? tiny : usual).format(value);
  }
  const quantity = formatter({ maximumFractionDigits: 2 });
  const amount = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
  const count = (number, one, many = `${one}s`) => `${quantity(number)} ${number === 1 ? one : many}`;

  // Rounded down, so that 100% means all.
  const percent = (part, whole) => (whole > 0 ? `${Math.floor((1000 * part) / whole + 1e-6) / 10}%` : "–");

  // Children that are strings become text nodes, so a name is never read as markup.
  function element(tag, properties, ...children) {
    const made = Object.assign(document.createElement(tag), properties);
    made.append(...children);
    return made;
  }

  // The first cell of a row names it.
  function table(head, rows) {
    const body = element("tbody");
    for (const [name, ...cells] of rows) {
      body.append(element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((cell) => element("td", {}, cell))));
    }
    return element("table", {}, element("thead", {}, element("tr", {}, ...head.map((name) => element("th", { scope: "col" }, name)))), body);
  }

  // Fills a drop-down list, and calls back with the position of each choice.
  function offer(select, names, choose) {
    for (const name of names) select.append(element("option", {}, name));
    select.onchange = () => choose(select.selectedIndex);
  }

  return { quantity, amount, count, percent, element, table, offer };
})();
