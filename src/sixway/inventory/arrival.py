"""What a storage policy is, and what it knows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.inventory.moves import Move
from sixway.inventory.store import Store


@dataclass(frozen=True, eq=False)
class Arrival:
    """What a policy is told about a unit whose own lanes are full. It must change none of this.

    Example:
        >>> def furthest(arrival):
        ...     return arrival.choices[-1]
        >>> rack = sixway.Rack(map="...\\nL++", lanes="y", levels=1)
        >>> sixway.Warehouse(rack, policy=furthest).receive("A17")[0].slot
        6
    """

    time: float
    """In seconds; since 1970 if it was given as a date."""
    id: str
    """The article."""
    lot: str
    """Empty for a unit without one."""
    weight: float
    """In kg; 0 if it is not known."""
    size: int
    """The units of its whole delivery."""
    remaining: int
    """Those of them that have no slot yet, this one included."""
    choices: Ints
    """The lanes that it may take, the nearest to a lift first. There is at least one.

    They are empty, unless lanes may be mixed and empty ones are scarce."""
    lanes: Lanes
    """Arrays by lane: `travel` in seconds, `size`, `level` and `lift`."""
    past: Sequence[Move]
    """The opening stock, and then every move booked so far."""
    rng: np.random.Generator
    """The source of any random choice."""
    store: Store
    ledger: Ledger
    """What happened before the opening stock. It and `store` are for Sixway's own policies."""
    source: int = 0
    """With mixed lanes, the slot of a unit that is in another's way. It is 0 for a new unit."""
    height: float = 0.0
    """In metres; 0 if it is not known."""

    @property
    def held(self) -> Ints:
        """How many units stand in each of the `choices`."""
        return self.store.held[self.choices]

    @property
    def trips(self) -> Floats:
        """The seconds that it takes to bring the unit to each of the `choices`."""
        lanes = self.lanes
        return (lanes.trips_from(self.source) if self.source else lanes.travel)[self.choices]


Policy = Callable[[Arrival], int]
"""Returns one of the arrival's choices."""
