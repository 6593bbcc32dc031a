(() => {
  const byId = (id) => document.getElementById(id);
  const { modes, runs } = JSON.parse(byId("damage-data").textContent);
  const choice = byId("damage-analysis"), slider = byId("damage-step");
  const shapes = document.querySelectorAll("[data-member]");

  function showStep() {
    const run = runs[choice.selectedIndex], step = Number(slider.value);
    const damage = new Map();
    for (const [at, member, level, mode] of run.events) {
      if (at <= step) damage.set(member, { level, mode });
    }
    for (const shape of shapes) {
      const state = damage.get(Number(shape.dataset.member));
      if (state) shape.dataset.mode = modes[state.mode] ?? "cracked";
      else delete shape.dataset.mode;
      const level = state ? state.level : 0;
      shape.toggleAttribute("data-weakened", level === 3 || level === 4);
      shape.toggleAttribute("data-failed", level === 5);
    }
    const [displacement, shear] = run.values[step];
    const when = run.times ? `At ${run.times[step]} s` : `Step ${step} of ${slider.max}`;
    byId("damage-readout").textContent = `${when}: ${displacement} mm, ${shear} kN`;
    byId("damage-point").setAttribute("cx", run.places[step][0]);
    byId("damage-point").setAttribute("cy", run.places[step][1]);
  }

  function showAnalysis() {
    const run = runs[choice.selectedIndex];
    slider.max = run.values.length - 1;
    slider.value = run.start;
    byId("damage-curve").setAttribute("points", run.places.join(" "));
    showStep();
  }

  choice.addEventListener("change", showAnalysis);
  slider.addEventListener("input", showStep);
  showAnalysis();
})();
