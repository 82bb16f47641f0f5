"""From a path or a DataFrame to a table: `locate` finds the header, and `read` what is below it."""

import os
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING, TypeAlias

import numpy as np

from sixway.base.errors import InputError
from sixway.base.questions import Answer, Question, Unanswered
from sixway.base.wording import listed, quoted
from sixway.reading.tables.blocks import stacked
from sixway.reading.tables.body import Body, read_body
from sixway.reading.tables.columns import read_numbers, read_texts
from sixway.reading.tables.decoding import read_bytes
from sixway.reading.tables.delimited import decode_table, text_grid
from sixway.reading.tables.grid import LONG, SHORT, Grid, Limits, Row
from sixway.reading.tables.header import Header, find_header
from sixway.reading.tables.labels import read_label
from sixway.reading.tables.long_body import continue_heads, read_long_body
from sixway.reading.tables.numbers import is_number
from sixway.reading.tables.request import NUMERIC, Holds, Request
from sixway.reading.tables.roles import FIRST, KNOWN, with_roles
from sixway.reading.tables.stated_units import settle_unit_column
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold
from sixway.reading.tables.totals import without_totals

if TYPE_CHECKING:
    import pandas as pd

Source: TypeAlias = "str | os.PathLike[str] | pd.DataFrame"

CLEAR_SHEET = 2 * (KNOWN + FIRST)
"""A sheet wins clearly if it has two roles more than the next, such as a date and a direction."""
_ZIP, _OLD_OFFICE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def locate(source: Source, request: Request) -> Header:
    """The best header in a source. The content decides the format, and not the file's name."""
    # Each format's library is imported when it is needed: that takes longer than most files do.
    if not isinstance(source, str | os.PathLike):
        from sixway.reading.tables.frames import frame_grid

        grid = frame_grid(source, f"the {request.kind} DataFrame", request.limits)
        return _header_of(grid, request)
    name, data = os.fspath(source), read_bytes(source, request.limits.bytes)
    if (sheets := sheet_grids(data, name, request.limits)) is not None:
        return _choose_sheet(sheets, name, request)
    decoded = decode_table(data, name, request)
    if decoded.text[:1000].lstrip().startswith("<"):
        from sixway.reading.tables.markup import markup_grids

        if sheets := markup_grids(decoded, name, request.limits):
            return _choose_sheet(sheets, name, request)
    header = find_header(text_grid(decoded, name, request.limits), request)
    if header.missing and len(header.labels) == 1:
        with suppress(InputError):
            spaced = find_header(text_grid(decoded, name, request.limits, " "), request)
            header = header if spaced.missing else spaced
    return _as_one_table(header)


def read(header: Header, keep: Collection[int] = ()) -> Table:
    """Read a table. Its cells' faults are left for `Table.check`, as not all of them matter.

    A long table keeps the columns `keep` for `Table.coded`, however many different cells they have.
    """
    places = header.settle()
    if header.request.limits is LONG:
        settle_unit_column(header, places, header.below)
        body = read_long_body(header, places, [*keep, *header.variants])
        continue_heads(header, places, body)
        return _with_variants(_table(header, places, body))

    body = read_body(header, places)
    # A sheet may have a column of remarks without a header, to the right of the others.
    width = max((at + 1 for row in body.rows for at in _filled_beyond(row, header)), default=0)
    header = replace(
        header, labels=[*header.labels, *[read_label("")] * (width - len(header.labels))]
    )
    settle_unit_column(header, places, body.rows)
    body.cells = {role: [row.cell(at) for row in body.rows] for role, at in places.items()}
    return _with_variants(without_totals(_table(header, places, body)))


def _filled_beyond(row: Row, header: Header) -> list[int]:
    return [at for at in range(len(header.labels), len(row.cells)) if row.cells[at].strip()]


def sheet_grids(data: bytes, name: str, limits: Limits) -> list[Grid] | None:
    """A grid for each sheet of a workbook; None if the data is no workbook."""
    if not data.startswith((_ZIP, _OLD_OFFICE)):
        return None
    from sixway.reading.tables.archive import Survey, parsing, survey

    with parsing(name):
        found = survey(data, name, limits) if data.startswith(_ZIP) else Survey(is_xlsx=False)
    # Only openpyxl knows number formats, but it is slow, and particular about the rest.
    if found.is_xlsx and max(found.filled_rows.values(), default=0) <= SHORT.rows:
        from sixway.reading.tables.workbook import xlsx_grids

        if grids := xlsx_grids(data, name, found, limits):
            return grids
    from sixway.reading.tables.calamine import value_grids

    return value_grids(data, name, found, limits)


def _with_variants(table: Table) -> Table:
    """Join each name to its variants, as in `SHIRT/M`."""
    role = table.header.request.holding(Holds.NAME)[0]
    if not (table.header.variants and role in table):
        return table
    parts = zip(
        table.texts(role), *(table.coded(at).cells for at in table.header.variants), strict=True
    )
    cells = ["/".join(own).rstrip("/") if own[0] else "" for own in parts]
    return replace(table, columns=table.columns | {role: replace(table.columns[role], cells=cells)})


def _table(header: Header, places: dict[str, int], body: Body) -> Table:
    request = header.request
    roles = {n: r for n, r in request.roles.items() if n in places and r.holds is not Holds.UNIT}
    for name in tuple(roles):
        optional = not request.missing(set(roles) - {name})
        # A short word of one language may mean anything in another, so its cells must bear it out.
        is_sure = header.labels[places[name]].preferred or header.is_named(name)
        is_filled = is_number if roles[name].holds in NUMERIC and not is_sure else str.strip
        if optional and body.lines and not any(map(is_filled, body.cells[name])):
            del roles[name]
    numbers = read_numbers(header, body, [role for role in roles.values() if role.holds in NUMERIC])
    columns = {
        name: numbers.get(name) or read_texts(body.cells[name], header.grid, role)
        for name, role in roles.items()
    }
    return Table(header, places, body, columns, np.arange(len(body.lines)))


def _header_of(grid: Grid, request: Request) -> Header:
    return _as_one_table(find_header(grid, request))


def _as_one_table(header: Header) -> Header:
    grid = stacked(header)
    return with_roles(find_header(grid, header.request) if grid else header)


def _choose_sheet(grids: Sequence[Grid], name: str, request: Request) -> Header:
    """Sheets are weighed by the points of their roles, as columns are."""
    if not grids:
        raise InputError(f"{name}: the workbook has no worksheet")
    if grids[0].sheet and (header := _named_sheet(grids, name, request)):
        return header
    first = _header_of(grids[0], request)
    if first.is_familiar:
        return first
    headers = [first, *(_header_of(grid, request) for grid in grids[1:])]
    fitting = [header for header in headers if _could_hold_it(header)]
    fitting = [header for header in fitting if not header.grid.hidden] or fitting
    fitting = [header for header in fitting if not _holds_only_lists(header)] or fitting
    if not fitting:
        return max(headers, key=lambda header: (header.merit, bool(header.labels)))
    fitting.sort(key=lambda header: -header.points)
    close = [own for own in fitting if own.points > fitting[0].points - CLEAR_SHEET]
    if len(close) == 1:
        return close[0]

    def answer(sheet: str) -> Answer:
        choice = sheet if request.binding else f"{request.kind}:{sheet}"
        both = "/".join(filter(None, (request.sheet, choice)))
        return Answer(f"it is {quoted(sheet)}", (("sheet", both),))

    names = [header.grid.sheet for header in close]
    sheets = listed([quoted(own) for own in names], 10)
    seen = f"the sheets {sheets} could each hold the {request.kind}"
    question = Question(name, seen, "", tuple(map(answer, names[:10])))
    if len(complete := [header for header in close if not header.missing]) != 1:
        raise Unanswered(question)
    question = replace(question, assumed=f"{quoted(complete[0].grid.sheet)} is read")
    return replace(complete[0], questions=(question, *complete[0].questions))


def _could_hold_it(header: Header) -> bool:
    """Whether each role that a sheet needs has a column, or one whose cells would suit it."""
    roles = header.request.roles
    return all(roles[name].weigh and header.possible.get(name) for name in header.missing)


def _holds_only_lists(header: Header) -> bool:
    """Whether a sheet has the values of drop-down lists: one column, or several that end apart."""
    columns = [own for at in range(len(header.labels)) if (own := header.sample(at))]
    ends = [
        all(row.cell(at).strip() for row in header.below[: len(header.sample(at))])
        for at in range(len(header.labels))
    ]
    has_figures = any({*header.candidates} & {*header.request.holding(*NUMERIC)})
    is_ragged = len(columns) == 1 or (len(set(map(len, columns))) > 1 and all(ends))
    return is_ragged and not has_figures and all(len(set(own)) == len(own) for own in columns)


def _named_sheet(grids: Sequence[Grid], name: str, request: Request) -> Header | None:
    """A binding request takes the first of the sheets that is there, another the last that fits.

    One such as `kind:Sheet` is for that kind of table alone. No sheet's name holds `/` or `:`.
    """
    choices = [choice.rpartition(":") for choice in (request.sheet or "").split("/") if choice]
    own = [sheet for kind, _, sheet in choices if fold(kind) == request.kind]
    if not (
        wanted := own or [sheet for kind, _, sheet in choices if request.shares_sheet and not kind]
    ):
        return None
    named = [grid for sheet in wanted for grid in grids if fold(grid.sheet) == fold(sheet)]
    if not (own or request.binding):
        headers = (_header_of(grid, request) for grid in reversed(named))
        return next((header for header in headers if not header.missing), None)
    if not named:
        raise InputError(
            f"{name}: there is no sheet {quoted('/'.join(wanted))}; the sheets are "
            f"{listed([quoted(grid.sheet) for grid in grids], limit=20)}. To name a sheet for the "
            f'{request.kind} and one for another table, write --sheet "FIRST/SECOND"'
        )
    return _header_of(named[0], request)
