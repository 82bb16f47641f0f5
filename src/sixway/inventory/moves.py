"""A move of one unit: what a Warehouse returns, a fleet carries out and a policy sees."""

from typing import NamedTuple

OPENING, IN, OUT, LIFT_OUT, SET_DOWN = "opening", "in", "out", "lift-out", "set-down"
HELD = "held"
"""The status of a unit that a call, or a mere yes in a table, has put on hold."""


class Move(NamedTuple):
    """One unit that goes into a slot or out of it.

    Example:
        >>> [move] = sixway.Warehouse("paper").receive("A17", lot="L5")
        >>> move.id, move.lot, move.direction
        ('A17', 'L5', 'in')
    """

    id: str
    """The article."""
    lot: str
    """Empty for a unit without one."""
    direction: str
    """`in` or `out`; `lift-out` and then `set-down` for a unit that is moved out of the way; or
    `opening` for one that was there at the start."""
    slot: int
    """The slot's cell number."""
    ordered: float
    """The time of the call or the order, in seconds; since 1970 if it was a date."""
    booked: float
    """When it got its slot, which is never before an earlier move got its own. In a simulation it
    is later than `ordered` if the unit waited for room or for stock."""
    code: str = ""
    """The slot's code, if the rack has codes."""
