"""What a Warehouse remembers of the units that it lately took out of their slots."""

from collections import OrderedDict
from collections.abc import Sequence

from sixway.inventory.lots import Unit, with_hold
from sixway.inventory.moves import OUT, Move
from sixway.inventory.past import RECENT
from sixway.inventory.store import Change
from sixway.inventory.trial import Key, Undo, Value, set_entry
from sixway.model.goods import NO_TAG, LotName, Tag


class Departures:
    """A move does not say all about its unit, but cancelling it has to put all of that back.

    A note of a call that was interrupted does no harm, so it need not be taken back.
    """

    def __init__(self) -> None:
        # Two moves can be equal although they took different units, so each counts by its `id`.
        # The entry keeps the move alive, so that no other object can get that `id`.
        self._units = OrderedDict[int, tuple[Move, Unit]]()
        self._dates = OrderedDict[LotName, Tag]()
        self.recalled: dict[LotName, bool] = {}
        """The lots that were held after some of their units had left."""

    def note(self, moves: Sequence[Move], changes: Sequence[Change]) -> None:
        """Take in a call's moves, each with its change of the store, and forget the oldest."""
        for move, (is_put, unit) in zip(moves, changes, strict=True):
            if is_put:
                continue
            _keep(self._units, id(move), (move, unit))
            lot = unit.lot
            if not lot.count and lot.name and lot.dates is not NO_TAG:
                _keep(self._dates, (lot.id, lot.name), lot.dates)

    def set_hold(self, id: str, name: str | None, undos: list[Undo], *, held: bool) -> bool:
        """Stop or free what has left of a lot, in case it comes back. Return whether any has."""

        def is_meant(own_id: str, own_name: str) -> bool:
            return own_id == id and name in (None, own_name)

        names = {lot for lot in self.recalled if is_meant(*lot)}
        for key, (move, unit) in list(self._units.items()):
            if move.direction == OUT and is_meant(move.id, move.lot):
                changed = unit._replace(tag=with_hold(unit.tag, held=held))
                set_entry(self._units, key, (move, changed), undos)
                names.add((move.id, move.lot))
        for lot in names:
            set_entry(self.recalled, lot, True if held else None, undos)
        return bool(names)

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
