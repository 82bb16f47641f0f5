// The page's charts: the queue and the stock over time, and where the traffic is.

const colourOf = (index) => theme(`policy-${index % 6}`);
const AXIS = { gridcolor: theme("rule"), zeroline: false, automargin: true };
// A plot that can be dragged takes a finger's swipe, which is meant to scroll the page.
const LAYOUT = { ...PLOT_LAYOUT, margin: { l: 56, r: 8, t: 8, b: 28 }, dragmode: false };
const ZOOM = matchMedia("(any-pointer: coarse)").matches ? {} : { dragmode: "zoom" };

const draw = (id, traces, layout) => Plotly.newPlot(byId(id), traces, { ...LAYOUT, ...layout }, PLOT_CONFIG);

function overTime(key) {
  const traces = data.policies.map((policy, index) => ({
    x: data.time,
    y: policy[key],
    mode: "lines",
    line: { color: colourOf(index), width: 1.3 },
    hovertemplate: `${policy.name}: %{y:,}<extra></extra>`,
  }));
  const warmUp = { type: "rect", x0: data.time[0], x1: data.since, yref: "paper", y0: 0, y1: 1 };
  return draw(key, traces.reverse(), {
    ...ZOOM,
    hovermode: "x unified",
    xaxis: { ...AXIS, ...(data.dated ? { type: "date" } : { tickprefix: "day " }) },
    yaxis: { ...AXIS, rangemode: "tozero", fixedrange: true },
    shapes: [{ ...warmUp, fillcolor: theme("free"), line: { width: 0 }, layer: "below" }],
  });
}

/** For each policy, a map of the rack from above. All are on one scale. */
function floors(key, unit) {
  const counts = data.policies.flatMap((policy) => policy[key].flat());
  const most = counts.reduce((a, b) => Math.max(a, b), 1);
  const axis = (text, cells) => ({
    ...AXIS,
    title: { text },
    range: [0.5, cells + 0.5],
    ...(cells < 7 ? { dtick: 1 } : { nticks: 6 }), // a cell has a whole number
    showgrid: false,
    constrain: "domain",
    fixedrange: true,
  });
  return data.policies.map((policy, index) => {
    const slots = {
      type: "heatmap",
      z: policy[key],
      x0: 1,
      y0: 1,
      zmin: 0,
      zmax: most,
      colorscale: [[0, "#eef3f8"], [0.3, theme("other")], [0.6, theme("new")], [1, theme("navy")]],
      colorbar: { thickness: 10, outlinewidth: 0 },
      hoverongaps: false,
      hovertemplate: `Column %{x}, row %{y}: %{z:,} ${unit}<extra></extra>`,
    };
    const lifts = {
      x: data.lifts.map(([x]) => x),
      y: data.lifts.map(([, y]) => y),
      mode: "markers",
      // Most time is lost at the lifts, whose cells must stay visible there.
      marker: { symbol: key === "lost" ? "triangle-up-open" : "triangle-up", size: 9, color: theme("chosen") },
      text: data.lifts.map((_, lift) => `Lift ${lift + 1}`),
      hoverinfo: "text",
      cliponaxis: false,
    };
    return draw(`${key}-${index}`, [slots, lifts], {
      xaxis: axis("Column", policy.floor[0].length),
      yaxis: { ...axis("Row", policy.floor.length), scaleanchor: "x" },
    });
  });
}

function bars(key) {
  const traces = data.policies.map((policy, index) => ({
    type: "bar",
    x: policy[key].map((_, place) => place + 1),
    y: policy[key],
    marker: { color: colourOf(index) },
    hovertemplate: `${policy.name}: %{y:,}<extra></extra>`,
  }));
  const axis = { ...AXIS, fixedrange: true };
  return draw(key, traces, { xaxis: { ...axis, type: "category" }, yaxis: axis });
}

const maps = [...floors("floor", "moves"), ...(data.rack ? floors("lost", "minutes") : [])];
const curves = ["queue", "stock"].filter((key) => key in data.policies[0]).map(overTime);
await Promise.all([...curves, ...maps, bars("levels"), bars("lifts")]);
keepPlotsFitted();
document.body.dataset.drawn = "";
