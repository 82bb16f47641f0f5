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

from sixway.reading.tables.body import Body, Sieve, reads_as_a_remark, refuse_split_cells
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.grid import Row, identity
from sixway.reading.tables.header import Header
from sixway.reading.tables.labels import label_in
from sixway.reading.tables.request import Holds
from sixway.reading.tables.text import fold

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
