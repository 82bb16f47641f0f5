"""Web pages and Excel's XML of 2003, which many systems export under the name of a workbook."""

import re
from collections import defaultdict
from collections.abc import Iterator
from html.parser import HTMLParser

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.reading.tables.decoding import Decoded
from sixway.reading.tables.grid import MAX_COLUMNS, Grid, Limits, Merged, Number, Row, over_limit

_ROWS, _CELLS = ("tr", "row"), ("td", "th", "cell")
_UNSEEN = ("script", "style", "title", "comment", "documentproperties", "worksheetoptions", "xml")
_BLOCKS = ("p", "div", "br", "caption", "table", "h1", "h2", "h3", "h4")


def markup_grids(decoded: Decoded, name: str, limits: Limits) -> list[Grid]:
    """A grid for the page or for each worksheet; none without a table."""
    if not re.search(r"<(?:ss:)?table\b", decoded.text, re.IGNORECASE):
        return []
    page = _Page(name, limits)
    try:
        page.feed(decoded.text)
        page.close()
    except AssertionError:  # how the parser refuses a faulty declaration
        raise InputError(
            f"{name}: the web page is damaged; save the table as xlsx or CSV"
        ) from None
    page.end_row()

    def grid(sheet: str, rows: list[list[str]]) -> Grid:
        def read() -> Iterator[Row]:
            return (Row(line, cells) for line, cells in enumerate(rows, 1))

        title = f"{name}, sheet {quoted(sheet)}" if sheet else name
        remarks = (decoded.encoding, "XML" if sheet else "a web page")
        merged, doubt = page.merged[sheet].copy, decoded.doubt
        return Grid(
            title, read, limits, sheet, remarks=remarks, encoding_doubt=doubt, merged=merged
        )

    return [grid(sheet, rows) for sheet, rows in page.sheets.items() if rows]


class _Page(HTMLParser):
    """Gathers the rows of all tables. Text between tables is a row too, as it may state a unit."""

    def __init__(self, name: str, limits: Limits) -> None:
        super().__init__()
        self.name, self.limits, self.size = name, limits, 0
        self.rows: list[list[str]] = []
        self.sheets = {"": self.rows}
        self.sheet, self.merged = "", defaultdict[str, list[Merged]](list)
        self.cells: list[str] = []
        self.text: list[str] = []
        self.cell: dict[str, str] | None = None  # the open cell's attributes
        self.covered: dict[int, int] = {}  # by column, the last row that a cell from above spans
        self.unseen = ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        tag = tag.removeprefix("ss:")
        given = {key.removeprefix("ss:"): value or "" for key, value in attrs}
        if self.unseen:
            return
        if tag in _UNSEEN:
            self.unseen = tag
        elif tag in _CELLS:
            self._end_cell()
            self.cell = given
        elif tag == "data" and self.cell is not None:
            self.cell |= given
        elif tag == "worksheet":
            self.end_row()
            self.sheet = given.get("name", "?")
            self.rows, self.covered = self.sheets.setdefault(self.sheet, []), {}
        elif tag in (*_ROWS, "table") or (tag in _BLOCKS and self.cell is None):
            self.end_row()
        elif tag in _BLOCKS:
            self.text.append(" ")

    def handle_endtag(self, tag: str) -> None:
        tag = tag.removeprefix("ss:")
        if self.unseen:
            self.unseen = "" if tag == self.unseen else self.unseen
        elif tag in _CELLS:
            self._end_cell()
        elif tag in (*_ROWS, "table"):
            self.end_row()

    def handle_data(self, data: str) -> None:
        if not self.unseen:
            self.text.append(data)

    def end_row(self) -> None:
        self._end_cell()
        if self.cells:
            self.rows.append(self.cells)
        self.cells = []

    def _end_cell(self) -> None:
        text, cell = " ".join("".join(self.text).split()), self.cell
        self.text, self.cell = [], None
        if cell is None:
            self.cells += [text] if text and not self.cells else []
            return
        start = max(len(self.cells), _whole(cell, "index") - 1)
        while self.covered.get(start, -1) >= len(self.rows):
            start += 1
        end = start + max(_whole(cell, "colspan"), _whole(cell, "mergeacross") + 1)
        self.size += end - len(self.cells)
        if end > MAX_COLUMNS:
            raise over_limit(self.name, MAX_COLUMNS, "columns")
        if self.size > self.limits.cells:
            raise over_limit(self.name, self.limits.cells, "cells")
        if cell.get("type") == "Number" and re.fullmatch(
            r"-?[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?", text
        ):
            text = Number(float(text))
        self.cells += [""] * (end - len(self.cells))
        self.cells[start] = text
        if below := max(_whole(cell, "rowspan") - 1, _whole(cell, "mergedown")):
            self.merged[self.sheet].append((len(self.rows) + 1, len(self.rows) + 1 + below, start))
            self.covered |= dict.fromkeys(range(start, end), len(self.rows) + below)


def _whole(attributes: dict[str, str], key: str) -> int:
    text = attributes.get(key, "").strip()
    return int(text) if re.fullmatch("[0-9]{1,6}", text) else 0
