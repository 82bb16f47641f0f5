"""A look inside a workbook's zip archive, which is far quicker than parsing its XML."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce
from itertools import islice

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.reading.tables.grid import Limits, Merged, over_limit

MAX_PARTS = 5_000

_FILLED_ROW = re.compile(rb"</(?:\w{1,9}:)?c>.*?(?:row>|\Z)", re.DOTALL)
_HIDDEN_ROW = re.compile(rb'row [^<>]{0,200}hidden="(?:1|true)"')
_PLACED_CELL = re.compile(rb' r="([A-Z]{1,4})(\d{1,9})"[^<>/]*>')
_ODS_TAG = re.compile(rb"<table:(?:covered-)?table-(row|cell)(\s[^<>]*|/?)>")
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d{1,9}):[A-Z]{1,3}(\d{1,9})"')
_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


@dataclass
class Survey:
    """What openpyxl's streaming reader would pass over in silence, or be slow to find."""

    is_xlsx: bool
    is_ods: bool = False
    cells: int = 0
    hidden_rows: bool = False
    escaped_underscores: bool = False
    formulas_without_results: bool = False
    filled_rows: dict[str, int] = field(default_factory=dict)
    merged: dict[str, list[Merged]] = field(default_factory=dict)

    @property
    def remarks(self) -> tuple[str, ...]:
        """What the user should know of how the workbook is read."""
        return ("hidden rows count too",) if self.hidden_rows else ()


@contextmanager
def parsing(name: str) -> Iterator[None]:
    """A damaged workbook can make zipfile and the parsers raise almost anything."""
    try:
        yield
    except BaseException as error:
        # A parser in Rust gives up with an error that is no Exception, and cannot be imported.
        gave_up = isinstance(error, Exception) or type(error).__name__ == "PanicException"
        if isinstance(error, InputError) or not gave_up:
            raise
        raise InputError(
            f"{name}: the workbook is damaged or has a password ({quoted(str(error))}); "
            "open it and save it anew"
        ) from None


def survey(data: bytes, name: str, limits: Limits) -> Survey:
    """Refuse an archive that is no workbook or is past a limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_PARTS:
            raise over_limit(name, MAX_PARTS, "parts in the workbook")
        # zipfile unpacks no more than a part declares, so the directory can be trusted.
        if (size := sum(part.file_size for part in parts)) > limits.unpacked_bytes:
            raise InputError(
                f"{name}: the workbook unpacks to {size / 1e6:,.0f} MB, more than the limit of "
                f"{limits.unpacked_bytes / 1e6:g} MB; save the table's sheet as CSV"
            )
        names = [part.filename for part in parts]
        is_xlsx = any(re.fullmatch(r"xl/workbook\d*\.xml", name) for name in names)
        if not is_xlsx and not {"content.xml", "xl/workbook.bin"} & set(names):
            raise InputError(f"{name}: this is not a workbook; save the table as xlsx or CSV")

        found = Survey(is_xlsx, is_ods="content.xml" in names)
        for part in (part for part in parts if part.filename.endswith((".xml", ".rels"))):
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            if b"<!DOCTYPE" in xml:  # its entities could expand past every limit
                raise InputError(f"{name}: the workbook declares XML entities; save it anew")
            if b"sheetData" not in xml:
                found.escaped_underscores |= b"_x005F_" in xml
                continue
            found.cells += xml.count(b"<c ") + xml.count(b"<c>") or xml.count(b":c ")
            if found.cells > limits.workbook_cells:
                raise over_limit(name, limits.workbook_cells, "cells in the workbook")
            rows = sum(1 for _ in islice(_FILLED_ROW.finditer(xml), limits.rows + 1))
            found.filled_rows[part.filename] = rows
            if rows > limits.rows:
                raise over_limit(name, limits.rows, "rows in a sheet")
            ranges = _MERGED.findall(xml, max(xml.rfind(b"sheetData>"), 0))
            found.merged[part.filename] = [
                (int(a), int(b), _column(c) - 1) for c, a, b in ranges if a != b
            ]
            found.hidden_rows |= b'hidden="' in xml and bool(_HIDDEN_ROW.search(xml))
            found.formulas_without_results |= bool(_NO_RESULT.search(xml))
    return found


def largest_rectangle(data: bytes) -> int:
    """How many cells lie between A1 and a sheet's last filled row and column, at most."""
    if not zipfile.is_zipfile(file := io.BytesIO(data)):
        return 0
    sizes = [0]
    with zipfile.ZipFile(file) as archive:
        for name in archive.namelist():
            if name == "content.xml":
                sizes += map(_ods_rectangle, archive.read(name).split(b"</table:table>"))
            elif name.startswith("xl/") and name.endswith(".xml"):
                sizes.append(_xlsx_rectangle(archive.read(name)))
    return max(sizes)


def _xlsx_rectangle(xml: bytes) -> int:
    last = {cell[1]: cell[2] for cell in _PLACED_CELL.finditer(xml)}  # each column's last row
    return max(map(_column, last), default=0) * max(map(int, last.values()), default=0)


def _column(letters: bytes) -> int:
    return reduce(lambda number, letter: 26 * number + letter - 64, letters, 0)


def _ods_rectangle(xml: bytes) -> int:
    """A row or a cell may stand for many that are alike."""
    row = column = height = width = 0
    for kind, attributes in _ODS_TAG.findall(xml):
        repeated = re.search(rb'-repeated="(\d{1,12})"', attributes)
        count = int(repeated[1]) if repeated else 1
        row, column = (row + count, 0) if kind == b"row" else (row, column + count)
        if b"value-type" in attributes:
            height, width = row, max(width, column)
    return height * width
