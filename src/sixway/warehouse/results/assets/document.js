// What every page's scripts start from. They are joined to this one in a single module.

const data = JSON.parse(document.getElementById("data").textContent);

const byId = (id) => document.getElementById(id);
const pageStyle = getComputedStyle(document.body);
const theme = (name) => pageStyle.getPropertyValue(`--${name}`).trim();
const number = new Intl.NumberFormat("en", { maximumSignificantDigits: 6 }).format;
const sequence = (length) => Array.from({ length }, (_, index) => index);

const PLOT_CONFIG = { displayModeBar: false, scrollZoom: false, showTips: false };
const PLOT_LAYOUT = {
  showlegend: false,
  font: { family: pageStyle.fontFamily, size: 12, color: theme("muted") },
  hoverlabel: {
    align: "left",
    bgcolor: theme("navy"),
    bordercolor: theme("navy"),
    font: { family: pageStyle.fontFamily, size: 13, color: "white" },
  },
};

/** Call a function whenever the page gets another width, on the screen or on paper. */
function onNewWidth(fit) {
  addEventListener("resize", fit);
  matchMedia("print").addEventListener("change", fit);
}

/** Fit each plot to its box, on the screen and on paper. `own` has, by id, any other way to do it. */
function keepPlotsFitted(own = {}) {
  onNewWidth(() => {
    for (const plot of document.querySelectorAll(".js-plotly-plot")) {
      const size = { width: plot.clientWidth, height: plot.clientHeight };
      if (own[plot.id]) own[plot.id](size);
      else Plotly.relayout(plot, size);
    }
  });
}

/** Plain lines as a plotly label, which would otherwise obey the tags and entities in an id. */
function hoverLabel(lines) {
  const escape = (text) => text.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const [title, ...rest] = lines;
  // Plotly does not wrap, and hides a label that is wider than the plot.
  const wrapped = title.match(/.{1,40}(?:\s|$)|.{1,40}/gsu) ?? [];
  return [`<b>${wrapped.map(escape).join("<br>")}</b>`, ...rest.map(escape)].join("<br>");
}
