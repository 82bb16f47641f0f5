// Finding a good in the put-away list, whose rows are all in the page already.

function connectList() {
  const rows = [...byId("list").tBodies[0].rows];
  let limit = Number(byId("list").dataset.atFirst);
  const headings = [...byId("list").tHead.rows[0].cells].map((cell) => cell.textContent);
  const searched = ["Good", "Lot", "Code"].map((name) => headings.indexOf(name)).filter((n) => n >= 0);
  let texts;

  function filter() {
    texts ??= rows.map((row) => searched.map((n) => row.cells[n].textContent).join("\n").toLowerCase());
    const wanted = byId("find").value.trim().toLowerCase();
    let found = 0;
    rows.forEach((row, index) => {
      row.hidden = !(texts[index].includes(wanted) && ++found <= limit);
    });
    const among = wanted ? ` that match, among ${number(rows.length)}` : "";
    byId("listed").textContent = `Showing ${number(Math.min(found, limit))} of ${number(found)}${among}`;
    byId("show-all").hidden = found <= limit;
  }

  byId("find").oninput = filter;
  byId("show-all").onclick = () => {
    limit = Infinity;
    filter();
  };
}
