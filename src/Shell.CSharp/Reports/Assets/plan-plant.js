"use strict";

// A plant's production and stock. One of several answers only for what it ships.
(() => {
  const { facilities, plants } = Plan;
  const section = document.getElementById("plant");
  let plant = plants[0];

  function draw() {
    const demand = { name: "All demand", values: Plan.total(facilities.map(({ shown }) => shown), "demand") };
    FacilityCharts.show(section, plant, plants.length === 1 ? demand : undefined);
  }

  if (plants.length > 1) {
    section.querySelector("h2").textContent = "The plants";
    section.querySelector("label").hidden = false;
    Words.offer(section.querySelector("select"), plants.map(({ name }) => name), (k) => {
      plant = plants[k];
      draw();
    });
  }
  Plan.follow(draw);
})();
