// Finding a good in the list, whose rows are all in the page already, and marking it on the maps.

/** What the search looks at, for each of the batch's or the stock's units. */
function searchTexts(units) {
  const columns = ["id", "lot", "code", "description", "pallet"].map((name) => units[name]).filter(Boolean);
  return units.slot.map((_, i) => columns.map((column) => column[i]).join("\n").toLowerCase());
}

function connectList() {
  const rows = [...byId("list").tBodies[0].rows];
  const listed = sequence(rows.length).sort((a, b) => goods.sequence[a] - goods.sequence[b]);
  let limit = Number(byId("list").dataset.atFirst);
  let ofGoods, ofStock, redrawing;

  function filter() {
    ofGoods ??= searchTexts(goods);
    ofStock ??= searchTexts(stock);
    const wanted = byId("find").value.trim().toLowerCase();
    let found = 0;
    rows.forEach((row, index) => {
      row.hidden = !(ofGoods[listed[index]].includes(wanted) && ++found <= limit);
    });
    const among = wanted ? ` that match, among ${number(rows.length)}` : "";
    byId("listed").textContent = `Showing ${number(Math.min(found, limit))} of ${number(found)}${among}`;
    byId("show-all").hidden = found <= limit;

    const matching = (units, texts) => units.slot.filter((_, i) => wanted && texts[i].includes(wanted));
    marked.listed = new Set(matching(goods, ofGoods));
    marked.stock = new Set(matching(stock, ofStock).filter((slot) => !marked.listed.has(slot)));
    const inStock = marked.stock.size ? `, and ${number(marked.stock.size)} of the stock with dashes` : "";
    const text = `${number(marked.listed.size)} marked on the maps${inStock}`;
    Object.assign(byId("marked"), { textContent: text, hidden: !(marked.listed.size || inStock) });
    clearTimeout(redrawing); // a large rack takes a while, so wait for a pause in the typing
    redrawing = setTimeout(drawMaps, 150);
  }

  // On paper the list comes first, since the driver needs nothing else.
  const [section, place] = [byId("put-away"), byId("put-away").parentNode];
  addEventListener("beforeprint", () => {
    byId("printed").textContent = `printed ${new Date().toLocaleString("sv").slice(0, 16)}`;
    document.body.prepend(section);
  });
  addEventListener("afterprint", () => place.append(section));

  byId("find").oninput = filter;
  byId("show-all").onclick = () => {
    limit = Infinity;
    filter();
  };
}
