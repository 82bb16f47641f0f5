"""Which job goes next, to which shuttle and by which lifts."""

import heapq
from collections.abc import Callable, Collection, Mapping, Sequence
from math import inf
from typing import Literal

from sixway.fleet.driving import Driving
from sixway.inventory.moves import IN, OUT, Move
from sixway.model.paths import FLOOR, Paths, Place

Dispatch = Literal["oldest", "quickest"]
WINDOW = 8
"""`quickest` chooses among so many of the oldest put-aways, and as many of the other jobs."""
PATIENCE = 64
"""A job that `quickest` has passed over so often goes next."""
TIE = 1e-3
"""It compares times to so many seconds, so that rounding does not decide between equal ones."""


class Oldest:
    """The oldest job goes to the nearest idle shuttle, and each slot is served by its own lift.

    A job is the index of its move. A *way* is a slot together with a lift that leads to it.
    `in_buffer` has the way of each put-away whose unit a lift for pallets has brought up.
    """

    def __init__(
        self, moves: Sequence[Move], driving: Driving, in_buffer: Mapping[int, Place]
    ) -> None:
        self.moves, self.in_buffer, self.clock = moves, in_buffer, driving.clock
        self.at, self.lifts = driving.at, driving.lifts
        self.loaded, self.empty = driving.loaded, driving.empty
        self.waiting = 0
        """The jobs that were offered and have not been chosen."""
        self._queues: tuple[list[tuple[float, int]], ...] = ([], [])
        """Heaps with the oldest job first. Only `Quickest` uses the second, for put-aways."""

    def offer(self, job: int) -> None:
        """Take note of a job that can start."""
        self.waiting += 1
        heapq.heappush(self._queues[0], (self.moves[job].ordered, job))

    def choose(self, idle: Collection[int]) -> tuple[int, int]:
        """The next job, and its shuttle."""
        self.waiting -= 1
        job, paths, at = heapq.heappop(self._queues[0])[1], self.empty, self.at
        if len(idle) == 1:  # as is usual while orders queue
            return job, next(iter(idle))
        goal = paths.place(self.moves[job].slot)
        if way := self.in_buffer.get(job):
            goal = paths.landing(way.lift, way.level)
        elif self.moves[job].direction == IN:
            goal = paths.stations[goal.lift]
        return job, min([(paths.seconds(at[each], goal), each) for each in idle])[1]

    def ways_in(self, slot: Place) -> Sequence[Place]:
        """The ways by which a unit may come to a slot."""
        return (slot,)

    def ways_out(self, slot: Place) -> Sequence[Place]:
        """The ways by which a unit may leave a slot."""
        return (self.loaded.way_out(slot),)

    def way_in(self, start: Place, slot: Place) -> Place:
        """The way at whose station a shuttle fetches a unit."""
        return slot

    def way_up(self, ways: Sequence[Place]) -> Place:
        """The way whose lift takes a unit up without a shuttle."""
        return ways[0]

    def way_to(self, start: Place, slot: Place, paths: Paths) -> Place:
        """The way whose lift takes a shuttle to the slot's level."""
        return slot

    def way_out(self, ways: Sequence[Place], lifted: float) -> Place:
        """The way of a unit that left its slot at the time `lifted`."""
        return ways[0]


class Quickest(Oldest):
    """The job, the shuttle and the lifts that will be done soonest, given the lifts' queues.

    A shuttle at a station is soonest done with a put-away, and one in the rack with a retrieval
    on its level, so the two pair up without a rule of their own.
    """

    def __init__(
        self, moves: Sequence[Move], driving: Driving, in_buffer: Mapping[int, Place]
    ) -> None:
        super().__init__(moves, driving, in_buffer)
        self._handling, self._ride = self.loaded.rack.handling, self.loaded.ride
        self._windows: tuple[dict[int, int], ...] = ({}, {})
        """The jobs to choose from, each with the number of the choice at which it got there."""
        self._choices = 0

    def offer(self, job: int) -> None:
        self.waiting += 1
        move = self.moves[job]
        heapq.heappush(self._queues[move.direction == IN], (move.ordered, job))

    def choose(self, idle: Collection[int]) -> tuple[int, int]:
        self.waiting -= 1
        self._choices += 1
        for queue, window in zip(self._queues, self._windows, strict=True):
            while queue and len(window) < WINDOW:
                window[heapq.heappop(queue)[1]] = self._choices
        jobs, now = self._windows[0] | self._windows[1], self.clock.now
        most_passed_over = min(jobs, key=jobs.__getitem__)
        is_overdue = self._choices - jobs[most_passed_over] >= PATIENCE
        # Of the shuttles that stand in one place, only that with the lowest number is tried.
        starts = {self.at[shuttle]: shuttle for shuttle in sorted(idle, reverse=True)}
        pairs = sorted(
            (self._least(job, start), job, shuttle)
            for job in ([most_passed_over] if is_overdue else jobs)
            for start, shuttle in starts.items()
        )
        best = inf, 0, 0
        for least, job, shuttle in pairs:
            if least / TIE > best[0] + 1:
                break
            best = min(best, (round((self._done(job, self.at[shuttle]) - now) / TIE), job, shuttle))
        _, job, shuttle = best
        del self._windows[self.moves[job].direction == IN][job]
        return job, shuttle

    def ways_in(self, slot: Place) -> Sequence[Place]:
        return self.loaded.ways(slot, "in")

    def ways_out(self, slot: Place) -> Sequence[Place]:
        return self.loaded.ways(slot, "out")

    def way_in(self, start: Place, slot: Place) -> Place:
        return self._in(start, slot)[1]

    def way_up(self, ways: Sequence[Place]) -> Place:
        paths, now = self.loaded, self.clock.now
        return _soonest(
            ways, lambda way: self._by(paths.stations[way.lift], way, paths, now), paths, now
        )[1]

    def way_to(self, start: Place, slot: Place, paths: Paths) -> Place:
        return self._to(start, slot, paths, self.clock.now)[1]

    def way_out(self, ways: Sequence[Place], lifted: float) -> Place:
        return self._out(ways, lifted)[1]

    def _least(self, job: int, start: Place) -> float:
        """The seconds before which `_done` cannot be, which spares trying far shuttles."""
        move, paths = self.moves[job], self.loaded
        slot = paths.place(move.slot)
        drive, load = paths.least_drive(start, slot), self._handling.load
        if job in self.in_buffer:
            return drive + load
        if move.direction == IN:
            drive = max(drive, paths.from_landing(self.ways_in(slot)[0]))
            return drive + self._ride(start.level, FLOOR) + load + self._ride(FLOOR, slot.level)
        lifted = drive + self._ride(start.level, slot.level) + load
        if move.direction == OUT:
            return (
                lifted + paths.from_landing(self.ways_out(slot)[0]) + self._ride(slot.level, FLOOR)
            )
        return lifted

    def _done(self, job: int, start: Place) -> float:
        """When a shuttle that sets out from `start` can begin to unload the job's unit."""
        move, loaded, now = self.moves[job], self.loaded, self.clock.now
        slot = loaded.place(move.slot)
        if way := self.in_buffer.get(job):
            fetched = now + self.empty.to_landing(start, way.lift, way.level) + self._handling.load
            return fetched + loaded.from_landing(way)
        if move.direction == IN:
            return self._in(start, slot)[0]
        lifted = self._to(start, slot, self.empty, now)[0] + self._handling.load
        if move.direction == OUT:
            return self._out(self.ways_out(slot), lifted)[0]
        mouth, goal = loaded.mouth(move.slot), loaded.place(self.moves[job + 1].slot)
        return self._to(mouth, goal, loaded, lifted + loaded.drive(mouth, slot.cell))[0]

    # Each of these gives a shuttle's soonest arrival and its way. It sets out at `time`, or now.

    def _in(self, start: Place, slot: Place) -> tuple[float, Place]:
        def arrival(way: Place) -> float:
            station = self.loaded.stations[way.lift]
            loaded = self._by(start, station, self.empty, self.clock.now) + self._handling.load
            return self._by(station, way, self.loaded, loaded)

        rides = self._ride(start.level, FLOOR) + self._ride(FLOOR, slot.level)
        least = self.clock.now + rides + self._handling.load
        return _soonest(self.ways_in(slot), arrival, self.loaded, least)

    def _to(self, start: Place, slot: Place, paths: Paths, time: float) -> tuple[float, Place]:
        if start.level == slot.level and not paths.cut_off(start, slot):
            return time + paths.drive(start, slot.cell), slot
        least = time + self._ride(start.level, slot.level)
        return _soonest(
            paths.ways(slot), lambda way: self._by(start, way, paths, time), paths, least
        )

    def _out(self, ways: Sequence[Place], time: float) -> tuple[float, Place]:
        def arrival(way: Place) -> float:
            return self.lifts[way.lift].expect(way.level, FLOOR, time + paths.from_landing(way))

        paths = self.loaded
        return _soonest(ways, arrival, paths, time + self._ride(ways[0].level, FLOOR))

    def _by(self, start: Place, way: Place, paths: Paths, time: float) -> float:
        """The arrival at a place by the lift that it names."""
        landed = time + paths.to_landing(start, way.lift, way.level)
        if start.level != way.level:
            asked = landed - (self._handling.board + paths.climb[start.level][way.level])
            landed = self.lifts[way.lift].expect(start.level, way.level, asked)
        return landed + paths.from_landing(way)


def _soonest(
    ways: Sequence[Place], arrival: Callable[[Place], float], paths: Paths, least: float
) -> tuple[float, Place]:
    """The first arrival by some ways, which come by rising distance from their lifts.

    Each takes until `least`, and the drive from its lift on top, so the far ones need no trying. Of
    ways that tie, the first is taken.
    """
    best = arrival(ways[0]), ways[0]
    for way in ways[1:]:
        if least + paths.from_landing(way) >= best[0]:
            break
        if (time := arrival(way)) < best[0] - TIE:
            best = time, way
    return best


DISPATCHERS: dict[Dispatch, type[Oldest]] = {"oldest": Oldest, "quickest": Quickest}
