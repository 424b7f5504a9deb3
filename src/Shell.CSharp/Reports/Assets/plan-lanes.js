"use strict";

// How the facilities that have a choice of lanes divide their orders.
(() => {
  const { series, sum } = Plan;
  const { quantity, count } = Words;
  const section = document.getElementById("lanes");
  const choosers = Plan.facilities.filter(({ lanes }) => lanes.length > 1);
  const mostListed = 200;
  const units = (part) => sum(series(part.shown, "orders"));

  const row = (lane, k) => [
    k === 0 ? lane.facility.name : "",
    lane.supplier?.name ?? "Own production",
    quantity(lane.leadTime),
    quantity(series(lane.shown, "orders").filter(Boolean).length),
    quantity(units(lane)),
    Words.percent(units(lane), units(lane.facility)),
  ];

  Plan.follow(() => {
    const further = new Map(choosers.map((facility) => [facility, sum(facility.lanes.slice(1).map(units))]));
    const listed = [...choosers].sort((a, b) => further.get(b) - further.get(a)).slice(0, mostListed);
    const users = choosers.filter((facility) => further.get(facility) > 0).length;
    const use = users === 0
      ? "No further lane is used."
      : `Further lanes carry ${quantity(sum([...further.values()]))} units, to ${quantity(users)} of the ${count(choosers.length, "facility that has", "facilities that have")} one.`;
    section.querySelector(".facts").textContent =
      `${use} Each facility's first lane stands first.${choosers.length > mostListed ? ` The ${mostListed} that use them most are listed.` : ""}`;
    section.querySelector(".scroll").replaceChildren(
      Words.table(["To", "From", "Lead time", "Orders", "Units", "Share"], listed.flatMap(({ lanes }) => lanes.map(row))));
  });
})();
