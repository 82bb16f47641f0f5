// Finding a good in the put-away list, whose rows are all in the page already.

function connectList() {
  const rows = [...byId("list").tBodies[0].rows];
  let limit = Number(byId("list").dataset.atFirst);
  let ids;

  function filter() {
    ids ??= rows.map((row) => row.cells[1].textContent.toLowerCase());
    const wanted = byId("find").value.trim().toLowerCase();
    let found = 0;
    rows.forEach((row, index) => {
      row.hidden = !(ids[index].includes(wanted) && ++found <= limit);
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
