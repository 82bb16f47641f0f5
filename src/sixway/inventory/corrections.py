"""Putting the books right: a unit's real place, a call taken back, holds, and blocked cells.

Each makes all of its checks before it changes the store.
"""

import operator
from collections.abc import Iterable, Sequence
from functools import partial

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.inventory.departures import Departures
from sixway.inventory.inventory import Inventory
from sixway.inventory.lanes import Lanes
from sixway.inventory.lots import Lot, Unit, with_hold
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.inventory.past import RECENT
from sixway.inventory.refusals import check_fit, named, slot_name
from sixway.inventory.store import Change, Store
from sixway.model.goods import LotName, is_a_pallet_number

_PARTNER = {LIFT_OUT: +1, SET_DOWN: -1}
"""Where the other half of a relocation stands among the moves."""


def move(inventory: Inventory, slot: int, to: int) -> list[Move]:
    """Book that the unit of one slot really stands in another."""
    store = inventory.store
    if not store.lot_at(slot):
        raise InputError(f"{slot_name(store, slot)} holds nothing")
    unit = store.unit_at(slot)
    check_fit(store, to, unit.lot, unit.weight, unit.tag.height)
    store.amend([(False, unit), (True, unit._replace(slot=to))])
    inventory.log(unit.lot, slot, LIFT_OUT)
    inventory.log(unit.lot, to, SET_DOWN)
    return inventory.past.recent[-2:]


def cancel(inventory: Inventory, moves: Sequence[Move], departures: Departures) -> None:
    """Take some recent moves out of the books."""
    store, recent = inventory.store, inventory.past.recent
    places = _places_among(recent, moves, departures)
    _check_cancellable(store, recent, places)
    cancelled = [recent[at] for at in sorted(places, reverse=True)]
    changes = _reversal(store, cancelled, departures)
    _check_pallets(store, changes)
    first = min(places, default=len(recent))
    inventory.undos.append(partial(recent.__setitem__, slice(first, None), recent[first:]))
    recent[first:] = [move for at, move in enumerate(recent[first:], first) if at not in places]
    store.amend(changes)
    lots = list(dict.fromkeys(unit.lot for _, unit in changes))
    for lot in lots:
        inventory.expect(lot)
    _restore_order(inventory, lots)
    departures.note_cancelled(cancelled)


def set_hold(
    inventory: Inventory, departures: Departures, id: str, name: str | None, *, held: bool
) -> None:
    """Stop or free a lot, or all of an article's. That covers the units that have lately left."""
    store, changes = inventory.store, list[Change]()
    lots = [lot for lot in store.lots_of(id, None) if lot.goes_by(name)]
    if not departures.set_hold(id, name, lots, inventory.undos, held=held):
        raise InputError(f"there is no stock of {named(id, name)}")
    for unit in store.units_of(lots):
        if unit.tag.held != held:
            changes += [(False, unit), (True, unit._replace(tag=with_hold(unit.tag, held=held)))]
    store.amend(changes)


def set_blocked(store: Store, cells: Iterable[int]) -> None:
    """Make these the rack's blocked cells."""
    store.rewrite([], Lanes.of(store.lanes.rack.with_blocked(cells)))


def _places_among(
    recent: Sequence[Move], moves: Sequence[Move], departures: Departures
) -> set[int]:
    """Where each move stands. Of several equal ones, the very object counts, or else the latest."""
    places: set[int] = set()
    for move in reversed(moves):
        backwards = range(len(recent) - 1, max(0, len(recent) - RECENT) - 1, -1)
        tests = [operator.is_] if departures.was_cancelled(move) else [operator.is_, operator.eq]
        found = (at for same in tests for at in backwards if same(recent[at], move))
        place = next((at for at in found if at not in places), None)
        if place is None or move.direction == OPENING:
            raise InputError(
                f"{move} is not among the last {RECENT:,} moves, or has been cancelled already"
            )
        places.add(place)
    return places


def _check_cancellable(store: Store, recent: Sequence[Move], places: set[int]) -> None:
    """Refuse half a relocation, and any move whose slot has been used by one that is to stand."""
    cancelled: set[int] = set()
    for at in range(min(places, default=len(recent)), len(recent)):
        slot, partner = recent[at].slot, _PARTNER.get(recent[at].direction, 0)
        if at in places and at + partner not in places:
            raise InputError("a lift-out and its set-down can only be cancelled together")
        if at in places:
            cancelled.add(slot)
        elif slot in cancelled:
            lot = store.lot_at(slot)
            raise InputError(
                f"a later move has used the same slot, and {slot_name(store, slot)} holds "
                f"{named(lot.id, lot.name) if lot else 'nothing'} by now, "
                "so cancel the later moves first"
            )


def _check_pallets(store: Store, changes: Sequence[Change]) -> None:
    """Refuse to put a pallet back that has been received again elsewhere."""
    at_last = {unit.slot: unit.tag.pallet if is_put else "" for is_put, unit in changes}
    for pallet in filter(is_a_pallet_number, at_last.values()):
        if (slot := store.slot_of(pallet)) and slot not in at_last:
            raise InputError(
                f"the pallet {quoted(pallet)} is in {slot_name(store, slot)} by now, "
                "so cancel the later moves first"
            )


def _restore_order(inventory: Inventory, lots: Sequence[Lot]) -> None:
    """A lot finds its place among others that may be out of place too, so this can take rounds."""
    for _ in lots:
        ages = [lot.age for lot in lots]
        for lot in lots:
            inventory.redate(lot, is_back=True)
        if ages == [lot.age for lot in lots]:
            return


def _reversal(store: Store, moves: Sequence[Move], departures: Departures) -> list[Change]:
    """The changes that take back some moves, which are given from the last to the first."""
    changes: list[Change] = []
    put_back: dict[int, Unit] = {}
    lots: dict[LotName, Lot] = {}
    for move in moves:
        if move.direction in (IN, SET_DOWN):
            changes.append((False, put_back.get(move.slot) or store.unit_at(move.slot)))
            continue
        if not (unit := departures.unit_of(move)):
            raise InputError(f"{move} is too long ago to be cancelled")
        if move.direction == OUT:  # its lot may have run out and come again since
            in_stock = store.lots_of(move.id, move.lot)
            lot = lots.setdefault((move.id, move.lot), in_stock[0] if in_stock else unit.lot)
            unit = unit._replace(lot=lot)
        else:  # it is as it was where it was set down, and so keeps a hold that came later
            unit = changes[-1][1]._replace(slot=move.slot, serial=unit.serial)
        changes.append((True, unit))
        put_back[move.slot] = unit
    return changes
