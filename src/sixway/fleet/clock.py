"""Simulated time.

A process is a generator that yields the time at which it goes on. That needs only a heap. With the
events and resources of a library such as SimPy, the fleet would take most of a simulation's time.
"""

import heapq
from collections.abc import Generator, Iterator
from itertools import count

Steps = Generator[float, None, None]


class Clock:
    """Runs processes. Of those that go on at the same time, the first to wait is first."""

    def __init__(self, now: float) -> None:
        self.now = now
        self._due: list[tuple[float, int, Iterator[float]]] = []
        self._tickets = count()

    def begin(self, process: Iterator[float]) -> None:
        """Start a process as soon as the present one waits."""
        heapq.heappush(self._due, (self.now, next(self._tickets), process))

    def run(self) -> None:
        """Let whatever is due next go on, until nothing is left."""
        due, tickets = self._due, self._tickets
        while due:
            self.now, _, process = heapq.heappop(due)
            while (then := next(process, None)) is not None:
                self.now, _, process = heapq.heappushpop(due, (then, next(tickets), process))
