// The 3D view. Its coordinates are columns, rows and levels; the aspect ratio makes them to scale.

// Above this many units, each is a point: a box has twelve triangles, and turning would stutter.
const MOST_BOXES = 4000;
// Above this many, the stock would bury the batch, so it starts hidden.
const MOST_STOCK_AT_FIRST = 20000;
// A box's corner c has the bits x, y, z. These are its six faces, two triangles each.
const TRIANGLES = [
  [0, 2, 1], [1, 2, 3], [4, 5, 6], [5, 7, 6], [0, 1, 4], [1, 5, 4],
  [2, 6, 3], [3, 6, 7], [0, 4, 2], [2, 4, 6], [1, 3, 5], [3, 7, 5],
];
const EYE = { x: -0.7, y: -1.6, z: 0.75 };
const STEP = Math.PI / 12;
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

let zoom = 1;

/** A mesh of boxes, each given as its centre and its size. */
function boxes(list) {
  const mesh = { x: [], y: [], z: [], i: [], j: [], k: [] };
  list.forEach(([centre, size], box) => {
    for (let corner = 0; corner < 8; corner++) {
      ["x", "y", "z"].forEach((axis, bit) => {
        mesh[axis].push(centre[bit] + (((corner >> bit) & 1) - 0.5) * size[bit]);
      });
    }
    for (const triangle of TRIANGLES) {
      ["i", "j", "k"].forEach((name, n) => mesh[name].push(8 * box + triangle[n]));
    }
  });
  const lighting = { ambient: 0.68, diffuse: 0.45, specular: 0, fresnel: 0, facenormalsepsilon: 0 };
  return { type: "mesh3d", ...mesh, flatshading: true, lighting, hoverinfo: "skip" };
}

/** A trace of the `shown` units of the batch or the stock. Without `colours` they are grey. */
function unitsTrace(units, shown, asBoxes, describe, colours) {
  const { ramp, shares } = colours ?? {};
  const colorscale = ramp?.map((colour, step) => [step / (ramp.length - 1), colour]);
  const scale = { colorscale, cmin: 0, cmax: 1, showscale: false };
  const each = (value) =>
    asBoxes ? shown.flatMap((i) => Array(8).fill(value(i))) : shown.map(value);
  const hover = { hoverinfo: "text", text: each((i) => hoverLabel(describe(i))) };
  const values = shares && each((i) => shares[i]);
  if (asBoxes) {
    const mesh = boxes(shown.map((i) => [[units.x[i], units.y[i], units.z[i]], [0.8, 0.8, 0.7]]));
    return { ...mesh, ...hover, ...(shares ? { intensity: values, ...scale } : { color: theme("stock") }) };
  }
  const [x, y, z] = ["x", "y", "z"].map((axis) => each((i) => units[axis][i]));
  const paint = shares ? { color: values, ...scale } : { color: theme("stock") };
  const marker = { symbol: "square", size: shares ? 2.5 : 1.5, ...paint };
  return { type: "scatter3d", mode: "markers", x, y, z, marker, ...hover };
}

/** The outline of each level, the lifts, and the aisles and walls of one level. */
function structure(level) {
  const floor = floorOn(level);
  const [right, back, top] = [rack.columns + 0.5, rack.rows + 0.5, rack.levels + 0.5];
  const corners = [[0.5, 0.5], [right, 0.5], [right, back], [0.5, back], [0.5, 0.5]];
  const lines = (paths, color, width) => {
    const points = paths.flatMap((path) => [...path, [null, null, null]]);
    const [x, y, z] = [0, 1, 2].map((axis) => points.map((point) => point[axis]));
    return { type: "scatter3d", mode: "lines", x, y, z, line: { color, width }, hoverinfo: "skip" };
  };
  const ring = (z) => corners.map((corner) => [...corner, z]);
  const upright = (x, y) => [[x, y, 0.5], [x, y, top]];
  const slabs = (areas, height) =>
    boxes(
      areas.map(([x, y, columns, rows]) => [
        [x + (columns - 1) / 2, y + (rows - 1) / 2, level - 0.51 + height / 2],
        [columns, rows, height],
      ]),
    );
  const flat = { ambient: 1, diffuse: 0, specular: 0 };
  return [
    lines(sequence(rack.levels - 1).map((level) => ring(level + 1.5)), theme("rule"), 1),
    lines([ring(0.5), ring(top), ...corners.map((c) => upright(...c))], theme("muted"), 2),
    lines(layout.lifts.map((lift) => upright(...lift)), theme("lift"), 6),
    { ...slabs(floor.aisles, 0.02), color: theme("aisle"), lighting: flat },
    { ...slabs(floor.walls, 0.3), color: theme("wall") }, // cut low, or they would hide the goods
  ];
}

/** The rack's proportions, at a size that fits the plot. No side shrinks to a sliver. */
function aspectRatio() {
  const { length, width } = rack.cell;
  const sides = [rack.columns * length, rack.rows * width, rack.height];
  const { clientWidth, clientHeight } = byId("rack");
  const shares = sides.map((side) => Math.max(side / Math.hypot(...sides), 0.12));
  const upright = 0.85 * shares[2] + 0.45 * shares[0] + 0.7 * shares[1]; // as the camera sees it at first
  const size = zoom * Math.min(1.8 / upright, 1.1 / shares[2], (1.08 * clientWidth) / clientHeight);
  const [x, y, z] = shares.map((share) => size * share);
  return { x, y, z };
}

function drawRack() {
  const level = Number(byId("level").value);
  const onLevel = (units) => sequence(units.z.length).filter((i) => !level || units.z[i] === level);
  const [placed, held] = [onLevel(goods), byId("show-stock").checked ? onLevel(stock) : []];
  const asBoxes = placed.length + held.length <= MOST_BOXES;
  const traces = [
    ...structure(level || 1),
    unitsTrace(stock, held, asBoxes, describeStock),
    unitsTrace(goods, placed, asBoxes, describeGood, colouring()),
  ];
  const axis = (text, count) => ({
    title: { text },
    range: [0.4, count + 0.6],
    tickvals: [...new Set([1, Math.ceil(count / 2), count])],
    showgrid: false,
    showspikes: false,
    zeroline: false,
  });
  const scene = {
    xaxis: axis("Column", rack.columns),
    yaxis: axis("Row", rack.rows),
    zaxis: axis("Level", rack.levels),
    aspectmode: "manual",
    aspectratio: aspectRatio(),
    camera: camera(),
    dragmode: "turntable",
  };
  const plot = { ...byId("rack").layout, ...PLOT_LAYOUT, scene, margin: { l: 0, r: 0, t: 0, b: 0 } };
  return Plotly.react("rack", traces.filter((trace) => trace.x.length), plot, PLOT_CONFIG);
}

const homeCamera = () => ({ eye: { ...EYE }, center: { x: -0.06, y: 0, z: -0.19 }, up: { x: 0, y: 0, z: 1 } });

/** Plotly writes the camera to its layout after a drag of the mouse, but not after one of a finger. */
const camera = () => byId("rack")._fullLayout?.scene._scene?.getCamera() ?? homeCamera();

function zoomRack(factor, changes = {}) {
  zoom *= factor;
  return Plotly.relayout("rack", { "scene.aspectratio": aspectRatio(), "scene.camera": camera(), ...changes });
}

/** Move the eye round the rack by some steps, sideways and upwards. It stops short of the poles. */
function turnRack(sideways, upwards) {
  const { eye, center } = camera();
  const [x, y, z] = ["x", "y", "z"].map((axis) => eye[axis] - center[axis]);
  const far = Math.hypot(x, y, z);
  const round = Math.atan2(y, x) + sideways * STEP;
  const up = Math.min(Math.max(Math.asin(z / far) + upwards * STEP, -1.5), 1.5);
  const turned = {
    x: center.x + far * Math.cos(up) * Math.cos(round),
    y: center.y + far * Math.cos(up) * Math.sin(round),
    z: center.z + far * Math.sin(up),
  };
  return zoomRack(1, { "scene.camera": { ...homeCamera(), center, eye: turned } });
}

function connectRack() {
  byId("show-stock").checked = stock.slot.length <= MOST_STOCK_AT_FIRST;
  byId("level").onchange = byId("show-stock").onchange = drawRack;
  byId("rack").onkeydown = (event) => {
    if (!ARROWS[event.key] || event.altKey || event.metaKey) return;
    event.preventDefault();
    turnRack(...ARROWS[event.key]);
  };
  byId("zoom-in").onclick = () => zoomRack(1.25);
  byId("zoom-out").onclick = () => zoomRack(0.8);
  byId("reset").onclick = () => zoomRack(1 / zoom, { "scene.camera": homeCamera() });
}
