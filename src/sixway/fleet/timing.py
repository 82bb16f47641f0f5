"""A fleet at work: when each job can start, and the steps that it takes."""

from array import array
from collections import defaultdict, deque
from collections.abc import Iterator, MutableSequence, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats, Ints
from sixway.base.progress import Progress, silent
from sixway.fleet.buffers import Buffers
from sixway.fleet.clock import Clock, Steps
from sixway.fleet.dispatch import DISPATCHERS, Dispatch
from sixway.fleet.driving import Driving
from sixway.fleet.lifts import NO_SHUTTLE, ride_table
from sixway.fleet.tracks import Tracks
from sixway.fleet.traffic import Traffic
from sixway.fleet.zones import zones_of
from sixway.inventory.moves import IN, LIFT_OUT, OPENING, OUT, SET_DOWN, Move
from sixway.model.paths import FLOOR, Paths, Place
from sixway.model.rack import Rack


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
    """The lift by which the unit came in or left, counted from 1. It is 0 if it stayed inside."""
    rides: pd.DataFrame
    """RIDE_COLUMNS of each ride in a lift. It starts as the lift sets out to fetch its load."""
    tracks: Tracks | None
    """None without traffic."""


def time_moves(
    moves: Sequence[Move],
    rack: Rack,
    shuttles: int,
    progress: Progress = silent,
    dispatch: Dispatch = "oldest",
    traffic: bool = False,
) -> Timing:
    """Carry out `moves`, which are in the order of booking.

    There can be no deadlock, since a job waits only for older jobs of its lanes and its buffer,
    and holds one lift at a time. The module `traffic` says why that adds none.
    """
    fleet = _Fleet(moves, rack, shuttles, dispatch, traffic)
    fleet.run(progress)
    start, at_slot, done, free = (np.array(times) for times in fleet.times)
    served_by, by_lift, driving = np.array(fleet.served_by), np.array(fleet.by_lift), fleet.driving
    tracks = driving.tracks() if isinstance(driving, Traffic) else None
    return Timing(start, at_slot, done, free, served_by, by_lift, ride_table(driving.lifts), tracks)


class _Times(NamedTuple):
    start: MutableSequence[float]
    at_slot: MutableSequence[float]
    done: MutableSequence[float]
    free: MutableSequence[float]


class _Fleet:
    """The state of one run. A job is the index of its move.

    A relocation is one job with two moves: its lift-out, and the set-down that follows it. One
    that leaves its shuttle's zone is two jobs instead: out to a station, and in from there.
    """

    def __init__(
        self, moves: Sequence[Move], rack: Rack, shuttles: int, dispatch: Dispatch, traffic: bool
    ) -> None:
        self.paths, self.handling = Paths.of(rack), rack.handling
        self.lifts_carry_pallets = rack.lift.carries == "pallets"
        self.clock = Clock(moves[0].booked if moves else 0.0)
        self.zones = zones_of(rack, shuttles, traffic=traffic)
        self.driving = (Traffic if traffic else Driving)(rack, self.clock, self.zones.starts)

        self.lane_of: list[int] = self.paths.layout.lane.tolist()
        self.lane_queues: dict[int, deque[int]] = defaultdict(deque)
        self.awaited = bytearray(len(moves))
        """By job, how many lanes it still waits for, and 1 more if its unit is not there yet."""
        self.buffers_in, self.buffers_out = Buffers(rack.lift.buffer), Buffers(rack.lift.buffer)
        self.in_buffer: dict[int, Place] = {}
        self.in_transit: set[int] = set()
        """The put-aways whose unit has yet to come down from another zone."""
        self.moves = list(self._within_zones(moves)) if self.zones.number > 1 else moves

        self.idle: list[set[int]] = [set() for _ in range(self.zones.number)]
        for shuttle, zone in enumerate(self.zones.of_shuttle):
            self.idle[zone].add(shuttle)
        rule = partial(DISPATCHERS[dispatch], self.moves, self.driving, self.in_buffer)
        self.dispatchers = [rule() for _ in self.idle]

        ordered = [move.ordered for move in moves]
        self.times = _Times(*(array("d", ordered) for _ in _Times._fields))
        self.served_by, self.by_lift = [0] * len(moves), [0] * len(moves)

    def run(self, progress: Progress) -> None:
        self.clock.begin(self._release_jobs(progress))
        self.clock.run()

    def _zone(self, move: Move) -> int:
        return self.zones.of_lane[self.lane_of[move.slot]]

    def _within_zones(self, moves: Sequence[Move]) -> Iterator[Move]:
        for job, move in enumerate(moves):
            if move.direction == LIFT_OUT and self._zone(move) != self._zone(moves[job + 1]):
                self.in_transit.add(job + 1)
                yield move._replace(direction=OUT)
            else:
                yield move._replace(direction=IN) if job in self.in_transit else move

    # When a job can start.

    def _release_jobs(self, progress: Progress) -> Steps:
        """Queue each job at its lanes as it is booked."""
        for job, move in enumerate(self.moves):
            if job % 4096 == 0:
                progress(job / len(self.moves))
            if move.direction in (OPENING, SET_DOWN):
                continue
            if move.booked > self.clock.now:
                yield move.booked
            for own in self.moves[job : job + (2 if move.direction == LIFT_OUT else 1)]:
                queue = self.lane_queues[self.lane_of[own.slot]]
                self.awaited[job] += bool(queue)
                queue.append(job)
            zone = self._zone(move)
            if self.lifts_carry_pallets and move.direction == IN:
                self.awaited[job] += 1
                ways = self.dispatchers[zone].ways_in(self.paths.place(move.slot))
                self.buffers_in.ask(ways, partial(self._claim_in, job))
            elif not self.awaited[job]:
                self.dispatchers[zone].offer(job)
            self._dispatch(zone)

    def _one_less_to_await(self, job: int) -> None:
        self.awaited[job] -= 1
        if not self.awaited[job]:
            self.dispatchers[self._zone(self.moves[job])].offer(job)

    def _release_lane(self, slot: int) -> None:
        queue = self.lane_queues[self.lane_of[slot]]
        queue.popleft()
        if queue:
            self._one_less_to_await(queue[0])

    def _dispatch(self, zone: int) -> None:
        """Give jobs that can start to idle shuttles, while there are both."""
        dispatcher, idle = self.dispatchers[zone], self.idle[zone]
        while dispatcher.waiting and idle:
            job, shuttle = dispatcher.choose(idle)
            idle.remove(shuttle)
            self.clock.begin(self._carry_out(job, shuttle))

    def _finish(self, job: int, shuttle: int) -> Steps:
        if self.lifts_carry_pallets:
            yield self.clock.now  # so that a unit which comes up at this very moment is seen
        self.times.free[job], zone = self.clock.now, self.zones.of_shuttle[shuttle]
        self.idle[zone].add(shuttle)
        self._dispatch(zone)

    # A shuttle's part of a job.

    def _carry_out(self, job: int, shuttle: int) -> Steps:
        move, zone = self.moves[job], self.zones.of_shuttle[shuttle]
        self.times.start[job], self.served_by[job] = self.clock.now, shuttle + 1
        start, slot = self.driving.at[shuttle], self.paths.place(move.slot)
        dispatcher = self.dispatchers[zone]
        if move.direction == IN:
            way = self.in_buffer.get(job) or dispatcher.way_in(start, slot)
            level = way.level if self.lifts_carry_pallets else FLOOR
            self.by_lift[job] = way.lift + 1
            yield from self._approach(shuttle, self.paths.landing(way.lift, level), loaded=False)
            self.driving.stand(shuttle, self.handling.load)
            yield from self._set_down(job, shuttle, way)
            return
        yield from self._approach(
            shuttle, dispatcher.way_to(start, slot, self.driving.empty), False
        )
        self.times.at_slot[job] = yield from self.driving.arrive(shuttle)
        self.driving.stand(shuttle, self.handling.load)
        if move.direction == LIFT_OUT:
            yield from self._relocate(job, shuttle)
        elif self.lifts_carry_pallets:
            yield from self.driving.catch_up(shuttle)
            self.buffers_out.ask(dispatcher.ways_out(slot), partial(self._claim_out, job, shuttle))
        else:
            yield from self._deliver(job, shuttle, slot)

    def _set_down(self, job: int, shuttle: int, way: Place) -> Steps:
        slot = self.moves[job].slot
        yield from self._approach(shuttle, way, loaded=True)
        self.times.at_slot[job] = at_slot = yield from self.driving.arrive(shuttle)
        self.times.done[job] = at_slot + self.handling.unload
        if job in self.in_buffer:
            self.clock.begin(self._empty_buffer(job, at_slot - self.paths.from_landing(way)))
        self.driving.stand(shuttle, self.handling.unload)
        yield from self.driving.leave_lane(shuttle, slot, loaded=False)
        self._release_lane(slot)
        yield from self._finish(job, shuttle)

    def _take_out_of_lane(self, job: int, shuttle: int) -> Steps:
        yield from self.driving.leave_lane(shuttle, self.moves[job].slot, loaded=True)
        self._release_lane(self.moves[job].slot)
        self._dispatch(self.zones.of_shuttle[shuttle])

    def _relocate(self, job: int, shuttle: int) -> Steps:
        yield from self._take_out_of_lane(job, shuttle)
        times, dispatcher = self.times, self.dispatchers[self.zones.of_shuttle[shuttle]]
        times.done[job] = times.free[job] = times.start[job + 1] = self.clock.now
        self.served_by[job + 1], goal = shuttle + 1, self.paths.place(self.moves[job + 1].slot)
        way = dispatcher.way_to(self.driving.at[shuttle], goal, self.paths)
        yield from self._set_down(job + 1, shuttle, way)

    def _deliver(self, job: int, shuttle: int, slot: Place) -> Steps:
        """Take a unit to a lift, ride down with it and unload."""
        driving, dispatcher = self.driving, self.dispatchers[self.zones.of_shuttle[shuttle]]
        yield from self._take_out_of_lane(job, shuttle)
        lifted = self.times.at_slot[job] + self.handling.load
        way = dispatcher.way_out(dispatcher.ways_out(slot), lifted)
        driving.drive_back(shuttle, way)
        yield from driving.ride(shuttle, way.lift, FLOOR, loaded=True)
        driving.stand(shuttle, self.handling.unload)
        yield from driving.catch_up(shuttle)
        self.times.done[job], self.by_lift[job] = self.clock.now, way.lift + 1
        yield from self._finish(job, shuttle)

    def _approach(self, shuttle: int, goal: Place, loaded: bool) -> Steps:
        """Ride the lifts that lead to the goal's level, and drive to it."""
        driving, at = self.driving, self.driving.at
        rides = [(at[shuttle].lift, FLOOR)] if self.paths.cut_off(at[shuttle], goal) else []
        for lift, level in (*rides, (goal.lift, goal.level)):
            if level != at[shuttle].level:
                driving.drive(shuttle, self.paths.landing(lift, at[shuttle].level), loaded)
                yield from driving.ride(shuttle, lift, level, loaded)
        driving.drive(shuttle, goal, loaded)

    # A unit's way through a lift for pallets. It sets out once it has a place in the buffer.

    def _claim_in(self, job: int, ways: Sequence[Place]) -> Place:
        way = self.in_buffer[job] = self.dispatchers[self._zone(self.moves[job])].way_up(ways)
        if job not in self.in_transit:
            self._send_up(job)
        return way

    def _send_up(self, job: int) -> None:
        way = self.in_buffer[job]
        end = self.driving.lifts[way.lift].ride(NO_SHUTTLE, FLOOR, way.level, self.clock.now)
        self.clock.begin(self._reach_buffer(job, end))

    def _reach_buffer(self, job: int, time: float) -> Steps:
        yield time
        self._one_less_to_await(job)
        self._dispatch(self._zone(self.moves[job]))

    def _empty_buffer(self, job: int, time: float) -> Steps:
        yield max(time, self.clock.now)
        self.buffers_in.give_up(self.in_buffer.pop(job))

    def _claim_out(self, job: int, shuttle: int, ways: Sequence[Place]) -> Place:
        way = self.dispatchers[self.zones.of_shuttle[shuttle]].way_out(ways, self.clock.now)
        self.clock.begin(self._hand_over(job, shuttle, way))
        return way

    def _hand_over(self, job: int, shuttle: int, way: Place) -> Steps:
        """Set a unit down in the buffer, from where the lift takes it to the station."""
        driving, lift = self.driving, self.driving.lifts[way.lift]
        yield from self._take_out_of_lane(job, shuttle)
        driving.drive_back(shuttle, way)
        driving.stand(shuttle, self.handling.unload)
        yield from driving.catch_up(shuttle)
        end = lift.ride(NO_SHUTTLE, way.level, FLOOR, self.clock.now)
        self.times.done[job], self.by_lift[job] = end, way.lift + 1
        yield from self._finish(job, shuttle)
        yield end - (lift.climb[way.level][FLOOR] + self.handling.board / 2)
        self.buffers_out.give_up(way)
        yield end
        if job + 1 in self.in_transit:
            self.in_transit.remove(job + 1)
            if job + 1 in self.in_buffer:
                self._send_up(job + 1)
