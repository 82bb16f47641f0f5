// A map of each level. These are canvases, because 200,000 cells are too many for anything else.

const maps = [...document.querySelectorAll("#maps canvas")];
const [goodInSlot, stockInSlot] = [goods, stock].map((units) => new Map(units.slot.map((slot, i) => [slot, i])));
const blockedSlots = new Set(rack.blocked_slots);

// A slot that a unit leaves may be in other moves too, but it is shown as a pick.
goods.direction?.forEach((direction, i) => direction === "out" && goodInSlot.set(goods.slot[i], i));

/** By lane, the units of the list that are in it, in the order of work. */
const listedIn = new Map();
for (const i of lanes ? sequence(goods.slot.length).sort((a, b) => goods.sequence[a] - goods.sequence[b]) : []) {
  const lane = laneOf(goods.slot[i]);
  listedIn.set(lane, [...(listedIn.get(lane) ?? []), i]);
}

/** The slots that the search has found, among those of the list and among the rest of the stock. */
const marked = { listed: new Set(), stock: new Set() };

const KINDS = {
  stock: "Stock",
  held: "Stock on hold",
  lift: "Lift",
  aisle: "Aisle",
  wall: "Wall or pillar",
  unreached: "No route from a lift",
  blocked: "Blocked",
  free: "Free",
  unusable: "Free, but not usable",
};

/** What a cell is, if it holds no good of the batch. */
function kindOf(slot) {
  const floor = floorOn(levelOf(slot));
  const kind = layout.kinds[floor.kind[cellOf(slot)]];
  if (stockInSlot.has(slot)) return stock.held?.[stockInSlot.get(slot)] ? "held" : "stock";
  if (blockedSlots.has(slot)) return "blocked";
  if (kind !== "slot") return kind;
  return lanes && floor.depth[cellOf(slot)] > lanes.room[laneOf(slot)] ? "unusable" : "free";
}

/** The left, top, right and bottom of the smallest box around some cells of a level. */
function boxAround(canvas, ...cells) {
  const columns = cells.map((cell) => cell % rack.columns);
  const rows = cells.map((cell) => rack.rows - 1 - Math.floor(cell / rack.columns));
  const across = (column) => Math.round((column * canvas.width) / rack.columns);
  const down = (row) => Math.round((row * canvas.height) / rack.rows);
  return [
    across(Math.min(...columns)),
    down(Math.min(...rows)),
    across(Math.max(...columns) + 1),
    down(Math.max(...rows) + 1),
  ];
}

function middleOf(canvas, ...cells) {
  const [left, top, right, bottom] = boxAround(canvas, ...cells);
  return [(left + right) / 2, (top + bottom) / 2];
}

/** The shorter side of a cell, in the canvas's pixels. */
const cellSide = (canvas) => Math.min(canvas.width / rack.columns, canvas.height / rack.rows);

function drawMap(canvas, z, { ramp, shares }) {
  // To scale, unless that would make the map a sliver.
  const shape = (rack.rows * rack.cell.width) / (rack.columns * rack.cell.length);
  canvas.width = Math.max(2 * canvas.clientWidth, 400);
  canvas.height = canvas.width * Math.min(Math.max(shape, 0.15), 2);
  const joint = cellSide(canvas) < 8 ? 0 : lanes ? 1 : 2;
  const colours = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, theme(kind)]));
  const pen = canvas.getContext("2d");
  for (let cell = 0; cell < LEVEL_SIZE; cell++) {
    const slot = (z - 1) * LEVEL_SIZE + cell + 1;
    const good = goodInSlot.get(slot);
    pen.fillStyle = good === undefined ? colours[kindOf(slot)] : rampColour(ramp, shares[good]);
    const [left, top, right, bottom] = boxAround(canvas, cell);
    const gap = lanes && !floorOn(z).depth[cell] ? 0 : joint;
    pen.fillRect(left, top, right - left - gap, bottom - top - gap);
  }
  if (lanes) outlineLanes(canvas, pen, floorOn(z));
  markFound(canvas, pen, z);
  if (lanes) nameLanes(canvas, pen, z);
  numberAxes(canvas);
}

function markFound(canvas, pen, z) {
  const width = Math.min(Math.max(cellSide(canvas) / 8, 3), 6);
  for (const [slots, colour, dashes] of [[marked.stock, "ink", [width, width]], [marked.listed, "found", []]]) {
    Object.assign(pen, { strokeStyle: theme(colour), lineWidth: dashes.length ? width / 1.5 : width });
    pen.setLineDash(dashes);
    for (const slot of slots) {
      if (levelOf(slot) !== z) continue;
      const [left, top, right, bottom] = boxAround(canvas, cellOf(slot));
      pen.strokeRect(left, top, right - left, bottom - top);
    }
  }
}

/** Numbers beside a map: the first, and as many round ones as there is room for. */
function numberAxes(canvas) {
  const along = (name, side, count, pixels) => {
    const room = name === "row" ? 12 : 8 + 6 * String(count).length;
    const step = [1, 2, 5, 10, 20, 50, 100, 500].find((own) => (own * pixels) / count >= room) ?? count;
    const numbers = sequence(count).map((n) => n + 1).filter((n) => n % step === 0 || (n === 1 && step > 2));
    return numbers.map((n) => {
      const label = Object.assign(document.createElement("span"), { textContent: n, className: `${name}-number` });
      label.style[side] = `${(100 * (n - 0.5)) / count}%`;
      return label;
    });
  };
  canvas.nextElementSibling.replaceChildren(
    ...along("column", "left", rack.columns, canvas.clientWidth),
    ...along("row", "bottom", rack.rows, canvas.clientHeight),
  );
}

/** Part the lanes from each other, and notch each at its mouth. */
function outlineLanes(canvas, pen, floor) {
  const side = cellSide(canvas);
  if (side < 5) return;
  Object.assign(pen, { strokeStyle: "white", lineWidth: Math.min(side / 7, 5), fillStyle: theme("muted") });
  floor.ends.forEach((ends, lane) => {
    const [left, top, right, bottom] = boxAround(canvas, ...ends);
    pen.strokeRect(left, top, right - left, bottom - top);
    const [from, to] = [floor.mouth[lane], ends[0]].map((cell) => middleOf(canvas, cell));
    const [x, y] = [0, 1].map((axis) => (from[axis] + to[axis]) / 2);
    const [dx, dy] = [0, 1].map((axis) => Math.sign(to[axis] - from[axis]) * Math.min(side / 6, 9));
    pen.fill(new Path2D(`M${x + dx / 2} ${y + dy / 2}L${x - dx / 2 + dy} ${y - dy / 2 + dx}l${-2 * dy} ${-2 * dx}`));
  });
}

/** Write each lane's lot along it, from the back. */
function nameLanes(canvas, pen, z) {
  const upright = rack.lanes === "y";
  const breadth = upright ? canvas.width / rack.columns : canvas.height / rack.rows;
  const size = Math.min(0.72 * breadth, 25);
  if (size < 9) return;
  const halo = { strokeStyle: "#ffffffb0", lineWidth: size / 6, lineJoin: "round" };
  Object.assign(pen, halo, { fillStyle: theme("ink"), textBaseline: "middle" });
  const floor = floorOn(z);
  floor.ends.forEach((ends, onLevel) => {
    const lane = layout.lanesBelow[z - 1] + onLevel;
    const [left, top, right, bottom] = boxAround(canvas, ...ends);
    const room = (upright ? bottom - top : right - left) - size / 2;
    const text = fitted(pen, namesOf(lane), size, room);
    if (!text) return;
    const inwards = Math.sign(ends[0] - floor.mouth[onLevel]);
    pen.save();
    pen.translate(...middleOf(canvas, ...ends));
    if (upright) pen.rotate(-Math.PI / 2);
    pen.textAlign = inwards > 0 ? "right" : "left";
    pen.strokeText(text, (inwards * room) / 2, 1);
    pen.fillText(text, (inwards * room) / 2, 1);
    pen.restore();
  });
}

/** What a lane may be called, the best first, each with the least size of its letters. */
function namesOf(lane) {
  const listed = listedIn.get(lane) ?? [];
  const leaving = listed.filter((i) => goods.direction?.[i] === "out");
  const [first] = leaving.length ? leaving : listed;
  const isAlike = leaving.length && leaving.every((i) => goods.id[i] === goods.id[first]);
  const hasOneLot = leaving.every((i) => goods.lot?.[i] === goods.lot?.[first]);
  const [id, lot] = isAlike ? [goods.id[first], hasOneLot && goods.lot?.[first]] : [lanes.id[lane], lanes.lot[lane]];
  const names = id && (isAlike || !leaving.length) ? [[lotName(id, lot), 18], [id, 13]] : [];
  return first === undefined ? names : [...names, [`#${goods.sequence[first]}`, 9]];
}

/** Set the font for the first name that fits. Half an id would mislead, so there may be none. */
function fitted(pen, names, size, room) {
  for (const [text, least] of names) {
    pen.font = `${size}px ${pageStyle.fontFamily}`;
    const fitting = Math.min(size, (size * room) / pen.measureText(text).width);
    pen.font = `${fitting}px ${pageStyle.fontFamily}`;
    if (fitting >= Math.min(size, least)) return text;
  }
  return "";
}

function drawMaps() {
  hideTip();
  const colours = colouring();
  maps.forEach((canvas, level) => drawMap(canvas, level + 1, colours));
}
