"""Lists in which a document's date and the like stand only on its first line."""

import numpy as np

from sixway.arrays import Bools, Ints
from sixway.tables.body import Body
from sixway.tables.header import Block, Header
from sixway.tables.request import Holds

_OF_A_DOCUMENT = ("date", "time", "direction")
"""The roles that every line needs. An empty cell there can stand for the one above it."""


def continue_heads(header: Header, body: Body) -> None:
    """Give each further line of a document the head cells of its first, in a long table."""
    if not body.lines or not (columns := _head_columns(header, body.blocks[0])):
        return
    block = body.blocks[0]
    roles = [role for role in header.request.holding(Holds.TEXT) if block.get(role) in columns]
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


def _head_columns(header: Header, block: Block) -> set[int]:
    """The columns that are filled only on each document's first line.

    They are all empty on the same lines, and a date, a time or a direction is among them: a lot or
    an origin may well be empty on its own. At least one stands before the entry's name, whereas a
    date that only some lines have, such as that of shipping, stands behind it. A single column
    must be empty on many lines, or its gaps are more likely faults.
    """
    name = block[header.request.holding(Holds.NAME)[0]]
    rows = [row for row in header.below if row.cell(name).strip()]
    gaps = [tuple(not row.cell(at).strip() for row in rows) for at in range(len(header.labels))]
    for lead in gaps[:name]:
        columns = {at for at, own in enumerate(gaps) if own == lead}
        if not any(block.get(role) in columns for role in _OF_A_DOCUMENT):
            continue
        if any(lead) and not lead[0] and (len(columns) > 1 or 3 * sum(lead) >= max(len(rows), 4)):
            return columns
    return set()
