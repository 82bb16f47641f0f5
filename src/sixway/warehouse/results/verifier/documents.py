"""Checking that plan.xlsx and report.html show the result beside them.

Their contents are compared, not their bytes. So a workbook still passes once its rows have been
sorted or ticked off, and so do the documents of an earlier release.
"""

import html
import json
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.sizes import within_limit
from sixway.solvers.result import Result
from sixway.warehouse.results.records import Summary, read_json
from sixway.warehouse.results.verifier.figures import agree, stored_front
from sixway.warehouse.results.worklist import WorkList

Columns = Mapping[str, Sequence[Any]]


class _Differs(Exception):
    """Names the part of a document that is not the result's."""


def check_documents(result: Result, folder: Path) -> list[str]:
    """Raise an InputError if a document shows another plan or front. Return those that exist."""
    checks = {"plan.xlsx": _check_workbook, "report.html": _check_page}
    present = [name for name in checks if (folder / name).exists()]
    for name in present:
        try:
            checks[name](result, within_limit(folder / name))
        except _Differs as part:
            raise InputError(
                f"{folder / name} does not belong to this result: {part}. It was changed, or comes "
                f"from another run; `sixway pick` with --plan {result.chosen} writes it anew."
            ) from None
    return present


def _check_workbook(result: Result, path: Path) -> None:
    sheets = _read_sheets(path)
    front = stored_front(result, read_json(path.with_name("summary.json"), Summary).format)
    chosen = ["yes" if plan == result.chosen else "" for plan in result.front["plan"]]
    for title, expected, order in (
        ("Plan", result.plan, "sequence"),
        ("Put-away list", WorkList(result.plan, result.problem.rack).table(), "No."),
        ("Front", front.assign(chosen=chosen), "plan"),
    ):
        if title not in sheets:
            raise _Differs(f"it has no sheet {title!r}")
        _compare(
            f"the sheet {title!r}", _in_order(sheets[title], order), expected.sort_values(order)
        )


def _check_page(result: Result, path: Path) -> None:
    page = path.read_bytes().decode(errors="replace")
    try:
        data = json.loads(_between(page, 'id="data">', "</script>"))
        goods, stock = dict(data["goods"]), dict(data["stock"])
        front = {"score": [plan["score"] for plan in data["front"]]}
        chosen = data["chosen"]
    except (ValueError, LookupError, TypeError, RecursionError):
        raise _Differs("it is not a page as Sixway writes it") from None
    _compare("the drawn plan", goods, result.plan)
    _compare("the drawn stock", stock, pd.DataFrame({"slot": result.problem.stock.slots}))
    _compare("the Pareto front", front, result.front[["score"]])
    if chosen != result.chosen:
        raise _Differs(f"it shows plan {chosen}")
    # The page rounds the weights, and the drawn plan has them in full.
    listed = (
        WorkList(result.plan, result.problem.rack).table().select_dtypes(exclude=float).astype(str)
    )
    _compare("the put-away list", _listed_on(page), listed)


def _compare(part: str, shown: Columns, expected: pd.DataFrame) -> None:
    for heading, column in expected.items():
        if (cells := shown.get(str(heading))) is None or not isinstance(cells, list):
            raise _Differs(f"{part} has no column {heading!r}")
        if len(cells) != len(column):
            raise _Differs(f"{part} has {len(cells):,} rows, not {len(column):,}")
        for cell, value in zip(cells, column.tolist(), strict=True):
            if cell != value and not _same(cell, value):
                raise _Differs(f"{part} has {cell!r:.60} for {value!r:.60} under {heading!r}")


def _same(cell: Any, value: Any) -> bool:
    """Whether a cell shows a value, but for rounding, or a cut that 0.4.0 made in a long text."""
    if isinstance(value, str):
        cut = isinstance(cell, str) and len(cell) > 4000 and cell.endswith("…")
        return cut and value.startswith(cell[:4000])
    return isinstance(cell, int | float) and agree(cell, value)


def _read_sheets(path: Path) -> dict[str, Columns]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        rows = {
            title: book.get_sheet_by_name(title, load_merged_cells=False).to_python()
            for title in book.sheet_names
        }
    except CalamineError as error:
        raise _Differs(f"it cannot be read as a workbook ({error})") from None
    return {title: _columns(table[0], table[1:]) for title, table in rows.items() if table}


def _listed_on(page: str) -> Columns:
    table = _between(page, '<table id="list"', "</table>")
    rows = (row.split("<td>") for row in re.findall("<tr[^>]*><td>(.*?)</tr>", table, re.DOTALL))
    cells = [[html.unescape(cell) for cell in row] for row in rows]
    return _columns(re.findall("<th>(.*?)</th>", table), cells)


def _columns(header: Sequence[Any], rows: Iterable[Sequence[Any]]) -> Columns:
    columns = zip(*rows, strict=False)
    return {str(heading): list(cells) for heading, cells in zip(header, columns, strict=False)}


def _in_order(sheet: Columns, heading: str) -> Columns:
    """The rows that have a number under `heading`, sorted by it. Others are the user's notes."""
    numbers = sheet.get(heading, [])
    rows = sorted((n, row) for row, n in enumerate(numbers) if isinstance(n, int | float))
    return {name: [cells[row] for _, row in rows] for name, cells in sheet.items()}


def _between(text: str, start: str, end: str) -> str:
    return text.partition(start)[2].partition(end)[0]
