"""Why a call to receive or retrieve cannot be served, in words."""

from collections.abc import Iterable

from sixway.errors import InputError
from sixway.inventory.digging import first_buried_lot
from sixway.inventory.feasibility import NOT_A_SLOT, ONE_LOT_A_LANE
from sixway.inventory.store import Lot, Store
from sixway.model.layout import Kind, Layout
from sixway.wording import counted, quoted


class CannotServe(InputError):
    """There is no room or no stock for a call now, though there may be later."""


def check_room(store: Store, lot: Lot, weight: float, quantity: int, *, mixed_lanes: bool) -> None:
    """Refuse units that do not all fit into the lanes that may take them."""
    _check_total_weight(store, lot, weight * quantity)
    if (room := sum(map(store.room.item, store.own_lanes(lot, weight)))) >= quantity:
        return
    empty = store.empty_lanes(weight)
    if len(empty) >= quantity or (room := room + int(store.room[empty].sum())) >= quantity:
        return
    anywhere = int(store.room[store.lanes.limit >= weight].sum())
    if mixed_lanes and anywhere >= quantity:
        return
    unit = _named(lot.id, lot.name)
    if weight > (strongest := store.lanes.limit.max(initial=0.0)) > 0:
        raise InputError(
            f"{unit} is too heavy for every level: a unit weighs {weight:,g} kg, "
            f"and max_unit_weight allows {strongest:,g} kg"
        )
    if mixed_lanes:
        causes = [f"shuttles reach {counted(anywhere, 'free slot')}"]
        if store.room.sum() > anywhere:
            causes.append(f"The others do not bear {weight:,g} kg")
    else:
        causes = [f"its own lanes and the empty ones have {counted(room, 'free slot')}"]
        if len(store.empty_lanes()) > len(empty):
            causes.append(f"The other empty lanes do not bear {weight:,g} kg")
        if store.lanes.rack.lanes:
            advice = " unless you allow --mixed-lanes" if anywhere >= quantity else ""
            causes.append(ONE_LOT_A_LANE + advice)
    raise CannotServe(
        f"there is no room for {counted(quantity, 'unit')} of {unit}: {'. '.join(causes)}"
    )


def lack_of_room_to_dig(store: Store) -> str:
    """A warning if some unit may not be dug out, because those before it have nowhere to go."""
    if not (buried := first_buried_lot(store)):
        return ""
    lot, way = buried
    return (
        f"The rack is too full to dig out every unit. {_named(lot.id, lot.name)} stands behind "
        f"{counted(len(way), 'unit')}, from {_slot(store, way[0])} on, for which the other lanes "
        "have too little room."
    )


def check_free_slot(store: Store, slot: int, lot: Lot, weight: float) -> None:
    """Refuse a slot in which no shuttle could have set this unit down."""
    if other := store.lot_at(slot):
        raise InputError(f"{_slot(store, slot)} holds {_named(other.id, other.name)} already")
    _check_reach(store, slot)
    if weight > (limit := store.lanes.limit[store.lanes.of_slot[slot]]):
        raise InputError(
            f"{_named(lot.id, lot.name)} is too heavy for {_slot(store, slot)}, which bears "
            f"{limit:,g} kg: the unit weighs {weight:,g} kg"
        )
    _check_total_weight(store, lot, weight)


def check_stock(lots: Iterable[Lot], id: str, name: str | None, quantity: int) -> None:
    """Refuse more units than these lots have."""
    if (held := sum(lot.count for lot in lots)) < quantity:
        raise CannotServe(
            f"there is {'too little' if held else 'no'} stock of {_named(id, name)}: "
            f"{counted(quantity, 'unit')} asked for, and {held:,} in the rack"
        )


def check_held_slot(store: Store, slot: int, id: str, name: str | None) -> None:
    """Refuse a slot from which no shuttle could have taken such a unit."""
    lot = store.lot_at(slot)
    if lot is None or lot.id != id or name not in (None, lot.name):
        holds = "nothing" if lot is None else _named(lot.id, lot.name)
        raise InputError(f"{_slot(store, slot)} holds {holds}, not {_named(id, name)}")
    _check_reach(store, slot)


def out_of_reach(id: str, name: str | None, quantity: int, reached: int) -> CannotServe:
    """The error for units that are in stock, but cannot be dug out."""
    return CannotServe(
        f"of {counted(quantity, 'unit')} of {_named(id, name)} asked for, {reached:,} can be "
        "reached. The others stand behind a blocked slot, or behind units for which no other lane "
        "has room"
    )


def _check_reach(store: Store, slot: int) -> None:
    rack = store.lanes.rack
    if (kind := Layout.of(rack).kind[slot]) != Kind.SLOT:
        raise InputError(f"{_slot(store, slot)} {NOT_A_SLOT[kind]}")
    if slot in rack.blocked_slots:
        raise InputError(f"{_slot(store, slot)} is blocked")
    if not store.reaches(slot):
        raise InputError(
            f"{_slot(store, slot)} is out of reach: a unit or a blocked slot stands in the way"
        )


def _check_total_weight(store: Store, lot: Lot, weight: float) -> None:
    if not store.bears(weight):
        raise CannotServe(
            f"{_named(lot.id, lot.name)} would bring the rack's load to "
            f"{store.weight + weight:,.12g} kg, over its max_weight of "
            f"{store.lanes.rack.max_weight:,.12g} kg"
        )


def _slot(store: Store, slot: int) -> str:
    return f"slot {store.lanes.rack.codes(slot)[0] or slot}"


def _named(id: str, lot: str | None) -> str:
    if not id:
        return "a unit without an id"
    return f"{quoted(id)} (lot {quoted(lot)})" if lot else quoted(id)
