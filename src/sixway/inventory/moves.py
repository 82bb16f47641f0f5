"""A move of one unit: what booking hands to the fleet, and what a policy sees of the past."""

from typing import NamedTuple

OPENING, IN, OUT, LIFT_OUT, SET_DOWN = "opening", "in", "out", "lift-out", "set-down"


class Move(NamedTuple):
    """A unit into or out of a slot. A relocation is a LIFT_OUT and the SET_DOWN right after it."""

    id: str
    lot: str
    direction: str
    slot: int
    ordered: float
    booked: float
    """When it got its slot: later than `ordered` if it waited for room or for stock."""
