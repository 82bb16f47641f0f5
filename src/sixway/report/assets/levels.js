// A map of each level. These are canvases, because 200,000 cells are too many for anything else.

const maps = [...document.querySelectorAll("#maps canvas")];
const goodInSlot = new Map(goods.slot.map((slot, i) => [slot, i]));
const [stockSlots, blockedSlots, lifts, aisleColumns, aisleRows] = [
  stock.slot, rack.blocked_slots, rack.lift_columns, rack.aisle_columns, rack.aisle_rows,
].map((numbers) => new Set(numbers));

const slotAt = (x, y, z) => ((z - 1) * rack.rows + y - 1) * rack.columns + x;
const KINDS = { stock: "Stock", lift: "Lift", aisle: "Aisle", blocked: "Blocked", free: "Free" };

/** What a cell is, if it holds no good of the batch. */
function kindOf(x, y, slot) {
  if (stockSlots.has(slot)) return "stock";
  if (y === 1 && lifts.has(x)) return "lift";
  if (aisleColumns.has(x) || aisleRows.has(y)) return "aisle";
  return blockedSlots.has(slot) ? "blocked" : "free";
}

function drawMap(canvas, z, shares) {
  // To scale, unless that would make the map a sliver.
  const shape = (rack.rows * rack.cell.width) / (rack.columns * rack.cell.length);
  canvas.width = Math.max(2 * canvas.clientWidth, 400);
  canvas.height = canvas.width * Math.min(Math.max(shape, 0.15), 2);
  const [width, depth] = [canvas.width / rack.columns, canvas.height / rack.rows];
  const joint = Math.min(width, depth) >= 8 ? 2 : 0;
  const colours = Object.fromEntries(Object.keys(KINDS).map((kind) => [kind, theme(kind)]));
  const pen = canvas.getContext("2d");
  for (let y = 1; y <= rack.rows; y++) {
    for (let x = 1; x <= rack.columns; x++) {
      const slot = slotAt(x, y, z);
      const good = goodInSlot.get(slot);
      pen.fillStyle = good === undefined ? colours[kindOf(x, y, slot)] : rampColour(shares[good]);
      const [left, top] = [Math.round((x - 1) * width), Math.round((rack.rows - y) * depth)];
      const [right, bottom] = [Math.round(x * width), Math.round((rack.rows - y + 1) * depth)];
      pen.fillRect(left, top, right - left - joint, bottom - top - joint);
    }
  }
}

function drawMaps() {
  const { shares } = colouring();
  maps.forEach((canvas, level) => drawMap(canvas, level + 1, shares));
}

function showTip(event, z) {
  const cell = (offset, size, count) => Math.min(Math.max(Math.ceil((offset / size) * count), 1), count);
  const { clientWidth, clientHeight } = event.target;
  const x = cell(event.offsetX, clientWidth, rack.columns);
  const y = cell(clientHeight - event.offsetY, clientHeight, rack.rows);
  const slot = slotAt(x, y, z);
  const lines = goodInSlot.has(slot)
    ? describeGood(goodInSlot.get(slot))
    : [KINDS[kindOf(x, y, slot)], describePlace(x, y, z, slot)];
  const tip = Object.assign(byId("tip"), { textContent: lines.join("\n"), hidden: false });
  tip.style.left = 0; // so that it is measured at its full width
  const room = document.documentElement.clientWidth - tip.offsetWidth - 4;
  tip.style.left = `${Math.min(event.clientX + 12, room)}px`;
  tip.style.top = `${Math.max(event.clientY - tip.offsetHeight - 12, 4)}px`;
}

function connectMaps() {
  const hideTip = () => (byId("tip").hidden = true);
  addEventListener("scroll", hideTip);
  maps.forEach((canvas, level) => {
    canvas.onmousemove = (event) => showTip(event, level + 1);
    canvas.onmouseleave = hideTip;
    const button = canvas.parentElement.querySelector("button");
    button.onclick = () => {
      button.ariaExpanded = canvas.parentElement.classList.toggle("large");
      drawMap(canvas, level + 1, colouring().shares);
    };
  });
}
