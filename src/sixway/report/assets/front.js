// The front in two charts, with the chosen plan and the two baselines marked.

const FRONT_CHARTS = {
  "front-gains": ["seconds_a_move", "centre_of_gravity"],
  "front-spreads": ["level_spread", "aisle_spread"],
};

function describePlan(name, plan) {
  const known = Object.entries(data.headings).filter(([figure]) => plan[figure] !== null);
  const digits = (figure) => (figure === "score" ? 4 : 2);
  const lines = known.map(([figure, heading]) => `${heading}: ${plan[figure].toFixed(digits(figure))}`);
  return hoverLabel([name, ...lines]);
}

function drawFront() {
  const numbered = data.front.map((plan, index) => [`Plan ${index + 1}`, plan]);
  const baseline = (key) => [[data.names[key], data.plans[key]]];
  const groups = [
    [numbered.filter((_, index) => index + 1 !== data.chosen), "circle", 8, "other"],
    [baseline("random"), "x", 11, "muted"],
    [baseline("rule_of_thumb"), "diamond", 11, "muted"],
    [[numbered[data.chosen - 1]], "star", 18, "chosen"],
  ];
  const charts = Object.entries(FRONT_CHARTS).map(([id, [across, up]]) => {
    // A figure that does not exist is the same for every plan: draw it as 0 on a bare axis.
    const traces = groups.map(([plans, symbol, size, colour]) => ({
      mode: "markers",
      x: plans.map(([, plan]) => plan[across] ?? 0),
      y: plans.map(([, plan]) => plan[up] ?? 0),
      text: plans.map(([name, plan]) => describePlan(name, plan)),
      hoverinfo: "text",
      cliponaxis: false,
      marker: { symbol, size, color: theme(colour), line: { color: "white", width: 1 } },
    }));
    const axis = (figure) => ({
      title: { text: data.headings[figure], standoff: 8 },
      visible: data.plans.chosen[figure] !== null,
      gridcolor: theme("free"),
      linecolor: theme("rule"),
      rangemode: "nonnegative",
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
