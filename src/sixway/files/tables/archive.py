"""A look inside a workbook's zip archive, which is far quicker than parsing its XML."""

import io
import re
import zipfile
from dataclasses import dataclass, field
from itertools import islice

from sixway.errors import InputError
from sixway.files.tables.grid import MAX_ROWS, over_limit

MAX_UNPACKED_BYTES = 150_000_000
MAX_WORKBOOK_CELLS = 3_000_000
MAX_PARTS = 5_000

_FILLED_ROW = re.compile(rb"</(?:\w{1,9}:)?c>.*?(?:row>|\Z)", re.DOTALL)
_HIDDEN_ROW = re.compile(rb'row [^<>]{0,200}hidden="(?:1|true)"')
_NO_RESULT = re.compile(rb"</f>(?:<v ?/>|<v></v>)?</c>")


@dataclass
class Survey:
    """What openpyxl's streaming reader would pass over in silence, or be slow to find."""

    hidden_rows: bool = False
    formulas_without_results: bool = False
    filled_rows: dict[str, int] = field(default_factory=dict)


def survey(data: bytes, name: str) -> Survey:
    """Refuse an archive that is no xlsx workbook or is past a limit."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_PARTS:
            raise over_limit(name, MAX_PARTS, "parts in the workbook")
        # zipfile unpacks no more than a part declares, so the directory can be trusted.
        if (size := sum(part.file_size for part in parts)) > MAX_UNPACKED_BYTES:
            raise InputError(
                f"{name}: the workbook unpacks to {size / 1e6:,.0f} MB, more than the limit of "
                f"{MAX_UNPACKED_BYTES / 1e6:g} MB; save the table's sheet as CSV"
            )
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", part.filename) for part in parts):
            raise InputError(f"{name}: this is not an xlsx workbook; save the table as xlsx or CSV")

        found, cells = Survey(), 0
        for part in (part for part in parts if part.filename.endswith((".xml", ".rels"))):
            with archive.open(part) as file:
                xml = file.read(part.file_size)
            if b"<!DOCTYPE" in xml:  # its entities could expand past every limit
                raise InputError(f"{name}: the workbook declares XML entities; save it anew")
            if b"sheetData" not in xml:
                continue
            cells += xml.count(b"<c ") + xml.count(b"<c>") or xml.count(b":c ")
            if cells > MAX_WORKBOOK_CELLS:
                raise over_limit(name, MAX_WORKBOOK_CELLS, "cells in the workbook")
            rows = sum(1 for _ in islice(_FILLED_ROW.finditer(xml), MAX_ROWS + 1))
            found.filled_rows[part.filename] = rows
            if rows > MAX_ROWS:
                raise over_limit(name, MAX_ROWS, "rows in a sheet")
            found.hidden_rows |= b'hidden="' in xml and bool(_HIDDEN_ROW.search(xml))
            found.formulas_without_results |= bool(_NO_RESULT.search(xml))
    return found
