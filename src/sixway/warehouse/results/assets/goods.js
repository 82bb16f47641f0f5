// How a good is coloured and described.

const { rack, layout, lanes, goods, stock } = data;

// From light to dark, so that it survives a black-and-white printer and colour blindness.
const RAMP = ["#fdd663", "#f8962e", "#dd4b39", "#86184b"];

// Light enough to write on, and apart from the greys and blues of the rack.
const LOT_COLOURS = [
  "#f9a03f", "#69c98a", "#c792ea", "#f7d94c", "#f2788f", "#4fd0c8", "#d9a679", "#b5d94c",
  "#ee8fd8", "#ff8a65", "#9d9df5", "#2fb39a", "#ffc38a", "#c9b21f", "#e5bdf5", "#a3e8b7",
];

/** After those, hues that are a golden angle apart, in three shades. */
function lotColour(lot) {
  const light = [0.62, 0.72, 0.82][lot % 3];
  const channel = (offset) => {
    const turn = (offset + (lot * 137.508) / 30) % 12;
    const share = light - 0.7 * (1 - light) * Math.max(-1, Math.min(turn - 3, 9 - turn, 1));
    return Math.round(255 * share).toString(16).padStart(2, "0");
  };
  return LOT_COLOURS[lot] ?? `#${[0, 8, 4].map(channel).join("")}`;
}
const MOST_COLOURS = 256; // as many as the 3D view can tell apart

const MOVES = ["out", "lift-out", "set-down"];

/** What the reader colours by: its name, colours and range, and each good's place in that. */
function colouring() {
  const figure = byId("colour").value;
  const values = goods[figure];
  if (figure === "lot_number") {
    const count = Math.min(new Set(values).size + 1, MOST_COLOURS);
    const shares = values.map((lot) => (lot % count) / (count - 1));
    return { name: "This batch, by article and lot", ramp: sequence(count).map(lotColour), low: "", high: "", shares };
  }
  if (figure === "direction") {
    return { name: "", ramp: MOVES.map(theme), low: "", high: "", shares: values.map((own) => MOVES.indexOf(own) / 2) };
  }
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const shares = values.map((value) => (high > low ? (value - low) / (high - low) : 0.5));
  const name = { weight: "Weight (kg)", turnover: "Turnover", time: "Travel time (s)" }[figure];
  return { name, ramp: RAMP, low: number(low), high: number(high), shares };
}

function rampColour(ramp, share) {
  const position = share * (ramp.length - 1);
  const step = Math.min(Math.floor(position), ramp.length - 2);
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
  const mix = (at) =>
    channel(ramp[step], at) * (step + 1 - position) + channel(ramp[step + 1], at) * (position - step);
  return `rgb(${[1, 3, 5].map(mix).map(Math.round)})`;
}

function drawLegends() {
  const { name, ramp, low, high } = colouring();
  for (const item of document.querySelectorAll(".legend .move, .legend .scale")) {
    item.hidden = item.matches(".move") === Boolean(name);
  }
  const share = (step) => `${(100 * step) / LOT_COLOURS.length}%`;
  const stops = ramp === RAMP ? ramp : LOT_COLOURS.map((colour, n) => `${colour} ${share(n)} ${share(n + 1)}`);
  document.body.style.setProperty("--ramp", `linear-gradient(to right, ${stops})`);
  for (const [part, text] of Object.entries({ name, low, high })) {
    for (const label of document.querySelectorAll(`.scale-${part}`)) label.textContent = text;
  }
}

// Levels that are alike share one floor. These find a slot's floor, its cell there, and its lane in the whole rack.
const LEVEL_SIZE = rack.columns * rack.rows;
const cellOf = (slot) => (slot - 1) % LEVEL_SIZE;
const levelOf = (slot) => Math.ceil(slot / LEVEL_SIZE);
const floorOn = (z) => layout.floors[layout.floorOf[z - 1]];
const laneOf = (slot) => floorOn(levelOf(slot)).lane[cellOf(slot)] + layout.lanesBelow[levelOf(slot) - 1];

const lotName = (id, lot) => (lot ? `${id}, lot ${lot}` : id);

/** Lines of plain text about where a cell is. */
function describePlace(x, y, z, slot) {
  const place = `Level ${z}, column ${x}, row ${y} (slot ${slot})`;
  const depth = floorOn(z).depth?.[cellOf(slot)];
  if (!depth) return [place];
  const lane = laneOf(slot);
  return [place, `Lane ${lane + 1}, depth ${depth} of ${lanes.size[lane]}; room for ${lanes.room[lane]} more`];
}

const TAGS = { description: "", code: "Code ", pallet: "Pallet ", received: "Received ", expiry: "Expires ", height: "Height in m: ", status: "Status: " };
const describeTags = (units, i) =>
  Object.entries(TAGS).flatMap(([name, lead]) => (units[name]?.[i] ? [`${lead}${units[name][i]}`] : []));

function describeGood(i) {
  const figures = [
    goods.weight && `${number(goods.weight[i])} kg`,
    goods.turnover && `turnover ${number(goods.turnover[i])}`,
  ].filter(Boolean);
  return [
    lotName(goods.id[i], goods.lot?.[i]),
    ...describeTags(goods, i),
    ...describePlace(goods.x[i], goods.y[i], goods.z[i], goods.slot[i]),
    ...(figures.length ? [figures.join(", ")] : []),
    `${goods.time[i].toFixed(1)} s away, no. ${goods.sequence[i]}${goods.direction ? `: ${goods.direction[i]}` : " to put away"}`,
  ];
}

function describeStock(i) {
  const name = stock.id?.[i] ? `Stock: ${lotName(stock.id[i], stock.lot?.[i])}` : "Stock";
  return [name, ...describeTags(stock, i), ...describePlace(stock.x[i], stock.y[i], stock.z[i], stock.slot[i])];
}
