"use strict";
const $ = (selector) => document.querySelector(selector);
const solid = $("#solid"), eye = { bearing: -0.55, tilt: 0.5 };
let version = "", scene = null, chosen = null, polygons = [], drag = null;

function element(name, text) {
  return Object.assign(document.createElement(name), { textContent: text });
}

function showErrors(errors) {
  $("#errors").hidden = !errors.length;
  $("#errors ul").replaceChildren(...errors.map((text) => element("li", text)));
  document.body.classList.toggle("stale", errors.length > 0);
}

// Paints the faces from the back, storey by storey, displaced by the chosen mode.
function paint(time = 0) {
  if (!scene) return;
  const { points, faces, modes } = scene.solid, mode = modes[$("#mode").selectedIndex - 1];
  const [cos, sin] = [Math.cos(eye.bearing), Math.sin(eye.bearing)];
  const swing = 0.05 * scene.size * Math.cos(time / 300), scale = 400 / scene.size;
  const seen = points.map((point, k) => {
    const [x, y, z] = point.map((v, axis) => v - scene.centre[axis] + (mode && axis < 2 ? swing * mode.shape[k][axis] : 0));
    const depth = cos * y - sin * x;
    return [scale * (cos * x + sin * y), -scale * (z * Math.cos(eye.tilt) + depth * Math.sin(eye.tilt)), depth];
  });
  const depths = faces.map(([corners]) => corners.reduce((sum, k) => sum + seen[k][2], 0) / corners.length);
  const order = [...faces.keys()].sort((a, b) => faces[a][3] - faces[b][3] || depths[b] - depths[a]);
  order.forEach((face, place) => {
    const [corners, css, wall] = faces[face], polygon = polygons[place];
    polygon.setAttribute("points", corners.map((k) => `${seen[k][0].toFixed(1)},${seen[k][1].toFixed(1)}`).join(" "));
    polygon.setAttribute("class", wall === chosen ? `${css} chosen` : css);
    polygon.dataset.wall = wall;
  });
}

function choose(name, panel = "") {
  const wall = scene.walls.get(name);
  chosen = wall ? name : null;
  $("#wall").hidden = !wall;
  if (wall) {
    $("#wall h3").textContent = `Wall ${name}`;
    $("#line").replaceChildren(wall.line ? `Line ${wall.line}: ` : "", element("code", wall.text));
    $("#wall table").replaceChildren(...wall.rows.map((cells) => {
      const row = element("tr", "");
      row.append(...cells.map((text) => element("td", text)));
      return row;
    }));
    $("#panel").textContent = panel;
  }
  for (const shape of document.querySelectorAll("main [data-wall]")) shape.classList.toggle("chosen", shape.dataset.wall === chosen);
  paint();
}

function show(next) {
  const ends = [0, 1, 2].map((axis) => next.solid.points.reduce(([low, high], p) => [Math.min(low, p[axis]), Math.max(high, p[axis])], [Infinity, -Infinity]));
  scene = {
    ...next,
    walls: new Map(next.walls),
    panels: new Map(next.panels),
    centre: ends.map(([low, high]) => (low + high) / 2),
    size: Math.hypot(...ends.map(([low, high]) => high - low)),
  };
  $("#title").textContent = scene.title || document.title;
  $("#drawings").innerHTML = scene.html;  // escaped by the server
  $("#warnings").replaceChildren(...scene.warnings.map((text) => element("li", text)));
  const mode = $("#mode").selectedIndex;
  $("#mode").replaceChildren(...["At rest", ...scene.solid.modes.map((m) => m.label)].map((text) => element("option", text)));
  $("#mode").selectedIndex = Math.min(mode, scene.solid.modes.length);
  polygons = scene.solid.faces.map(() => document.createElementNS(solid.namespaceURI, "polygon"));
  solid.replaceChildren();
  for (const polygon of polygons) solid.append(polygon);
  choose(chosen);
}

async function poll() {
  let wait = 150;
  try {
    const state = await (await fetch(`/state?${version}`)).json();
    if (state) {
      version = state.version;
      showErrors(state.errors);
      if (state.scene && !(state.errors.length && scene)) show(state.scene);
      $("#report").hidden = true;
      $("#status").textContent = `Read at ${new Date().toLocaleTimeString()}`;
    }
  } catch {
    [version, wait] = ["", 2000];
    document.body.classList.add("stale");
    $("#status").textContent = "wythe view has stopped";
  }
  setTimeout(poll, wait);
}

$("#assess").addEventListener("click", async () => {
  // A window must be opened during the click, or the browser blocks it.
  const tab = window.open("", "wythe-report"), asked = version;
  $("#assess").disabled = true;
  $("#status").textContent = "Assessing";
  try {
    const result = await (await fetch("/assess", { method: "POST" })).json();
    if (result.errors.length) {
      tab?.close();
      showErrors(result.errors);
    } else if (tab) tab.location = new URL("/report", location).href;
    const verdict = result.verified === null ? "No verdict" : result.verified ? "Verified" : "Not verified";
    $("#report").hidden = result.errors.length > 0 || asked !== version;
    $("#status").textContent = result.errors.length ? "Not assessed" : asked === version ? verdict : "The file has changed since";
  } catch {
    tab?.close();
    $("#status").textContent = "The assessment failed; see the terminal";
  }
  $("#assess").disabled = false;
});

$("#drawings").addEventListener("click", ({ target }) => {
  const panel = scene.panels.get(target.querySelector(":scope > title")?.textContent);
  if (target.dataset.wall || panel) choose(target.dataset.wall || panel.wall, panel?.text);
});
solid.addEventListener("pointerdown", (event) => { drag = { wall: event.target.dataset.wall, moved: 0 }; });
addEventListener("pointermove", (event) => {
  if (!drag) return;
  drag.moved += Math.hypot(event.movementX, event.movementY);
  eye.bearing -= event.movementX / 120;
  eye.tilt = Math.min(Math.max(eye.tilt + event.movementY / 120, 0), 1.5);
  paint(performance.now());
});
addEventListener("pointerup", () => {
  if (drag && scene && drag.moved < 4) choose(drag.wall);
  drag = null;
});
$("#mode").addEventListener("change", () => paint());
(function animate(time) {
  if ($("#mode").selectedIndex > 0) paint(time);
  requestAnimationFrame(animate);
})(0);
poll();
