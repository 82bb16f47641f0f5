"""Which lanes a policy may choose from."""

import numpy as np

from sixway.base.arrays import Ints
from sixway.inventory.store import Store

SCARCE = 0.1
"""Lanes are mixed once at most this share of those that bear a unit is empty."""


def other_lanes(store: Store, weight: float, height: float, *, mixed_lanes: bool) -> Ints:
    """The lanes that a unit may take if its own are full."""
    if mixed_lanes:
        few = _scarce_at(store, weight, height)
        is_scarce = len(store.lanes) - store.open_lanes <= few  # is quick to see
        if is_scarce or len(store.empty_lanes(weight, height)) <= few:
            return store.lanes_with_room(weight, height)
    return store.empty_lanes(weight, height)


def empty_unless_scarce(store: Store, lanes: Ints, weight: float, height: float) -> Ints:
    """The empty ones among `lanes`, or all of `lanes` if empty ones are scarce."""
    empty = lanes[store.held[lanes] == 0]
    return empty if len(empty) > _scarce_at(store, weight, height) else lanes


def apart_from_free_stock(store: Store, own: list[int], others: Ints) -> tuple[list[int], Ints]:
    """The lanes of both kinds in which a held unit would shut in no free stock.

    If there is none, all of them remain.
    """

    def is_harmless(lane: int) -> bool:
        return not (slot := store.front(lane)) or store.is_held(slot)

    kept_own = list(filter(is_harmless, own))
    kept_others = np.fromiter(filter(is_harmless, others), np.int64)
    return (kept_own, kept_others) if kept_own or len(kept_others) else (own, others)


def _scarce_at(store: Store, weight: float, height: float) -> float:
    """The number of empty lanes for a unit at which they count as scarce."""
    return SCARCE * int(np.count_nonzero(store.lanes.take(weight, height)))
