"""A rack's map in a file of its own: a drawing in text, or a table with one sign a cell."""

import re
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.wording import listed, quoted
from sixway.model.floor import SIGNS, tidy_map
from sixway.reading.tables.decoding import decode, read_bytes
from sixway.reading.tables.delimited import text_grid
from sixway.reading.tables.grid import SHORT, Grid
from sixway.reading.tables.reader import sheet_grids
from sixway.reading.tables.text import trim


def read_map(path: Path) -> str:
    """The map as a drawing. A fault is named by its line and column in the file."""
    name, data = str(path), read_bytes(path, SHORT.bytes)
    if (sheets := sheet_grids(data, name, SHORT)) is not None:
        grid = _sheet_with_map(sheets, name)
        name, drawing = grid.name, _drawing(grid)
    else:
        decoded = decode(data, name)
        drawing = decoded.text
        separator = max(",;\t", key=drawing.count)
        if any(separator in line.strip() for line in drawing.splitlines()):
            drawing = _drawing(text_grid(decoded, name, SHORT, separator))
    try:
        return tidy_map(drawing)
    except ValueError as error:
        # tidy_map counts columns without the left margin, so add it to get the file's column.
        margin = min(map(len, re.findall(r"^ *(?=\S)", drawing, re.MULTILINE)), default=0)
        cause = re.sub(r"(?<=column )\d+", lambda at: str(int(at[0]) + margin), str(error))
        raise InputError(f"{name}{', ' if cause.startswith('line') else ': '}{cause}") from None


def _sheet_with_map(sheets: list[Grid], name: str) -> Grid:
    if not sheets:
        raise InputError(f"{name}: the workbook has no worksheet")
    drawn = [
        sheet
        for sheet in sheets
        if not sheet.hidden and any(sum(c in SIGNS for c in row.cells) > 1 for row in sheet.rows())
    ]
    if len(drawn) > 1:
        names = listed([quoted(sheet.sheet) for sheet in drawn])
        raise InputError(f"{name}: the sheets {names} could each be the map; hide all but one")
    return (drawn or sheets)[0]


def _drawing(grid: Grid) -> str:
    """A grid as text. An empty cell becomes a space, so every sign keeps its line and column."""
    lines = []
    for row in grid.rows():
        signs = [trim(cell).removeprefix("'") or " " for cell in row.cells]
        for column, sign in enumerate(signs, 1):
            if len(sign) > 1:
                raise InputError(
                    f"{grid.name}, line {row.line}, column {column}: {quoted(sign, 20)} is not "
                    f"one sign; the signs are {listed([repr(known) for known in SIGNS])}"
                )
        lines.append("".join(signs))
    return "\n".join(lines)
