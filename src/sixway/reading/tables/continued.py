"""Lists in which a document's date and the like stand only on its first line."""

from collections.abc import Mapping

import numpy as np

from sixway.base.arrays import Bools, Ints
from sixway.reading.tables.body import Body
from sixway.reading.tables.header import Header
from sixway.reading.tables.request import Holds

_OF_A_DOCUMENT = ("date", "time", "direction")
"""The roles that every line needs. An empty cell there can stand for the one above it."""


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
