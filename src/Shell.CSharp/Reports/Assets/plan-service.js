"use strict";

// How much of each period's demand is served on time, late or never, and where most is missed.
(() => {
  const { periods, items, facilities, series, total, sum } = Plan;
  const { quantity, percent } = Words;
  const section = document.getElementById("service");
  const mostListed = 8;

  // The oldest demand is served first, so what is still owed is the period's own before any earlier.
  function outcome(facility, point, k) {
    const [demand, backlog, lost] = ["demand", "backlog", "lost"].map((field) => series(point, field));
    const late = backlog.map((owed, t) => Math.max(0, Math.min(owed, demand[t] - lost[t])));
    return { facility, k, demand, late, lost, missed: sum(late) + sum(lost) };
  }

  const outcomes = facilities.flatMap((facility) =>
    facility.store.points.flatMap((point, k) => (point.backlog || point.lost ? [outcome(facility, point, k)] : [])));
  outcomes.sort((a, b) => b.missed - a.missed);

  function row({ facility, k, demand, late, lost, missed }) {
    const name = Plan.item() === null ? `${facility.name}, ${items[k].name}` : facility.name;
    return [name, quantity(sum(late)), quantity(sum(lost)), percent(sum(demand) - missed, sum(demand))];
  }

  Plan.follow(() => {
    const places = outcomes.filter(({ k }) => Plan.item() === null || k === Plan.item());
    const [demand, late, lost] = [total(facilities.map(({ shown }) => shown), "demand"), total(places, "late"), total(places, "lost")];
    const onTime = periods.map((_, t) => Math.max(0, demand[t] - late[t] - lost[t]));
    const missed = [[sum(late), "late"], [sum(lost), "not at all"]].filter(([units]) => units > 0).map(([units, how]) => `${quantity(units)} ${how}`);
    section.querySelector(".facts").textContent = places.length === 0
      ? "All demand is served on time."
      : `Of ${quantity(sum(demand))} units, ${quantity(sum(onTime))} are served on time, ${missed.join(" and ")}.`;
    PeriodCharts.draw(section.querySelector(".chart"), [
      PeriodCharts.bars("On time", onTime, Charts.colours.sky),
      PeriodCharts.bars("Late", late, Charts.colours.amber, "/"),
      PeriodCharts.bars("Not served", lost, Charts.colours.orange, "x"),
    ].filter(({ y }, k) => k === 0 || y.some(Boolean)), PeriodCharts.ceiling(demand, []));
    section.querySelector(".worst").hidden = places.length === 0;
    section.querySelector(".scroll").replaceChildren(Words.table(["Where", "Late", "Not served", "On time"], places.slice(0, mostListed).map(row)));
  });
})();
