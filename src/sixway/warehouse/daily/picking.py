"""Serving the rows of a pick list, each as far as the stock allows."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import cached_property
from math import ceil, inf
from typing import NamedTuple

from sixway.base.errors import InputError
from sixway.base.wording import listed
from sixway.inventory.inventory import Inventory
from sixway.inventory.lots import Lot, Unit
from sixway.inventory.moves import OUT, Move
from sixway.inventory.refusals import CannotServe, named, slot_name
from sixway.reading.inputs.picks import UNKNOWN, Pick

CRUMB = 1e-9
"""Less than this is left of a quantity only by rounding."""


class Shortage(NamedTuple):
    """A row that cannot be served in full."""

    pick: Pick
    lacking: float
    cause: str


class Step(NamedTuple):
    """A move, its day, and the rows that its unit serves. One that is in the way serves none."""

    move: Move
    day: str
    serves: list[Pick]


class Opened:
    """A unit that has left, and whose pieces may serve several rows."""

    def __init__(self, unit: Unit, step: Step) -> None:
        self.unit, self.step, self.left = unit, step, unit.tag.pieces

    def give(self, pick: Pick, wanted: float) -> float:
        """Give a row what it can use, and return what it still lacks."""
        if min(wanted, self.left) <= CRUMB or self.unit.tag.has_expired(pick.good_until):
            return wanted
        self.step.serves.append(pick)
        wanted, self.left = max(0.0, wanted - self.left), max(0.0, self.left - wanted)
        return wanted


class Picking:
    """Serves the rows in their order, but leaves each row the lot or the unit that it names.

    So those that name a unit come first, from the lanes' mouths inwards.
    """

    def __init__(self, inventory: Inventory, picks: Sequence[Pick]) -> None:
        self._inventory, self._store = inventory, (store := inventory.store)
        self.steps, self.shortages, self.passed_over = list[Step](), list[Shortage](), list[Lot]()
        self._opened = defaultdict[tuple[str, str, int], list[Opened]](list)
        self._spared = defaultdict[str, Counter[str]](Counter)
        self._stock = list(map(store.unit_at, store.occupied().tolist()))
        reserving = {own: self._least_units(own) for own in picks if own.lot and not own.slot}
        for pick, units in reserving.items():
            self._spared[pick.id][pick.lot] += units
        depth = store.lanes.depth
        for pick in sorted(picks, key=lambda own: depth[own.slot] if own.slot > 0 else inf):
            store.today, store.good_until = pick.today, pick.good_until
            self._spared[pick.id][pick.lot] -= reserving.get(pick, 0)
            if pick.slot == UNKNOWN:
                self._note(pick, pick.quantity, "its pallet or slot is not in the stock list")
            elif pick.per_slot:
                self._serve_units(pick)
            else:
                self._serve_pieces(pick)
        store.good_until = ""
        self.shortages.sort(key=lambda own: own.pick.entry)

    def _serve_units(self, pick: Pick) -> None:
        units, served = self._least_units(pick), 0
        try:
            if pick.slot and units > 1:
                raise InputError(f"{units:,} units are asked of a single slot")
            self._take(pick, units)
        except InputError as error:
            while served < (1 if pick.slot else units) and self._can_take_one(pick):
                served += 1
            if served < units:
                self._note(pick, pick.quantity - served * pick.per_slot, str(error))

    def _can_take_one(self, pick: Pick) -> bool:
        try:
            self._take(pick, 1)
        except InputError:
            return False
        return True

    def _serve_pieces(self, pick: Pick) -> None:
        wanted, opened = pick.quantity, self._opened[pick.id, pick.lot * (not pick.slot), pick.slot]
        for own in opened:
            wanted = own.give(pick, wanted)
        opened[:] = [own for own in opened if own.left > CRUMB or pick.slot]
        try:
            while wanted > CRUMB and not (pick.slot and opened):
                self._take(pick, 1)
                opened.append(Opened(self._store.journal[-1][1], self.steps[-1]))
                wanted = opened[-1].give(pick, wanted)
        except CannotServe as error:
            lacking = f"{wanted:,g} of {pick.quantity:,g} pieces are still lacking"
            self._note(pick, wanted, f"{lacking}, and then {error}")
        except InputError as error:
            self._note(pick, wanted, str(error))
        else:
            if wanted > CRUMB:
                left = f"has {pick.quantity - wanted:,g} left"
                self._note(
                    pick, wanted, f"{pick.quantity:,g} pieces are asked of a slot that {left}"
                )

    def _take(self, pick: Pick, units: int) -> None:
        """Take all of some units, or raise an InputError and change nothing."""
        inventory, lot = self._inventory, pick.lot or None
        with inventory.trial():
            if pick.slot:
                moves = inventory.fetch(pick.slot, pick.id, lot)
            else:
                spared = {} if lot else self._spared[pick.id]
                moves = inventory.retrieve(pick.id, lot, units, inventory.time, spared)
            if not (pick.per_slot or self._store.journal[-1][1].tag.pieces):
                raise InputError(
                    f"the stock list gives no quantity for a unit of {named(pick.id, pick.lot)}"
                )
        for move in moves:
            serves = [pick] if move.direction == OUT and pick.per_slot else []
            self.steps.append(Step(move, pick.today, serves))
        self.passed_over += inventory.passed_over

    def _least_units(self, pick: Pick) -> int:
        return ceil(pick.quantity / (pick.per_slot or self._fullest.get(pick.id, 1)))

    def _note(self, pick: Pick, lacking: float, cause: str) -> None:
        if shared := self._shared_slots.get(pick.id):
            slots = listed([slot_name(self._store, slot) for slot in shared])
            cause += (
                f". It also stands beside other articles in {slots}, and no such unit can leave"
            )
        self.shortages.append(Shortage(pick, lacking, cause))

    @cached_property
    def _fullest(self) -> dict[str, float]:
        """By article, the most pieces on a unit."""
        fullest = dict[str, float]()
        for unit in self._stock:
            fullest[unit.lot.id] = max(unit.tag.pieces, fullest.get(unit.lot.id, 1.0))
        return fullest

    @cached_property
    def _shared_slots(self) -> dict[str, list[int]]:
        """By article, its stock that the books do not count as its own."""
        shared = defaultdict(list)
        for unit in (own for own in self._stock if not own.lot.id):
            for id in {part[0] for part in unit.tag.parts}:
                shared[id].append(unit.slot)
        return shared
