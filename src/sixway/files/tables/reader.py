"""From a path or a DataFrame to a table."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from sixway.errors import InputError
from sixway.files.decoding import read_bytes
from sixway.files.tables.body import read_body
from sixway.files.tables.columns import read_ids, read_numbers
from sixway.files.tables.delimited import text_grids
from sixway.files.tables.grid import Grid
from sixway.files.tables.header import Header, find_header
from sixway.files.tables.own import PLAN_HEADER, is_own
from sixway.files.tables.request import Request
from sixway.files.tables.table import Table
from sixway.files.tables.text import fold
from sixway.files.tables.totals import find_totals
from sixway.files.tables.vacancies import find_vacancies
from sixway.files.tables.weight_unit import settle_unit_column
from sixway.files.wording import listed, quoted
from sixway.model.goods import MAX_UNITS

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | pd.DataFrame"

MAX_BYTES = 50_000_000

_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_table(source: Source, request: Request) -> Table:
    """Read a table. Its cells' faults are left for `Table.check`, as not all of them matter."""
    header = _locate(source, request)
    blocks = header.blocks()
    _refuse_long_sheet(header)
    body = read_body(header, blocks)
    own = is_own(header.grid, header.rows[0].cells, body.rows)
    for block in blocks:
        settle_unit_column(header, block, body.rows)

    roles = [role for role in request.roles if role in blocks[0] and role != "unit"]
    for role in tuple(roles):
        optional = not request.missing(set(roles) - {role})
        if optional and body.rows and not any(cell.strip() for cell in body.cells(role)):
            roles.remove(role)
    columns = {"id": read_ids(body.cells("id"), header.grid, own=own)} if "id" in roles else {}
    columns |= read_numbers(header, body, [role for role in roles if role != "id"], own=own)

    totals = find_totals(header.grid, body, columns, own=own)
    vacant = np.zeros_like(totals)
    if request.kind == "stock" and not own:
        vacant = find_vacancies(header, body, columns, ~totals)
    for reason, skipped in (("totals", totals), ("an empty slot", vacant)):
        body.skipped[reason] = [body.rows[index].line for index in np.flatnonzero(skipped)]
    return Table(header, blocks, body, columns, np.flatnonzero(~totals & ~vacant))


def _refuse_long_sheet(header: Header) -> None:
    """Parsing so many rows, only to count too many units, would take ten seconds."""
    rows = header.grid.known_rows - len(header.titles) - len(header.rows)
    if header.request.kind == "goods" and rows > MAX_UNITS:
        raise InputError(
            f"{header.grid.name}: {rows:,} rows follow the header, more than the limit of "
            f"{MAX_UNITS:,} units; if some are no goods, delete them or save the sheet as CSV"
        )


def _locate(source: Source, request: Request) -> Header:
    # pandas and openpyxl take longer to import than most files take to read.
    if not isinstance(source, str | os.PathLike):
        from sixway.files.tables.frames import frame_grid

        return find_header(frame_grid(source, f"the {request.kind} DataFrame"), request)
    name, data = os.fspath(source), read_bytes(source, MAX_BYTES)
    if data.startswith(_ZIP):
        from sixway.files.tables.workbook import sheet_grids

        return _choose_sheet(sheet_grids(data, name), name, request)
    if data.startswith(_OLD_OFFICE):
        raise InputError(
            f"{name}: this is an old .xls workbook, or one with a password; "
            "save it as xlsx without a password, or as CSV"
        )
    return _choose_separator(text_grids(data, name, request), request)


def _choose_separator(grids: Sequence[Grid], request: Request) -> Header:
    headers: list[Header] = []
    faults: list[InputError] = []
    for grid in grids:
        try:
            header = find_header(grid, request)
        except InputError as fault:  # quotes that do not suit this separator may suit another
            faults.append(fault)
            continue
        # Any title splits at its spaces, so they count only where nothing else will do.
        if grid.separator != " " or (header.complete and not any(h.complete for h in headers)):
            headers.append(header)
    if faults and not any(header.candidates for header in headers):
        raise faults[0]
    return max(headers, key=lambda header: (header.merit, len(header.labels)))


def _choose_sheet(grids: Sequence[Grid], name: str, request: Request) -> Header:
    if not grids:
        raise InputError(f"{name}: the workbook has no worksheet")
    if header := _named_sheet(grids, name, request):
        return header
    first = find_header(grids[0], request)
    if grids[0].sheet == "Plan" and tuple(label.text for label in first.labels) == PLAN_HEADER:
        return first  # Sixway's own workbook, which lists the same rows again on a later sheet
    headers = [first, *(find_header(grid, request) for grid in grids[1:])]
    complete = [header for header in headers if header.complete]
    fitting = [header for header in complete if not header.grid.hidden] or complete
    if len(fitting) > 1:
        names = [header.grid.sheet for header in fitting]
        choice = "/".join(filter(None, (request.options.sheet, names[0])))
        raise InputError(
            f"{name}: the sheets {listed([quoted(sheet) for sheet in names], limit=10)} could each "
            f"hold the {request.kind}; pick one, as with --sheet {quoted(choice)}"
        )
    return max(fitting or headers, key=lambda header: (header.merit, bool(header.labels)))


def _named_sheet(grids: Sequence[Grid], name: str, request: Request) -> Header | None:
    """The goods take the first sheet in `--sheet` that they have, other tables the last that fits.

    No sheet's name can hold a slash.
    """
    if not request.options.sheet:
        return None
    wanted = request.options.sheet.split("/")
    named = [grid for sheet in wanted for grid in grids if fold(grid.sheet) == fold(sheet)]
    if not request.binding:
        headers = (find_header(grid, request) for grid in reversed(named))
        return next((header for header in headers if header.complete), None)
    if not named:
        raise InputError(
            f"{name}: there is no sheet {quoted(request.options.sheet)}; the sheets are "
            f"{listed([quoted(grid.sheet) for grid in grids], limit=20)}. To name a sheet for the "
            'goods and another for the stock or the plan, write --sheet "FIRST/SECOND"'
        )
    return find_header(named[0], request)
