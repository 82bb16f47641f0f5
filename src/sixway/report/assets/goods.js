// How a good is coloured and described.

const { rack, goods, stock } = data;

// From light to dark, so that it survives a black-and-white printer and colour blindness.
const RAMP = ["#fdd663", "#f8962e", "#dd4b39", "#86184b"];

/** The figure that the reader colours by: its name, its range, and each good's place in that. */
function colouring() {
  const figure = byId("colour").value;
  const values = goods[figure];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const shares = values.map((value) => (high > low ? (value - low) / (high - low) : 0.5));
  return { name: figure === "weight" ? "Weight (kg)" : "Turnover", low, high, shares };
}

function rampColour(share) {
  const position = share * (RAMP.length - 1);
  const step = Math.min(Math.floor(position), RAMP.length - 2);
  const channel = (colour, at) => parseInt(colour.slice(at, at + 2), 16);
  const mix = (at) =>
    channel(RAMP[step], at) * (step + 1 - position) + channel(RAMP[step + 1], at) * (position - step);
  return `rgb(${[1, 3, 5].map(mix).map(Math.round)})`;
}

function drawLegends() {
  const { name, low, high } = colouring();
  document.body.style.setProperty("--ramp", `linear-gradient(to right, ${RAMP})`);
  for (const [part, text] of Object.entries({ name, low: number(low), high: number(high) })) {
    for (const label of document.querySelectorAll(`.scale-${part}`)) label.textContent = text;
  }
}

const describePlace = (x, y, z, slot) => `Level ${z}, column ${x}, row ${y} (slot ${slot})`;

/** Lines of plain text about a good of the batch. */
function describeGood(i) {
  return [
    goods.id[i],
    describePlace(goods.x[i], goods.y[i], goods.z[i], goods.slot[i]),
    `${number(goods.weight[i])} kg, turnover ${number(goods.turnover[i])}`,
    `${goods.time[i].toFixed(1)} s away, no. ${goods.sequence[i]} to put away`,
  ];
}
