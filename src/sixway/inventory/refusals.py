"""Why a call to receive or retrieve cannot be served, in words."""

from collections.abc import Mapping, Sequence

import numpy as np

from sixway.base.errors import InputError
from sixway.base.wording import counted, listed, quoted
from sixway.inventory.digging import first_buried_lot
from sixway.inventory.feasibility import NOT_A_SLOT, ONE_LOT_A_LANE
from sixway.inventory.lanes import Lanes
from sixway.inventory.lots import Lot
from sixway.inventory.store import Store
from sixway.model.goods import is_a_pallet_number
from sixway.model.layout import Kind, Layout

BEHIND = (
    "It is behind a blocked slot or aisle, behind a unit that is on hold or has expired, or behind "
    "units for which no other lane has room. A unit of unknown weight or height needs a lane that "
    "takes as much as its own"
)


class CannotServe(InputError):
    """There is no room or no stock for a call now, though there may be later."""


def check_room(
    store: Store, lot: Lot, weight: float, height: float, quantity: int, *, mixed_lanes: bool
) -> None:
    """Refuse units that do not all fit into the lanes that may take them."""
    if (room := sum(map(store.room.item, store.own_lanes(lot, weight, height)))) >= quantity:
        return
    lanes, takes = store.lanes, store.lanes.take(weight, height)
    if mixed_lanes and np.count_nonzero((store.room > 0) & takes) >= quantity:
        return
    empty = store.empty_lanes(weight, height)
    if len(empty) >= quantity or (room := room + int(store.room[empty].sum())) >= quantity:
        return
    anywhere = int(store.room[takes].sum())
    if mixed_lanes and anywhere >= quantity:
        return
    _check_limits(lanes, lot, weight, height)
    unfit = _unfit(lanes, weight, height)
    if mixed_lanes:
        causes = [f"shuttles reach {counted(anywhere, 'free slot')}"]
        if store.room.sum() > anywhere:
            causes.append(f"The others {unfit}")
    else:
        causes = [f"its own lanes and the empty ones have {counted(room, 'free slot')}"]
        if len(store.empty_lanes()) > len(empty):
            causes.append(f"The other empty lanes {unfit}")
        if lanes.rack.lanes and len(lanes):
            advice = " unless you allow --mixed-lanes" if anywhere >= quantity else ""
            causes.append(ONE_LOT_A_LANE + advice)
    if lanes.closed_slots:
        causes.append(f"Blocked slots, aisles or lifts close {counted(lanes.closed_slots, 'slot')}")
    units = f"{counted(quantity, 'unit')} of {named(lot.id, lot.name)}"
    raise CannotServe(f"there is no room for {units}: {'. '.join(causes)}")


def _check_limits(lanes: Lanes, lot: Lot, weight: float, height: float) -> None:
    """Refuse a unit that no lane would take even if the rack were empty."""
    unit = named(lot.id, lot.name)
    if weight > (strongest := lanes.limit.max(initial=0.0)) > 0:
        raise InputError(
            f"{unit} is too heavy for every level: a unit weighs {weight:,g} kg, "
            f"and max_unit_weight allows {strongest:,g} kg"
        )
    if height > (highest := lanes.clearance[lanes.take(weight)].max(initial=0.0)) > 0:
        raise InputError(
            f"{unit} is too tall for every level that bears it: a unit is {height:g} m high, "
            f"and max_unit_height allows {highest:g} m"
        )


def _unfit(lanes: Lanes, weight: float, height: float) -> str:
    """Why some lanes do not take a unit."""
    bears, too_weak = lanes.take(weight), f"do not bear {weight:,g} kg"
    if (lanes.take(weight, height) == bears).all():
        return too_weak
    too_low = f"are too low for {height:g} m"
    return too_low if bears.all() else f"{too_low}, or {too_weak}"


def lack_of_room_to_dig(store: Store) -> str:
    """A warning if some unit may not be dug out, because those before it have nowhere to go."""
    if not (buried := first_buried_lot(store)):
        return ""
    lot, way = buried
    return (
        f"The rack is too full to dig out every unit. {named(lot.id, lot.name)} stands behind "
        f"{counted(len(way), 'unit')}, from {slot_name(store, way[0])} on, for which the other "
        "lanes have too little room."
    )


def check_new_pallet(store: Store, pallet: str, quantity: int) -> None:
    """Refuse a pallet number that would then belong to more than one unit."""
    if quantity != 1:
        raise InputError(f"a pallet's number is one unit's, so make {quantity:,} calls")
    if is_a_pallet_number(pallet) and (slot := store.slot_of(pallet)):
        raise InputError(
            f"the pallet {quoted(pallet)} is in {slot_name(store, slot)} already. "
            "If it stands elsewhere, book that with move(slot, to)"
        )


def check_free_slot(store: Store, slot: int, lot: Lot, weight: float, height: float) -> None:
    """Refuse a slot in which no shuttle could have set this unit down."""
    check_fit(store, slot, lot, weight, height)
    _check_reach(store, slot)
    check_total_weight(store, lot, weight)


def check_fit(store: Store, slot: int, lot: Lot, weight: float, height: float) -> None:
    """Refuse a slot in which this unit cannot stand, however it may have come there."""
    rack, unit, name = store.lanes.rack, named(lot.id, lot.name), slot_name(store, slot)
    if other := store.lot_at(slot):
        raise InputError(f"{name} holds {named(other.id, other.name)} already")
    _check_service(store, slot)
    level = (slot - 1) // (rack.columns * rack.rows)
    if weight > (limit := rack.unit_limits[level]):
        raise InputError(
            f"{unit} is too heavy for {name}, which bears {limit:,g} kg: "
            f"the unit weighs {weight:,g} kg"
        )
    if height > (clearance := rack.clearances[level]):
        raise InputError(
            f"{unit} is too tall for {name}, which takes {clearance:g} m: "
            f"the unit is {height:g} m high"
        )


def check_stock(
    store: Store,
    lots: Sequence[Lot],
    id: str,
    name: str | None,
    quantity: int,
    spared: Mapping[str, int],
) -> None:
    """Refuse more units than these lots have to give, beside those to be `spared`."""
    until = max(store.today, store.good_until)
    if (
        given := sum(max(lot.free(until) - spared.get(lot.name, 0), 0) for lot in lots)
    ) >= quantity:
        return
    units, on_hold = sum(lot.count for lot in lots), sum(lot.on_hold for lot in lots)
    free, lasting = (sum(lot.free(day) for lot in lots) for day in (store.today, until))
    lacking = {
        "on hold": on_hold,
        f"expired before {store.today}": units - on_hold - free,
        f"expiring before {until}": free - lasting,
        "asked for by their lot on a later line": lasting - given,
    }
    causes = "".join(f", {count:,} of them {why}" for why, count in lacking.items() if count)
    raise CannotServe(
        f"there is {'too little' if units else 'no'} stock of {named(id, name)}: "
        f"{counted(quantity, 'unit')} asked for, and {units:,} in the rack{causes}"
    )


def check_named_unit(store: Store, slot: int, id: str, name: str | None) -> None:
    """Refuse to fetch from a slot that holds something else, or a unit that may not leave."""
    _check_contents(store, slot, id, name)
    if store.is_held(slot):
        raise InputError(f"the unit in {slot_name(store, slot)} expired before {store.today}")
    if store.unit_at(slot).tag.has_expired(store.good_until):
        raise InputError(f"the unit in {slot_name(store, slot)} expires before {store.good_until}")


def check_occupied_slot(store: Store, slot: int, id: str, name: str | None) -> None:
    """Refuse a slot from which no shuttle could have taken such a unit, or was allowed to."""
    _check_contents(store, slot, id, name)
    _check_reach(store, slot)


def _check_contents(store: Store, slot: int, id: str, name: str | None) -> None:
    lot = store.lot_at(slot)
    if lot is None or lot.id != id or not lot.goes_by(name):
        holds = "nothing" if lot is None else named(lot.id, lot.name)
        raise InputError(f"{slot_name(store, slot)} holds {holds}, not {named(id, name)}")
    if store.unit_at(slot).tag.held:
        raise InputError(f"the unit in {slot_name(store, slot)} is on hold: release it first")


def passing_over(lots: Sequence[Lot]) -> str:
    """A warning that some lots should have left first."""
    names = listed([named(lot.id, lot.name) for lot in dict.fromkeys(lots)])
    return f"A later lot leaves, because no shuttle can reach what is left of {names}."


def out_of_reach(id: str, name: str | None, quantity: int, reached: int) -> CannotServe:
    """The error for units that are in stock, but cannot be dug out."""
    return CannotServe(
        f"of {counted(quantity, 'unit')} of {named(id, name)} asked for, {reached:,} can be "
        f"reached, but not the next. {BEHIND}"
    )


def _check_service(store: Store, slot: int) -> None:
    rack = store.lanes.rack
    if (kind := Layout.of(rack).kind_as_built[slot]) != Kind.SLOT:
        raise InputError(f"{slot_name(store, slot)} {NOT_A_SLOT[kind]}")
    if slot in rack.blocked_slots:
        raise InputError(f"{slot_name(store, slot)} is blocked")


def _check_reach(store: Store, slot: int) -> None:
    _check_service(store, slot)
    if not store.reaches(slot):
        raise InputError(
            f"{slot_name(store, slot)} is out of reach: a unit or a blocked slot stands in the way"
        )


def check_total_weight(store: Store, lot: Lot, weight: float) -> None:
    """Refuse a weight that the rack as a whole cannot bear."""
    if not store.bears(weight):
        raise CannotServe(
            f"{named(lot.id, lot.name)} would bring the rack's load to "
            f"{store.weight + weight:,.12g} kg, over its max_weight of "
            f"{store.lanes.rack.max_weight:,.12g} kg"
        )


def slot_name(store: Store, slot: int) -> str:
    """A slot for a message, by its code if it has one."""
    return f"slot {store.lanes.rack.codes(slot)[0] or slot}"


def named(id: str, lot: str | None) -> str:
    """An article or one of its lots, for a message."""
    if not id:
        return "a unit without an id"
    return f"{quoted(id)} (lot {quoted(lot)})" if lot else quoted(id)
