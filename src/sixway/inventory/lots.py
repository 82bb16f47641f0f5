"""Lots, and the order in which those of one article leave."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from sixway.model.goods import NO_TAG, Stock, Tag

Age = int | Fraction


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
    """Its date of receipt and its expiry date."""
    count: int = 0
    """Its units in the rack."""
    on_hold: int = 0
    """Those of them that may not leave."""
    by_lane: dict[int, int] = field(default_factory=dict)
    """How many it has in each lane. A lot without an id keeps none of these records."""
    entered: dict[int, int] = field(default_factory=dict)
    """The serial number of its deepest unit in each lane, in rising order."""
    with_room: set[int] = field(default_factory=set)
    """Those of its lanes that are not full."""


class Unit(NamedTuple):
    """A unit in its slot. Units get serial numbers as they are set down."""

    lot: Lot
    weight: float
    slot: int
    serial: int
    tag: Tag = NO_TAG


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


def earliest_dates(tags: Iterable[Tag]) -> Tag:
    """The dates of a lot whose units have these tags."""
    received, expiry = zip(*((tag.received, tag.expiry) for tag in tags), strict=True)
    first = (min(filter(None, dates), default="") for dates in (received, expiry))
    return Tag(received=next(first), expiry=next(first))


def age_among(others: Sequence[Lot], dates: Tag, youngest: int, *, by_expiry: bool) -> Age:
    """A new lot's age: just below that of the first of its article's lots that is dated later."""
    for at, other in enumerate(others):
        if _is_before(dates, other.dates, by_expiry=by_expiry):
            return Fraction((others[at - 1].age if at else other.age - 1) + other.age, 2)
    return youngest


def _is_before(own: Tag, other: Tag, *, by_expiry: bool) -> bool:
    if by_expiry and own.expiry != other.expiry:  # what has no such date can wait
        return bool(own.expiry) and (not other.expiry or own.expiry < other.expiry)
    return bool(own.received) and own.received < other.received
