"""From pieces to units: a receipt fills whole slots, and a unit leaves with its last piece."""

from collections import defaultdict, deque
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.files.ids import match_ids
from sixway.base.wording import listed, quoted
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.ledger.movements import MAX_MOVES, Movements
from sixway.reading.inputs.pieces import about_pieces, counted_in_units

Held = tuple[str, str, float]
"""Stock at the ledger's start: an id, a lot, and its pieces, which are NaN for one full unit."""


def pieces_a_slot(lines: Lines, moved: Movements, items: Items | None) -> Floats | None:
    """For each article, how many of its pieces fill a slot. None if the quantities count units."""
    table = lines.table
    if counted_in_units(table)[lines.kept].all():
        return None
    per_slot = np.full(len(moved.ids), np.nan)
    if items and items.has("per_slot"):
        per_slot = items.figures("per_slot", moved.ids)
    own = table.values("per_slot")[moved.line]
    per_slot[moved.article[own > 0]] = own[own > 0]
    if not (per_slot > 0).any():
        return None
    shares = (moved.quantity / per_slot.clip(min=1e-9)[moved.article])[~moved.outbound]
    if "per_slot" not in table and len(shares) and not (shares >= 0.5).any():
        lines.notes.append("the quantities count units, since no receipt would fill half a slot")
        return None
    lines.notes.append(
        "the quantities count pieces, and a unit leaves with its last piece. If they count units, "
        'say --column orders.per_slot=""'
    )
    if lacking := [
        quoted(moved.ids[at], 30) for at in np.unique(moved.article) if not per_slot[at] > 0
    ]:
        seen = f"no pieces a slot are given for {listed(lacking)}"
        question = about_pieces(table, seen, "a piece of those counts as a unit")
        lines.note(replace(question, advice="otherwise add them to the item master"))
    return np.where(per_slot > 0, per_slot, 1)


def in_units(moved: Movements, per_slot: Floats, opening: Iterable[Held] = ()) -> Movements:
    """Pieces are taken from the oldest unit. Stock that no receipt explains stood on full units."""
    if (shares := moved.quantity / per_slot[moved.article]).sum() > MAX_MOVES:
        return replace(moved, quantity=np.ceil(shares))  # too many to follow one by one
    by_lot = bool(np.any(np.array(moved.lots, object)[moved.lot[moved.outbound]] != ""))
    sizes = per_slot.tolist()
    # By article and lot, the pieces on each unit in stock, with the oldest first.
    loads = [defaultdict[str, deque[float]](deque) for _ in sizes]

    def receive(article: int, lot: str, pieces: float) -> int:
        full, rest = divmod(round(pieces, 9), sizes[article])
        new = [sizes[article]] * int(full) + [rest] * (rest > 1e-9)
        loads[article][lot * by_lot] += new
        return len(new)

    def issue(article: int, lot: str, pieces: float) -> int:
        own, emptied = loads[article][lot], 0
        while pieces > 1e-9:
            if by_lot and not lot:  # a line that names no lot takes the oldest
                own = next(filter(None, loads[article].values()), loads[article][lot])
            pieces -= own.popleft() if own else sizes[article]
            emptied += 1
        if pieces < -1e-9:
            own.appendleft(-pieces)
        return emptied - (pieces < -1e-9)

    held, numbers = list(opening), {id: number for number, id in enumerate(moved.ids)}
    matches = match_ids((id for id, _, _ in held), numbers)
    for id, lot, pieces in held:
        if (article := numbers.get(matches.get(id, ""))) is not None:
            receive(article, lot, sizes[article] if np.isnan(pieces) else pieces)
    columns = (moved.outbound, moved.article, moved.lot, moved.quantity)
    units = [
        (issue if outbound else receive)(article, moved.lots[lot], pieces)
        for outbound, article, lot, pieces in zip(*(c.tolist() for c in columns), strict=True)
    ]
    return replace(moved, quantity=np.array(units, float), from_pieces=True)
