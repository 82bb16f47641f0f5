"""The buffers in which shuttles and lifts for pallets hand units over."""

from collections import Counter, deque
from collections.abc import Callable, Sequence

from sixway.model.paths import Place

Claim = Callable[[Sequence[Place]], Place]
"""It is told the ways whose buffers have room, and returns the one that it takes."""


class Buffers:
    """The buffers for one direction: so many places on each level of each lift.

    Places are given in the order of asking. So the oldest unit of a lane never finds its buffer
    full of units that have to wait for it.
    """

    def __init__(self, places: int) -> None:
        self._places = places
        self._taken: Counter[tuple[int, int]] = Counter()
        self._queues: dict[tuple[int, int], deque[tuple[Sequence[Place], Claim]]] = {}
        """By level and lift. Lifts that serve the same units share a queue."""

    def ask(self, ways: Sequence[Place], claim: Claim) -> None:
        """Call `claim` as soon as there is a place at the lift of one of these ways."""
        level, lift = ways[0].level, ways[0].lift
        if (level, lift) not in self._queues:
            self._queues[level, lift] = deque()
            self._queues |= {(level, way.lift): self._queues[level, lift] for way in ways}
        self._queues[level, lift].append((ways, claim))
        self._serve(ways[0])

    def give_up(self, way: Place) -> None:
        """Free a place."""
        self._taken[way.level, way.lift] -= 1
        self._serve(way)

    def _serve(self, way: Place) -> None:
        queue, taken = self._queues[way.level, way.lift], self._taken
        while queue and (free := [w for w in queue[0][0] if taken[w.level, w.lift] < self._places]):
            chosen = queue.popleft()[1](free)
            taken[chosen.level, chosen.lift] += 1
