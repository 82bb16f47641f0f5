"""What a Warehouse remembers of the units that it lately took out of their slots."""

from collections import OrderedDict
from collections.abc import Sequence

from sixway.inventory.lots import Unit
from sixway.inventory.moves import Move
from sixway.inventory.past import RECENT
from sixway.inventory.store import Change
from sixway.inventory.trial import Key, Value
from sixway.model.goods import NO_TAG, LotName, Tag


class Departures:
    """A move does not say all about its unit, but cancelling it has to put all of that back.

    An entry for a call that was interrupted does no harm, so none is ever taken back.
    """

    def __init__(self) -> None:
        # Two moves can be equal although they took different units, so each counts by its `id`.
        # The entry keeps the move alive, so that no other object can get that `id`.
        self._units = OrderedDict[int, tuple[Move, Unit]]()
        self._dates = OrderedDict[LotName, Tag]()

    def note(self, moves: Sequence[Move], changes: Sequence[Change]) -> None:
        """Take in a call's moves, each with its change of the store, and forget the oldest."""
        for move, (is_put, unit) in zip(moves, changes, strict=True):
            if is_put:
                continue
            _keep(self._units, id(move), (move, unit))
            lot = unit.lot
            if not lot.count and lot.name and lot.dates is not NO_TAG:
                _keep(self._dates, (lot.id, lot.name), lot.dates)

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
