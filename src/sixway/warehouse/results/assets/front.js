// The Pareto front in three charts, with the chosen plan and the two baselines marked.

// Each chart sets one objective against the load height.
const FRONT_CHARTS = {
  "front-travel": "seconds_a_move",
  "front-levels": "level_spread",
  "front-aisles": "aisle_spread",
};

function describePlan(name, plan) {
  const known = Object.entries(data.headings).filter(([figure]) => plan[figure] !== null);
  const lines = known.map(([figure, [heading, digits]]) => `${heading}: ${plan[figure].toFixed(digits)}`);
  return hoverLabel([name, ...lines]);
}

// Rounded, or an axis would magnify rounding errors. A missing figure is 0, on a hidden axis.
const position = (figure) => Number((figure ?? 0).toFixed(6));

function drawFront() {
  const numbered = data.front.map((plan, index) => [`Plan ${index + 1}`, plan]);
  const baseline = (key) => (data.plans[key] ? [[data.names[key], data.plans[key]]] : []);
  const groups = [
    [numbered.filter((_, index) => index + 1 !== data.chosen), "circle", 8, "other"],
    [baseline("random"), "x", 11, "muted"],
    [baseline("rule_of_thumb"), "diamond", 11, "muted"],
    [[numbered[data.chosen - 1]], "star", 18, "chosen"],
  ];
  const up = "centre_of_gravity";
  const charts = Object.entries(FRONT_CHARTS).map(([id, across]) => {
    const traces = groups.map(([plans, symbol, size, colour]) => ({
      mode: "markers",
      x: plans.map(([, plan]) => position(plan[across])),
      y: plans.map(([, plan]) => position(plan[up])),
      text: plans.map(([name, plan]) => describePlan(name, plan)),
      hoverinfo: "text",
      cliponaxis: false,
      marker: { symbol, size, color: theme(colour), line: { color: "white", width: 1 } },
    }));
    const axis = (figure) => ({
      title: { text: data.headings[figure][0], standoff: 8, font: { size: 12 } },
      visible: data.plans.chosen[figure] !== null,
      gridcolor: theme("free"),
      linecolor: theme("rule"),
      rangemode: "nonnegative",
      ticklabelstandoff: 9, // clear of the markers at 0
      zeroline: false,
      fixedrange: true,
      automargin: true,
    });
    const margin = { l: 52, r: 12, t: 12, b: 44 };
    const layout = { ...PLOT_LAYOUT, xaxis: axis(across), yaxis: axis(up), margin, dragmode: false };
    return Plotly.react(id, traces, layout, PLOT_CONFIG);
  });
  return Promise.all(charts);
}
