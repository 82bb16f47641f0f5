"""Shuttles, lifts and lanes as queued resources: when each move starts and ends.

A job is a generator that yields the time at which it goes on. That needs only a heap. With the
events and resources of a library such as SimPy, the fleet would take most of a simulation's time.
"""

import heapq
from array import array
from collections import defaultdict, deque
from collections.abc import Generator, MutableSequence, Sequence
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.arrays import Floats, Ints
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.model.paths import FLOOR, Paths, Place
from sixway.model.rack import Rack
from sixway.progress import Progress, silent
from sixway.simulation.dispatch import DISPATCHERS, Dispatch, LiftQueue

Steps = Generator[float, None, None]
Approach = Generator[float, None, float]
RIDE_COLUMNS = ("lift", "shuttle", "start", "end", "from_level", "to_level")


@dataclass(frozen=True, eq=False)
class Timing:
    """By move, in seconds on the orders' clock. Opening stock has its own time, and shuttle 0."""

    start: Floats
    at_slot: Floats
    done: Floats
    free: Floats
    """When the shuttle is free again: after setting a unit down, it has to leave the lane."""
    shuttle: Ints
    lift: Ints
    """The lift by which the unit came in or left, counted from 1. It is 0 for other moves."""
    rides: pd.DataFrame
    """RIDE_COLUMNS of each ride in a lift. It starts as the lift sets out to fetch the shuttle."""


def time_moves(
    moves: Sequence[Move],
    rack: Rack,
    shuttles: int,
    progress: Progress = silent,
    dispatch: Dispatch = "oldest",
) -> Timing:
    """Carry out `moves`, which are in the order of booking.

    There can be no deadlock, since a job waits only for older jobs of its lanes, and holds one
    lift at a time.
    """
    fleet = _Fleet(moves, rack, shuttles, dispatch)
    fleet.run(progress)
    start, at_slot, done, free = (np.array(times) for times in fleet.times)
    rides = pd.DataFrame(np.reshape(fleet.rides, (-1, 6)), columns=RIDE_COLUMNS)
    rides = rides.astype({name: int for name in RIDE_COLUMNS if name not in ("start", "end")})
    return Timing(
        start, at_slot, done, free, np.array(fleet.served_by), np.array(fleet.by_lift), rides
    )


class _Times(NamedTuple):
    start: MutableSequence[float]
    at_slot: MutableSequence[float]
    done: MutableSequence[float]
    free: MutableSequence[float]


class _Fleet:
    """The state of one run. A job is the index of its move.

    A relocation is one job with two moves: its lift-out, and the set-down that follows it.
    """

    def __init__(
        self, moves: Sequence[Move], rack: Rack, shuttles: int, dispatch: Dispatch
    ) -> None:
        self.moves, self.handling = moves, rack.handling
        self.paths = paths = Paths.of(rack)
        self.empty = Paths.of(rack, loaded=False)
        self.now = moves[0].booked if moves else 0.0
        self.agenda: list[tuple[float, int, Steps]] = []  # a heap, the earliest first
        self.tickets = count()  # of those that go on at the same time, the first to wait is first
        self.lifts = [LiftQueue(self.now) for _ in paths.stations]
        self.at = [paths.stations[shuttle % len(self.lifts)] for shuttle in range(shuttles)]
        self.idle = set(range(shuttles))

        self.lane_of: list[int] = paths.layout.lane.tolist()
        self.lane_queues: dict[int, deque[int]] = defaultdict(deque)
        self.lanes_awaited = bytearray(len(moves))
        self.dispatcher = DISPATCHERS[dispatch](moves, rack, self.at, self.lifts)

        ordered = [move.ordered for move in moves]
        self.times = _Times(*(array("d", ordered) for _ in _Times._fields))
        self.served_by, self.by_lift = [0] * len(moves), [0] * len(moves)
        self.rides = array("d")

    def run(self, progress: Progress) -> None:
        """Let whatever is due next go on, until nothing is left."""
        agenda, tickets = self.agenda, self.tickets
        self._begin(self._release_jobs(progress))
        while agenda:
            self.now, _, steps = heapq.heappop(agenda)
            if (then := next(steps, None)) is not None:
                heapq.heappush(agenda, (then, next(tickets), steps))

    def _begin(self, steps: Steps) -> None:
        heapq.heappush(self.agenda, (self.now, next(self.tickets), steps))

    def _release_jobs(self, progress: Progress) -> Steps:
        """Queue each job at its lanes as it is booked."""
        for job, move in enumerate(self.moves):
            if job % 4096 == 0:
                progress(job / len(self.moves))
            if move.direction in (OPENING, SET_DOWN):
                continue
            if move.booked > self.now:
                yield move.booked
            for own in self.moves[job : job + (2 if move.direction == LIFT_OUT else 1)]:
                queue = self.lane_queues[self.lane_of[own.slot]]
                self.lanes_awaited[job] += bool(queue)
                queue.append(job)
            self._offer(job)
            self._dispatch()

    def _offer(self, job: int) -> None:
        """Let a job start if it is first in the queue of each of its lanes."""
        if not self.lanes_awaited[job]:
            self.dispatcher.offer(job)

    def _leave_lane(self, slot: int) -> None:
        queue = self.lane_queues[self.lane_of[slot]]
        queue.popleft()
        if queue:
            self.lanes_awaited[queue[0]] -= 1
            self._offer(queue[0])

    def _dispatch(self) -> None:
        """Give jobs that can start to idle shuttles, while there are both."""
        while self.dispatcher.waiting and self.idle:
            job, shuttle = self.dispatcher.choose(self.idle, self.now)
            self.idle.remove(shuttle)
            self._begin(self._carry_out(job, shuttle))

    def _carry_out(self, job: int, shuttle: int) -> Steps:
        times, direction = self.times, self.moves[job].direction
        times.start[job], self.served_by[job] = self.now, shuttle + 1
        if direction == IN:
            slot = self.paths.place(self.moves[job].slot)
            way = self.dispatcher.way_in(self.at[shuttle], slot, self.now)
            station, self.by_lift[job] = self.paths.stations[way.lift], way.lift + 1
            drive = yield from self._approach(shuttle, station, self.empty)
            self.at[shuttle] = station
            yield from self._set_down(job, shuttle, way, after=drive + self.handling.load)
        elif direction == OUT:
            yield from self._pick_up(job, shuttle)
            yield from self._deliver(job, shuttle)
        else:
            yield from self._pick_up(job, shuttle)
            times.done[job] = times.free[job] = times.start[job + 1] = self.now
            job += 1
            self.served_by[job] = shuttle + 1
            yield from self._set_down(job, shuttle, self._way_to(job, shuttle, self.paths))
        times.free[job] = self.now
        self.idle.add(shuttle)
        self._dispatch()

    def _way_to(self, job: int, shuttle: int, paths: Paths) -> Place:
        slot = paths.place(self.moves[job].slot)
        return self.dispatcher.way_to(self.at[shuttle], slot, paths, self.now)

    def _pick_up(self, job: int, shuttle: int) -> Steps:
        way = self._way_to(job, shuttle, self.empty)
        yield from self._visit(job, shuttle, way, loading=True)
        self._dispatch()

    def _set_down(self, job: int, shuttle: int, way: Place, after: float = 0.0) -> Steps:
        yield from self._visit(job, shuttle, way, loading=False, after=after)
        self.times.done[job] = self.times.at_slot[job] + self.handling.unload

    def _visit(
        self, job: int, shuttle: int, place: Place, *, loading: bool, after: float = 0.0
    ) -> Steps:
        """Go to the job's slot by the lift of `place`, load or unload, and leave the lane."""
        there, back = (self.empty, self.paths) if loading else (self.paths, self.empty)
        handling = self.handling.load if loading else self.handling.unload
        slot = self.moves[job].slot
        mouth = self.paths.mouth(slot)
        drive = yield from self._approach(shuttle, place, there, after)
        self.times.at_slot[job] = self.now + drive
        yield self.now + (drive + handling + back.drive(mouth, place.cell))
        self.at[shuttle] = mouth
        self._leave_lane(slot)

    def _deliver(self, job: int, shuttle: int) -> Steps:
        """Drive the rest of a lift's route to the slot backwards, ride down and unload."""
        paths, place = self.paths, self.paths.place(self.moves[job].slot)
        in_the_lane = paths.drive(self.at[shuttle], place.cell)
        place = self.dispatcher.way_out(place, self.now - in_the_lane)
        rest = max(0.0, paths.from_landing(place) - in_the_lane)
        self.by_lift[job] = place.lift + 1
        yield from self._ride(shuttle, place.lift, FLOOR, after=rest)
        yield self.now + self.handling.unload
        self.times.done[job] = self.now

    def _approach(self, shuttle: int, goal: Place, paths: Paths, after: float = 0.0) -> Approach:
        """Ride the lifts that lead to the goal's level, and return the seconds still to drive.

        `after` is the seconds that the shuttle needs before it can set off. Such delays are added
        up and waited for at once, which keeps the agenda short.
        """
        at = self.at
        rides = [(at[shuttle].lift, FLOOR)] if paths.cut_off(at[shuttle], goal) else []
        for lift, level in (*rides, (goal.lift, goal.level)):
            if level != at[shuttle].level:
                after += paths.drive(at[shuttle], paths.stations[lift].cell)
                yield from self._ride(shuttle, lift, level, after)
                after = 0.0
        return after + paths.drive(at[shuttle], goal.cell)

    def _ride(self, shuttle: int, lift: int, level: int, after: float) -> Steps:
        """Ask for a lift `after` some seconds. It serves the shuttles in the order of asking."""
        climb, here, car = self.paths.climb, self.at[shuttle].level, self.lifts[lift]
        if after:
            car.coming += 1
            yield self.now + after
            car.coming -= 1
        start = max(self.now, car.free)
        end = start + (climb[car.level][here] + self.handling.board + climb[here][level])
        car.free, car.level = end, level
        yield end
        self.at[shuttle] = self.paths.landing(lift, level)
        self.rides.extend((lift + 1, shuttle + 1, start, end, here, level))
