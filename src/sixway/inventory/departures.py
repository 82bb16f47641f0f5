"""What a Warehouse remembers of the units that it lately took out of their slots."""

from collections import OrderedDict
from collections.abc import Sequence

from sixway.inventory.lots import Lot, Unit, with_hold
from sixway.inventory.moves import OUT, Move
from sixway.inventory.past import RECENT
from sixway.inventory.store import Change
from sixway.inventory.undos import Key, Undo, Value, set_entry
from sixway.model.goods import NO_TAG, TOGETHER, LotName, Tag


class Departures:
    """A move does not say all about its unit, but cancelling it has to put all of that back.

    A note of a call that was interrupted does no harm, so it need not be taken back.
    """

    def __init__(self) -> None:
        # Two moves can be equal although they took different units, so each counts by its `id`.
        # The entry keeps the move alive, so that no other object can get that `id`.
        self._units = OrderedDict[int, tuple[Move, Unit]]()
        self._dates = OrderedDict[LotName, Tag]()
        self._cancelled = OrderedDict[int, Move]()
        self._stopped: dict[LotName, bool] = {}
        """The lots that a call has put on hold, whether or not they still have stock."""

    def note(self, moves: Sequence[Move], changes: Sequence[Change]) -> None:
        """Take in a call's moves, each with its change of the store, and forget the oldest."""
        for move, (is_put, unit) in zip(moves, changes, strict=True):
            if is_put:
                continue
            _keep(self._units, id(move), (move, unit))
            lot = unit.lot
            if not lot.count and lot.name and lot.dates is not NO_TAG:
                _keep(self._dates, (lot.id, lot.name), lot.dates)

    def note_cancelled(self, moves: Sequence[Move]) -> None:
        """Remember these very moves, so that no equal one is later cancelled in their place."""
        for move in moves:
            _keep(self._cancelled, id(move), move)

    def was_cancelled(self, move: Move) -> bool:
        """Whether this very move was given to `cancel` before."""
        return id(move) in self._cancelled

    def set_hold(
        self, id: str, name: str | None, in_stock: Sequence[Lot], undos: list[Undo], *, held: bool
    ) -> bool:
        """Stop or free whatever comes back of some lots. Return whether any such lot is known."""

        def is_meant(own_id: str, own_name: str) -> bool:
            return own_id == id and name in (None, own_name, *own_name.split(TOGETHER))

        names = {lot for lot in self._stopped if is_meant(*lot)}
        names |= {(lot.id, lot.name) for lot in in_stock}
        for key, (move, unit) in list(self._units.items()):
            if move.direction == OUT and is_meant(move.id, move.lot):
                changed = unit._replace(tag=with_hold(unit.tag, held=held))
                set_entry(self._units, key, (move, changed), undos)
                names.add((move.id, move.lot))
        for lot in names:
            set_entry(self._stopped, lot, True if held else None, undos)
        return bool(names)

    def is_stopped(self, name: LotName, pallet: str) -> bool:
        """Whether a unit that arrives is on hold. Without a lot, only its number can tell."""
        if name not in self._stopped:
            return False
        left = (unit.tag for move, unit in self._units.values() if (move.id, move.lot) == name)
        return bool(name[1] or (pallet and any(tag.pallet == pallet and tag.held for tag in left)))

    def unit_of(self, move: Move) -> Unit | None:
        """The unit that this very move picked up; None if that was too long ago."""
        entry = self._units.get(id(move))
        return entry[1] if entry else None

    def dates_of(self, name: LotName) -> Tag:
        """The dates that a lot had when it last ran out, in case it comes back."""
        return self._dates.get(name, NO_TAG)


def _keep(recent: OrderedDict[Key, Value], key: Key, value: Value) -> None:
    recent[key] = value
    recent.move_to_end(key)
    if len(recent) > RECENT:
        recent.popitem(last=False)
