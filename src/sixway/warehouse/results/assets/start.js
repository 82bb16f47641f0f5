// Draw everything, and keep it fitted to the screen or the paper.

const hasWebGL = Boolean(document.createElement("canvas").getContext("webgl"));

function drawGoods() {
  drawLegends();
  drawMaps();
  return hasWebGL && drawRack();
}

connectList();
connectMaps();
byId("colour").onchange = drawGoods;
if (hasWebGL) {
  connectRack();
} else {
  byId("rack").outerHTML = "<p>The 3D view needs WebGL, which is off in this browser. The maps below show the same plan.</p>";
}
// Let the headline appear before the slower drawing starts.
await new Promise((resume) => setTimeout(resume));
if (data.front) await drawFront();
await drawGoods();
keepPlotsFitted({ rack: (size) => zoomRack(1, size) });
onNewWidth(() => maps.forEach(numberAxes));
document.body.dataset.drawn = "";
