"""What stands in a unit's way in a mixed lane, and where that could go."""

import numpy as np

from sixway.arrays import Ints
from sixway.inventory.store import Lot, Store


def slots_in_the_way(store: Store, lot: Lot, lane: int) -> list[int]:
    """The occupied slots before the lot's first unit in a lane; none if it is out of reach."""
    slots = [slot for slot in store.lanes.slots[lane] if store.lot_at(slot)]
    return next((slots[:at] for at, slot in enumerate(slots) if store.lot_at(slot) is lot), [])


def lanes_to_dig_into(store: Store, slots: list[int]) -> Ints:
    """The lanes that may take the unit in `slots[0]`, and leave room for those behind it.

    `slots` are the units that have to leave one lane, from its mouth inwards. The result is empty
    if the other lanes cannot take them all.
    """
    lanes, weights = store.lanes, [store.unit_at(slot).weight for slot in slots]
    room = store.room.copy()
    room[lanes.of_slot[slots[0]]] = 0
    usable = (room > 0) & (lanes.limit >= weights[0])
    for weight in set(weights) if lanes.rack.max_unit_weight else [0.0]:
        bears = lanes.limit >= weight
        spare = room[bears].sum() - sum(other >= weight for other in weights)
        if spare < 0:
            usable[:] = False
        elif spare == 0 and weight > weights[0]:  # heavier units need all of these slots
            usable &= ~bears
    return np.flatnonzero(usable)


def first_buried_lot(store: Store) -> tuple[Lot, list[int]] | None:
    """A lot with a unit that cannot be dug out for lack of room, and the slots in its way."""
    lanes = store.lanes
    # With two lanes' worth of room that bears any unit, every lane can be emptied into the others.
    if store.room[lanes.limit == lanes.limit.max()].sum() >= 2 * lanes.size.max():
        return None
    for lane in np.flatnonzero(store.held > 1).tolist():
        lots = dict.fromkeys(filter(None, map(store.lot_at, lanes.slots[lane])))
        if known := [lot for lot in lots if lot.id]:
            deepest = known[-1]  # no other lot of this lane has more units in its way
            way = slots_in_the_way(store, deepest, lane)
            if way and not len(lanes_to_dig_into(store, way)):
                return deepest, way
    return None
