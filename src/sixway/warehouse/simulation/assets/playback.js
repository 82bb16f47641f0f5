// Playing back the busiest quarter of an hour, with a map for each level.

function connectPlayback({ columns, rows, cell: [length, width], speeds, acceleration, kinds, floors, floorOf }) {
  const [button, slider] = [byId("play"), byId("moment")];
  const canvases = [...document.querySelectorAll(".stage canvas")];
  const side = Math.max(2, Math.min(40, Math.floor(1200 / Math.max(columns, rows))));
  const colourOfKind = (kind) => theme({ slot: "free", lift: "other" }[kinds[kind]] ?? kinds[kind]);

  /** A cell's column, row and level, counted from 0. Cell 0 is the floor or a lift's car, on level -1. */
  const place = (cell) => [(cell - 1) % columns, Math.floor((cell - 1) / columns) % rows, Math.floor((cell - 1) / (columns * rows))];

  const backgrounds = floors.map((floor) => {
    const canvas = Object.assign(document.createElement("canvas"), { width: columns * side, height: rows * side });
    const [pen, gap] = [canvas.getContext("2d"), side > 6 ? 1 : 0];
    floor.forEach((kind, index) => {
      const [x, y] = place(index + 1);
      pen.fillStyle = colourOfKind(kind);
      pen.fillRect(x * side, (rows - 1 - y) * side, side - gap, side - gap);
    });
    return canvas;
  });

  /** The share of a leg that is behind a shuttle. It speeds up, cruises and brakes. */
  function covered(metres, gone, left, loaded) {
    const ramp = Math.min(speeds[loaded] / acceleration, (gone + left) / 2);
    const from = (time) => acceleration * Math.min(time, ramp) * (time - Math.min(time, ramp) / 2);
    return gone < left ? from(gone) / metres : 1 - from(left) / metres;
  }

  /** Where a shuttle is, and whether it is loaded. */
  function position(legs, time) {
    const [first, last, start, end, loaded] = legs.find((leg) => time < leg[3]) ?? legs.at(-1);
    const [[x, y, z], [u, v, w]] = [place(first), place(last)];
    if (time <= start || first === last) return [x, y, z, loaded];
    if (z !== w) return [x, y, -1, loaded];
    const share = covered(Math.abs(u - x) * length + Math.abs(v - y) * width, time - start, end - time, loaded);
    return [x + (u - x) * share, y + (v - y) * share, z, loaded];
  }

  function show() {
    const { when, moves, legs } = data.policies[byId("shown").value].quarter;
    const time = slider.valueAsNumber;
    const pens = canvases.map((canvas, level) => {
      const pen = canvas.getContext("2d");
      pen.clearRect(0, 0, canvas.width, canvas.height);
      pen.drawImage(backgrounds[floorOf[level]], 0, 0);
      return Object.assign(pen, { font: `700 ${side * 0.6}px sans-serif`, textAlign: "center", textBaseline: "middle" });
    });
    const shuttles = legs.map((own) => position(own, time));
    shuttles.forEach(([x, y, z, loaded], index) => {
      if (z < 0) return;
      const [pen, left, top] = [pens[z], x * side, (rows - 1 - y) * side];
      pen.fillStyle = theme(loaded ? "chosen" : "navy");
      pen.fillRect(left, top, side, side);
      pen.fillStyle = "white";
      pen.fillText(index + 1, left + side / 2, top + side / 2, side);
    });
    const clock = `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, "0")}`;
    const inside = shuttles.filter(([, , z]) => z >= 0).length;
    byId("quarter").textContent =
      `It starts at ${when}, and has ${number(moves)} move${moves === 1 ? "" : "s"}. ` +
      `After ${clock} minutes, the rack holds ${inside} of the ${legs.length} shuttles.` +
      (inside < legs.length ? " The others are in a lift or on the floor." : "");
  }

  let request = null;
  function pause() {
    cancelAnimationFrame(request);
    [request, button.textContent] = [null, "Play"];
  }
  function play() {
    if (slider.value === slider.max) slider.value = 0;
    let [time, before] = [slider.valueAsNumber, performance.now()];
    const advance = (now) => {
      time += (Math.max(now - before, 0) / 1000) * byId("pace").value;
      [slider.value, before] = [time, now];
      show();
      if (time < slider.max) request = requestAnimationFrame(advance);
      else pause();
    };
    [request, button.textContent] = [requestAnimationFrame(advance), "Pause"];
  }

  for (const canvas of canvases) Object.assign(canvas, { width: columns * side, height: rows * side });
  // Wide racks get the page's whole width, so that a shuttle stays large enough to see.
  document.querySelector(".stage").style.setProperty("--least", `${Math.max(220, columns * 6)}px`);
  button.onclick = () => (request === null ? play() : pause());
  slider.oninput = byId("shown").onchange = () => {
    pause();
    show();
  };
  show();
}

connectPlayback(data.rack);
