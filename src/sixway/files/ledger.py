"""Order lines and stock movements as a Ledger, which counts whole units."""

from collections.abc import Collection
from dataclasses import replace

import numpy as np

from sixway.errors import InputError
from sixway.files.ids import match_ids
from sixway.files.movements import Movements
from sixway.inventory.ledger import Ledger

MAX_MOVES = 5_000_000


def ledger_of(movements: Movements) -> Ledger:
    """The lines in the order of time, and of the file where times tie."""
    if (total := movements.quantity.sum()) > MAX_MOVES:
        raise InputError(
            f"{movements.name}: the quantities add up to {total:,.0f} moves, and the limit is "
            f"{MAX_MOVES:,}. A unit is what one slot holds, such as a pallet"
        )
    time = np.nan_to_num(movements.seconds)
    order = np.argsort(time, kind="stable")
    change = np.where(movements.outbound, -1, 1) * movements.quantity.astype(np.int64)
    return Ledger(
        ids=movements.ids,
        article=movements.article[order],
        lots=movements.lots,
        lot=movements.lot[order],
        change=change[order],
        time=time[order],
        dated=movements.dated,
    )


def spelled_as(ledger: Ledger, known: Collection[str]) -> Ledger:
    """The ledger with its ids as other tables spell them."""
    matches = match_ids(ledger.ids, known)
    return replace(ledger, ids=tuple(matches.get(id, id) for id in ledger.ids))
