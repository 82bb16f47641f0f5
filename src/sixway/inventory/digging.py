"""What stands in a unit's way in a mixed lane, and where that could go."""

from itertools import takewhile

import numpy as np

from sixway.base.arrays import Ints
from sixway.inventory.lots import Lot
from sixway.inventory.store import Store


def slots_in_the_way(store: Store, lot: Lot, lane: int) -> list[int]:
    """The occupied slots before the lot's first unit that may leave a lane, if that is in reach.

    A unit that is held stays where it is, and so puts those behind it out of reach.
    """
    occupied = (slot for slot in store.lanes.slots[lane] if store.lot_at(slot))
    slots = list(takewhile(lambda slot: not store.is_held(slot), occupied))
    return next((slots[:at] for at, slot in enumerate(slots) if store.gives(slot, lot)), [])


def units_before(store: Store, slot: int) -> list[int] | None:
    """The occupied slots before a slot in its lane; None if a held unit or a blocked cell is."""
    lanes = store.lanes
    if not lanes.reach(np.array([slot])).all():
        return None
    before = lanes.slots[lanes.of_slot[slot]][: lanes.depth[slot] - 1]
    way = [own for own in before if store.lot_at(own)]
    return None if any(map(store.is_held, way)) else way


def lanes_to_dig_into(store: Store, slots: list[int]) -> Ints:
    """The lanes that may take the unit in `slots[0]`, and leave room for those behind it.

    `slots` are the units that have to leave one lane, from its mouth inwards. The result is empty
    if the other lanes cannot take them all.
    """
    lanes, room = store.lanes, store.room.copy()
    room[lanes.of_slot[slots[0]]] = 0
    takers = [lanes.take(*store.needs(slot)) for slot in slots]
    usable = (room > 0) & takers[0]
    for takes in {id(own): own for own in takers}.values():
        confined = [own is takes or not (own & ~takes).any() for own in takers]
        spare = room[takes].sum() - sum(confined)
        if spare < 0:
            usable[:] = False
        elif spare == 0 and not confined[0]:  # heavier or taller units need all of these slots
            usable &= ~takes
    return np.flatnonzero(usable)


def first_buried_lot(store: Store) -> tuple[Lot, list[int]] | None:
    """A lot with a unit that cannot be dug out for lack of room, and the slots in its way."""
    lanes = store.lanes
    # With two lanes' worth of room that bears any unit, every lane can be emptied into the others.
    take_any = lanes.take(lanes.limit.max(initial=0), lanes.clearance.max(initial=0))
    if store.room[take_any].sum() >= 2 * lanes.size.max(initial=0):
        return None
    for lane in np.flatnonzero(store.held > 1).tolist():
        lots = dict.fromkeys(filter(None, map(store.lot_at, lanes.slots[lane])))
        if known := [lot for lot in lots if lot.id]:
            deepest = known[-1]  # no other lot of this lane has more units in its way
            way = slots_in_the_way(store, deepest, lane)
            if way and not len(lanes_to_dig_into(store, way)):
                return deepest, way
    return None
