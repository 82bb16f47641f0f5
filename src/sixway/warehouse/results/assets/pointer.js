// Pointing at a map: a cell's description, and the route that leads to it.

/** Takes the last route off its map. */
let eraseRoute = () => {};

function drawRoute(canvas, floor, cell) {
  eraseRoute();
  const corners = [cell];
  while (![-1, corners.at(-1)].includes(floor.corner[corners.at(-1)])) corners.push(floor.corner[corners.at(-1)]);
  if (corners.length === 1) return;
  const pen = canvas.getContext("2d");
  const [left, top, right, bottom] = boxAround(canvas, ...corners);
  const width = Math.max(Math.min(cellSide(canvas) / 6, 6), 2);
  const [x, y] = [left - width, top - width].map(Math.floor);
  const beneath = pen.getImageData(x, y, right - x + width + 1, bottom - y + width + 1);
  eraseRoute = () => {
    pen.putImageData(beneath, x, y);
    eraseRoute = () => {};
  };
  Object.assign(pen, { strokeStyle: theme("navy"), lineWidth: width, lineJoin: "round", lineCap: "round" });
  pen.stroke(new Path2D(`M${corners.map((corner) => middleOf(canvas, corner)).join("L")}`));
}

function describeCell(x, y, z, slot) {
  if (goodInSlot.has(slot)) return describeGood(goodInSlot.get(slot));
  if (stockInSlot.has(slot)) return describeStock(stockInSlot.get(slot));
  return [KINDS[kindOf(slot)], ...describePlace(x, y, z, slot)];
}

function showTip(event, z) {
  const place = (offset, size, count) => Math.min(Math.max(Math.ceil((offset / size) * count), 1), count);
  const { clientWidth, clientHeight } = event.target;
  const x = place(event.offsetX, clientWidth, rack.columns);
  const y = place(clientHeight - event.offsetY, clientHeight, rack.rows);
  const cell = (y - 1) * rack.columns + x - 1;
  drawRoute(event.target, floorOn(z), cell);
  const lines = describeCell(x, y, z, (z - 1) * LEVEL_SIZE + cell + 1);
  const tip = Object.assign(byId("tip"), { textContent: lines.join("\n"), hidden: false });
  tip.style.left = 0; // so that it is measured at its full width
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = `${Math.min(event.clientX + 12, room)}px`;
  tip.style.top = `${Math.max(event.clientY - tip.offsetHeight - 12, 4)}px`;
}

function hideTip() {
  byId("tip").hidden = true;
  eraseRoute();
}

function connectMaps() {
  addEventListener("scroll", hideTip);
  maps.forEach((canvas, level) => {
    canvas.onmousemove = (event) => showTip(event, level + 1);
    canvas.onmouseleave = hideTip;
    const button = canvas.closest("figure").querySelector("button");
    button.onclick = () => {
      hideTip();
      button.ariaExpanded = canvas.closest("figure").classList.toggle("large");
      drawMap(canvas, level + 1, colouring());
    };
  });
}
