"""Which job goes next, to which shuttle and by which lifts."""

import heapq
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal

from sixway.inventory.moves import IN, OUT, Move
from sixway.model.paths import FLOOR, Paths, Place
from sixway.model.rack import Rack

Dispatch = Literal["oldest", "quickest"]
WINDOW = 8
"""`quickest` chooses among so many of the oldest put-aways, and as many of the other jobs."""
PATIENCE = 64
"""A job that `quickest` has passed over so often goes next."""


@dataclass(slots=True)
class LiftQueue:
    """When and where a lift will be free, after all rides that it has been asked for."""

    free: float
    level: int = FLOOR
    coming: int = 0
    """The shuttles that are on their way to it, and have not asked yet."""


class Oldest:
    """The oldest job goes to the nearest idle shuttle, and each slot is served by its own lift.

    A job is the index of its move. `at` and `lifts` are the fleet's, which keeps them up to date.
    """

    def __init__(
        self, moves: Sequence[Move], rack: Rack, at: Sequence[Place], lifts: Sequence[LiftQueue]
    ) -> None:
        self.moves, self.at, self.lifts, self.handling = moves, at, lifts, rack.handling
        self.loaded, self.empty = Paths.of(rack), Paths.of(rack, loaded=False)
        self.waiting = 0
        """The jobs that were offered and have not been chosen."""
        self._queues: tuple[list[tuple[float, int]], ...] = ([], [])  # heaps, the oldest first

    def offer(self, job: int) -> None:
        """Take note of a job that can start."""
        self.waiting += 1
        heapq.heappush(self._queues[0], (self.moves[job].ordered, job))

    def choose(self, idle: Collection[int], now: float) -> tuple[int, int]:
        """The next job, and its shuttle."""
        self.waiting -= 1
        job, paths, at = heapq.heappop(self._queues[0])[1], self.empty, self.at
        goal = paths.place(self.moves[job].slot)
        if self.moves[job].direction == IN:
            goal = paths.stations[goal.lift]
        return job, min([(paths.seconds(at[each], goal), each) for each in idle])[1]

    def way_in(self, start: Place, slot: Place, now: float) -> Place:
        """The slot, with the lift at whose station the shuttle fetches a unit for it."""
        return slot

    def way_to(self, start: Place, slot: Place, paths: Paths, now: float) -> Place:
        """The slot, with the lift that takes the shuttle to its level."""
        return slot

    def way_out(self, slot: Place, now: float) -> Place:
        """The slot, with the lift that takes down the unit which left it at `now`."""
        return slot


class Quickest(Oldest):
    """The job, the shuttle and the lifts that will be done soonest, given the lifts' queues.

    A shuttle at a station is soonest done with a put-away, and one in the rack with a retrieval
    on its level, so the two pair up without a rule of their own.
    """

    def __init__(
        self, moves: Sequence[Move], rack: Rack, at: Sequence[Place], lifts: Sequence[LiftQueue]
    ) -> None:
        super().__init__(moves, rack, at, lifts)
        self._windows: tuple[dict[int, int], ...] = ({}, {})
        """The jobs to choose from, each with the number of the choice at which it got there."""
        self._choices = 0
        self._usual_ride = rack.handling.board + self.loaded.climb[FLOOR][(rack.levels + 1) // 2]

    def offer(self, job: int) -> None:
        self.waiting += 1
        move = self.moves[job]
        heapq.heappush(self._queues[move.direction == IN], (move.ordered, job))

    def choose(self, idle: Collection[int], now: float) -> tuple[int, int]:
        self.waiting -= 1
        self._choices += 1
        for queue, window in zip(self._queues, self._windows, strict=True):
            while queue and len(window) < WINDOW:
                window[heapq.heappop(queue)[1]] = self._choices
        jobs = self._windows[0] | self._windows[1]
        longest = min(jobs, key=jobs.__getitem__)
        starts = {self.at[shuttle]: shuttle for shuttle in sorted(idle, reverse=True)}
        _, job, shuttle = min(
            (self._done(job, start, now), job, shuttle)
            for job in ([longest] if self._choices - jobs[longest] >= PATIENCE else jobs)
            for start, shuttle in starts.items()
        )
        del self._windows[self.moves[job].direction == IN][job]
        return job, shuttle

    def way_in(self, start: Place, slot: Place, now: float) -> Place:
        return self._in(start, slot, now)[1]

    def way_to(self, start: Place, slot: Place, paths: Paths, now: float) -> Place:
        return self._to(start, slot, paths, now)[1]

    def way_out(self, slot: Place, now: float) -> Place:
        return self._out(slot, now)[1]

    def _done(self, job: int, start: Place, now: float) -> float:
        """When a shuttle that sets out from `start` can begin to unload the job's unit."""
        move, loaded = self.moves[job], self.loaded
        slot = loaded.place(move.slot)
        if move.direction == IN:
            return self._in(start, slot, now)[0]
        lifted = self._to(start, slot, self.empty, now)[0] + self.handling.load
        if move.direction == OUT:
            return self._out(slot, lifted)[0]
        mouth, goal = loaded.mouth(move.slot), loaded.place(self.moves[job + 1].slot)
        return self._to(mouth, goal, loaded, lifted + loaded.drive(mouth, slot.cell))[0]

    # Each of these gives the soonest arrival of a shuttle that sets out at `time`, and its way.

    def _in(self, start: Place, slot: Place, time: float) -> tuple[float, Place]:
        def arrival(way: Place) -> float:
            station = self.loaded.stations[way.lift]
            loaded = self._by(start, station, self.empty, time) + self.handling.load
            return self._by(station, way, self.loaded, loaded)

        return min([(arrival(way), way) for way in self.loaded.ways(slot)])

    def _to(self, start: Place, slot: Place, paths: Paths, time: float) -> tuple[float, Place]:
        if start.level == slot.level and not paths.cut_off(start, slot):
            return time + paths.drive(start, slot.cell), slot
        return min([(self._by(start, way, paths, time), way) for way in paths.ways(slot)])

    def _out(self, slot: Place, time: float) -> tuple[float, Place]:
        paths = self.loaded
        return min(
            (self._ridden(way.lift, slot.level, FLOOR, time + paths.from_landing(way)), way)
            for way in paths.ways(slot)
        )

    def _by(self, start: Place, way: Place, paths: Paths, time: float) -> float:
        """The arrival at a place by the lift that it names."""
        landed = time + paths.to_landing(start, way.lift, way.level)
        if start.level != way.level:
            asked = landed - (self.handling.board + paths.climb[start.level][way.level])
            landed = self._ridden(way.lift, start.level, way.level, asked)
        return landed + paths.from_landing(way)

    def _ridden(self, number: int, here: int, there: int, asked: float) -> float:
        """When a ride will end, if the shuttles that are on their way to the lift go first."""
        lift, climb = self.lifts[number], self.loaded.climb[here]
        start = max(asked, lift.free) + lift.coming * self._usual_ride
        return start + climb[lift.level] + self.handling.board + climb[there]


DISPATCHERS: dict[Dispatch, type[Oldest]] = {"oldest": Oldest, "quickest": Quickest}
