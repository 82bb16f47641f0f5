"""Lots, and the order in which those of one article leave."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple, TypeVar

import numpy as np

from sixway.inventory.moves import HELD
from sixway.model.goods import NO_TAG, TOGETHER, Stock, Tag

Age = int | Fraction
Counted = TypeVar("Counted")


@dataclass(eq=False, slots=True)
class Lot:
    """The units that may share a lane: an id together with a lot name. An empty id is unknown."""

    id: str
    name: str
    age: Age
    """The lowest leaves first. Lots are numbered as they come, unless their dates say otherwise."""
    article: int
    """The id's place in the Store's `ids`."""
    dates: Tag = NO_TAG
    """The earliest date of receipt and expiry date of its units, by which it got its age."""
    by_dates: dict[Tag, int] = field(default_factory=dict)
    """How many of its units have each pair of dates. Those without any are left out."""
    count: int = 0
    """Its units in the rack."""
    on_hold: int = 0
    """Those of them that may not leave."""
    free_until: dict[str, int] = field(default_factory=dict)
    """How many of the others have each expiry date."""
    by_lane: dict[int, int] = field(default_factory=dict)
    """How many it has in each lane. A lot without an id keeps none of these records."""
    entered: dict[int, int] = field(default_factory=dict)
    """The serial number of its deepest unit in each lane, in rising order."""
    with_room: set[int] = field(default_factory=set)
    """Those of its lanes that are not full."""

    @property
    def is_held(self) -> bool:
        """Whether it has units, and none of them may leave."""
        return 0 < self.on_hold == self.count

    def goes_by(self, name: str | None) -> bool:
        """Whether it is the named lot, or has that lot on a unit together with others."""
        return name in (None, self.name, *self.name.split(TOGETHER))

    def free(self, today: str) -> int:
        """How many of its units are neither on hold nor expired on a day."""
        if not self.free_until:
            return self.count - self.on_hold
        expired = sum(count for day, count in self.free_until.items() if day < today)
        return self.count - self.on_hold - expired

    def clear(self) -> None:
        """Forget its units, so that they can be counted afresh."""
        self.count, self.on_hold, self.free_until = 0, 0, {}
        self.by_dates, self.by_lane, self.entered, self.with_room = {}, {}, {}, set()

    def tally(self, tag: Tag, change: int) -> None:
        """Count the hold and the dates of a unit that joins (+1) or leaves (−1)."""
        self.on_hold += change * tag.held
        if tag.expiry and not tag.held:
            add_count(self.free_until, tag.expiry, change)
        if tag.received or tag.expiry:
            add_count(self.by_dates, Tag(received=tag.received, expiry=tag.expiry), change)

    def enter(self, lane: int, serial: int) -> None:
        """Count a unit that is set down in a lane."""
        if self.id:
            self.by_lane[lane] = self.by_lane.get(lane, 0) + 1
            self.entered.setdefault(lane, serial)

    def leave(self, lane: int) -> None:
        """Count a unit that is taken from a lane."""
        if self.id:
            self.by_lane[lane] -= 1
            if not self.by_lane[lane]:
                self.forget(lane)

    def forget(self, lane: int) -> None:
        """Drop its records of a lane."""
        if self.id:
            del self.by_lane[lane], self.entered[lane]
            self.with_room.discard(lane)

    def sort_lanes(self) -> None:
        """Restore the order of `entered`, after units came in another order than their own."""
        self.entered = dict(sorted(self.entered.items(), key=lambda pair: pair[1]))


class Unit(NamedTuple):
    """A unit in its slot. Units get serial numbers as they are set down."""

    lot: Lot
    weight: float
    slot: int
    serial: int
    tag: Tag = NO_TAG


def add_count(counts: dict[Counted, int], key: Counted, change: int) -> None:
    """Change a count, and drop it once it is 0."""
    counts[key] = counts.get(key, 0) + change
    if not counts[key]:
        del counts[key]


def as_stock(units: Sequence[Unit]) -> Stock:
    """Some units in their order. Their turnover is not known."""
    return Stock(
        slots=np.array([unit.slot for unit in units], np.int32),
        weight=np.array([unit.weight for unit in units], np.float64),
        turnover=np.zeros(len(units)),
        ids=tuple(unit.lot.id for unit in units),
        lots=tuple(unit.lot.name for unit in units),
        tags=tuple(unit.tag for unit in units),
    )


def with_hold(tag: Tag, *, held: bool) -> Tag:
    """A tag after a hold or a release. It keeps its status if that says the same already."""
    if tag.held == held:
        return tag
    # The status may have come from a remark, which would hold the unit again on the next day.
    others = tuple((key, "" if tag.held and own == tag.status else own) for key, own in tag.others)
    parts = tuple((*own[:3], with_hold(own[3], held=held)) for own in tag.parts)
    return tag._replace(status=HELD if held else "", held=held, others=others, parts=parts)


def joining(lot: Lot, tag: Tag, *, shares_hold: bool = True) -> Tag:
    """A unit's tag as it joins a lot: with the lot's dates if it has none, and the lot's hold."""
    if not lot.name:  # units without a lot need have nothing in common
        return tag
    if lot.dates is not NO_TAG:
        received, expiry = tag.received or lot.dates.received, tag.expiry or lot.dates.expiry
        tag = tag._replace(received=received, expiry=expiry)
    if lot.is_held and shares_hold:
        tag = with_hold(tag, held=True)
    return tag


def earliest_dates(tags: Iterable[Tag]) -> Tag:
    """The dates of a lot whose units have these tags."""
    received, expiry = zip(*((tag.received, tag.expiry) for tag in tags), strict=True)
    first = (min(filter(None, dates), default="") for dates in (received, expiry))
    return Tag(received=next(first), expiry=next(first))


def age_among(others: Sequence[Lot], dates: Tag, youngest: int, *, by_expiry: bool) -> Age:
    """A new lot's age: just below that of the first of its article's lots that is dated later."""
    for at, other in enumerate(others):
        if _is_before(dates, other.dates, by_expiry=by_expiry):
            return _between(others[at - 1].age if at else other.age - 1, other.age)
    return youngest


def age_with(dates: Tag, lot: Lot, lots: list[Lot], youngest: int, *, by_expiry: bool) -> Age:
    """The age of one of an article's `lots` if it had these dates. It stays where it still fits."""
    older, younger = lots[: (at := lots.index(lot))], lots[at + 1 :]
    pairs = [(dates, other.dates) for other in older] + [(other.dates, dates) for other in younger]
    if any(_is_before(*pair, by_expiry=by_expiry) for pair in pairs):
        return age_among([*older, *younger], dates, youngest, by_expiry=by_expiry)
    if younger and younger[0].age == lot.age:  # another lot got this age while it was away
        return _between(older[-1].age if older else lot.age - 1, lot.age)
    if older and older[-1].age == lot.age:
        return _between(lot.age, younger[0].age if younger else youngest)
    return lot.age


def _between(lower: Age, higher: Age) -> Age:
    return Fraction(lower + higher, 2)


def _is_before(own: Tag, other: Tag, *, by_expiry: bool) -> bool:
    if by_expiry and own.expiry != other.expiry:  # what has no such date can wait
        return bool(own.expiry) and (not other.expiry or own.expiry < other.expiry)
    return bool(own.received) and own.received < other.received
