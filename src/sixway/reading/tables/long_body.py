"""The rows of a long table, a batch at a time. A text that repeats is kept only once."""

import gc
from array import array
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from itertools import count, islice, zip_longest
from operator import itemgetter

import numpy as np

from sixway.base.arrays import Bools, Ints
from sixway.reading.tables.body import Body, Sieve, reads_as_a_remark, refuse_split_cells
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.grid import Row, identity
from sixway.reading.tables.header import Header
from sixway.reading.tables.labels import label_in
from sixway.reading.tables.request import Holds
from sixway.reading.tables.text import fold

_OF_A_DOCUMENT = ("date", "time", "direction")
"""The roles that every line needs. An empty cell there can stand for the one above it."""
MOST_KINDS = 5000
"""A column without a role is forgotten once it has more different cells, unless it is asked for."""
_BATCH = 500
_MOST_SHARED = 100_000
"""A column with more different texts, such as times, hardly repeats any and is kept as it is."""


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Rows make no cycles, but the garbage collector would search all of them again and again."""
    was_running = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_running:
            gc.enable()


@_collector_paused()
def read_long_body(header: Header, places: Mapping[str, int], keep: Collection[int]) -> Body:
    """Read the rest of the grid. Rows are looked at closely only where their name is odd."""
    body = Body(cells={role: [] for role in places})
    sieve, width = Sieve(header, places, body), max(places.values()) + 1
    name = places[header.request.holding(Holds.NAME)[0]]
    headings = {fold(cell) for row in (*header.titles, *header.rows) for cell in row.cells}

    @cache
    def is_odd(cell: str) -> bool:
        return fold(cell) in {"", *headings} or reads_as_a_remark(cell) or bool(label_in([cell]))

    def keeps(row: Row) -> bool:
        if len(row.cells) >= width and not is_odd(row.cells[name]):
            return True
        if row.is_empty() or not sieve.keeps(row):
            return False
        if label_in(row.cells) and not all(row.cell(at).strip() for at in places.values()):
            body.skipped["totals"].append(row.line)
            return False
        return True

    shared: dict[str, dict[Hashable, str]] = {role: {} for role in places}
    spare = {*range(len(header.labels))} - {*places.values()}
    others = {at: (defaultdict[str, int](count().__next__), array("i")) for at in {*spare, *keep}}
    rest = header.body_rows()
    while rows := list(islice(rest, _BATCH)):
        lines, cells = zip(*rows, strict=True)
        if min(map(len, cells)) < width or any(map(is_odd, map(itemgetter(name), cells))):
            rows = [r for r in rows if keeps(r)]
            lines, cells = tuple(row.line for row in rows), tuple(row.cells for row in rows)
        refuse_split_cells(header, rows, sieve.columns)
        body.lines += lines
        columns = list(zip_longest(*cells, fillvalue=""))
        columns += [("",) * len(rows)] * (len(header.labels) - len(columns))
        for role, at in places.items():
            texts: Iterable[str] = columns[at]
            if len(shared[role]) <= _MOST_SHARED:
                keys = texts if header.grid.separator else map(identity, texts)
                texts = map(shared[role].setdefault, keys, texts)
            body.cells[role] += texts
        for at, (kinds, index) in list(others.items()):
            index.extend(map(kinds.__getitem__, columns[at]))
            if len(kinds) > MOST_KINDS and at not in keep:
                del others[at]
    body.others = {
        at: Coded(list(kinds), np.asarray(index)).trimmed()
        for at, (kinds, index) in sorted(others.items())
    }
    return body


def continue_heads(header: Header, places: Mapping[str, int], body: Body) -> None:
    """Give each further line of a document the head cells of its first, in a long table."""
    if not body.lines or not (columns := _head_columns(header, places)):
        return
    roles = [role for role in header.request.holding(Holds.TEXT) if places.get(role) in columns]
    others = [at for at in columns if at in body.others]
    empty = [np.array([not cell.strip() for cell in body.cells[role]]) for role in roles]
    empty += [~body.others[at].where(bool) for at in others]
    is_further: Bools = np.all(empty, axis=0)
    first: Ints = np.maximum.accumulate(np.where(is_further, 0, np.arange(len(is_further))))
    for role in roles:
        body.cells[role] = list(map(body.cells[role].__getitem__, first.tolist()))
    for at in others:
        body.others[at] = body.others[at].take(first)
    body.continued = int(is_further.sum())


def _head_columns(header: Header, places: Mapping[str, int]) -> set[int]:
    """The columns that are filled only on each document's first line.

    They are all empty on the same lines, and a date, a time or a direction is among them: a lot or
    an origin may well be empty on its own. A date that only some lines have, such as that of
    shipping, stands behind the entry's name. So there the direction must be among them, unless the
    user has said so. A single column must be empty on many lines, or its gaps are likelier faults.
    """
    name = places[header.request.holding(Holds.NAME)[0]]
    rows = [row for row in header.below if row.cell(name).strip()]
    gaps = [tuple(not row.cell(at).strip() for row in rows) for at in range(len(header.labels))]
    for first, lead in enumerate(gaps):
        columns = {at for at, own in enumerate(gaps) if own == lead}
        if not any(places.get(role) in columns for role in _OF_A_DOCUMENT):
            continue
        is_placed = first < name or (places.get("direction") in columns and len(columns) > 1)
        is_telling = is_placed and (len(columns) > 1 or 3 * sum(lead) >= max(len(rows), 4))
        if any(lead) and not lead[0] and (is_telling or header.request.continues):
            return columns
    return set()
