"""How long a job's steps take if a cell holds one shuttle at a time.

A *trip* leads from one place where the shuttle hinders nobody to the next: the floor, or a lane
that has no other shuttle. It is reserved whole, with its lift, at the first time at which it meets
no earlier reservation, and the shuttle waits for that time where it stands. No shuttle ever waits
for a trip that is not reserved yet, so there can be no deadlock.

Some jobs end in an aisle. Their trip goes on with a *retreat* into a lane, which is called off if
the shuttle gets on with its next job before another one needs the cell. So a shuttle that is alone
takes the same time as without traffic.
"""

from array import array
from collections.abc import Callable, Sequence
from functools import partial
from math import inf
from operator import methodcaller
from typing import NamedTuple

from sixway.fleet.clock import Clock, Steps
from sixway.fleet.driving import Driving, Moment
from sixway.fleet.lifts import LiftSchedule
from sixway.fleet.parking import Parking
from sixway.fleet.reservations import OFF_RACK, TICK, Reservations, Window
from sixway.fleet.tracks import LEG_COLUMNS, Tracks
from sixway.fleet.trip import Trip
from sixway.model.layout import NO_LANE
from sixway.model.paths import FLOOR, Place
from sixway.model.rack import Rack

Step = Callable[[Trip], None]


class _Halt(NamedTuple):
    """Where a shuttle stands, since when it holds that cell, and when it can set off again."""

    place: Place
    held_since: float
    ready: float


class _Retreat(NamedTuple):
    """Where a job ended, and what has to be undone if the shuttle stays there."""

    halt: _Halt
    windows: list[Window]
    recorded: int
    """The length of the shuttle's record of legs before the retreat."""


class _Plan(NamedTuple):
    """A trip at the time at which it fits."""

    halt: _Halt
    trip: Trip
    start: float
    done: float
    """When the job's steps are done."""
    unhindered: float
    """When they would be done if only the lift could keep the shuttle waiting."""
    awaited: int
    """The last cell that it had to wait for, or OFF_RACK if there was none."""
    retreat: _Retreat | None
    """It counts from the trip's start, and from the trip's first leg."""


class Traffic(Driving):
    """Collects a shuttle's steps until they make a trip, and then reserves that."""

    def __init__(self, rack: Rack, clock: Clock, starts: Sequence[Place]) -> None:
        super().__init__(rack, clock, starts)
        self._schedules = [LiftSchedule(self.loaded, clock.now) for _ in self.lifts]
        if rack.lift.carries == "shuttles":
            self.lifts = list(self._schedules)
        self._cells, self._parking = Reservations(), Parking(self.empty, len(starts))
        self._steps: list[list[Step]] = [[] for _ in starts]
        self._halts = [_Halt(start, clock.now, clock.now) for start in starts]
        self._retreats: dict[int, _Retreat] = {}
        self._began, self._legs, self._waits = clock.now, [array("d") for _ in starts], array("d")
        self._look_back = float(self.loaded.layout.travel_times().max())
        """A trip out of a lane may start before the present, but never by more than this."""
        for shuttle, halt in enumerate(self._halts):
            if halt.place.level != FLOOR:
                slot = next(self._parking.vacant(halt.place))
                self._parking.park(shuttle, self.empty.layout.lane.item(slot))
                self._halts[shuttle] = halt._replace(place=self.empty.place(slot))
                self._retreats[shuttle] = _Retreat(halt, [], 0)

    def stand(self, shuttle: int, seconds: float) -> None:
        if self._steps[shuttle]:
            self._steps[shuttle].append(methodcaller("stand", seconds))
        else:
            super().stand(shuttle, seconds)

    def drive(self, shuttle: int, goal: Place, loaded: bool) -> None:
        self._steps[shuttle].append(methodcaller("drive", goal, loaded))
        self.at[shuttle] = goal

    def drive_back(self, shuttle: int, way: Place) -> None:
        self._steps[shuttle].append(methodcaller("drive_back", way))
        self.at[shuttle] = self.loaded.landing(way.lift, way.level)

    def leave_lane(self, shuttle: int, slot: int, loaded: bool) -> Steps:
        if not loaded:
            self.drive(shuttle, self.empty.mouth(slot), loaded)
            yield from self.catch_up(shuttle)
            return
        # A unit cannot retreat under other pallets, so this drive is part of the next trip. That is
        # chosen at the same moment as without traffic, but may start as soon as the unit is loaded.
        lifted = self.clock.now + self.ahead[shuttle]
        yield from super().leave_lane(shuttle, slot, loaded)
        self.ahead[shuttle] = lifted - self.clock.now

    def ride(self, shuttle: int, lift: int, level: int, loaded: bool) -> Steps:
        self._steps[shuttle].append(methodcaller("take_lift", lift, level, loaded))
        self.at[shuttle] = self.loaded.landing(lift, level)
        if level == FLOOR:
            yield from self.catch_up(shuttle)

    def arrive(self, shuttle: int) -> Moment:
        if steps := self._steps[shuttle]:
            self._steps[shuttle] = []
            if self.ahead[shuttle] > 0:
                yield from super().catch_up(shuttle)
            self._clear_goal(shuttle)
            done = self._reserve(shuttle, steps, self.clock.now + self.ahead[shuttle])
            self.ahead[shuttle] = done - self.clock.now
        return self.clock.now + self.ahead[shuttle]

    def catch_up(self, shuttle: int) -> Steps:
        yield from self.arrive(shuttle)
        yield from super().catch_up(shuttle)

    def tracks(self) -> Tracks:
        """What the shuttles did. Call this once, after the last job."""
        end = max(self.clock.now, *(halt.ready for halt in self._halts))
        for legs, halt in zip(self._legs, self._halts, strict=True):
            cell = self._trip(halt).cell
            legs.extend((cell, cell, end, end, False))
        return Tracks.of(self.loaded.rack, self._began, self._legs, self._waits)

    def _clear_goal(self, shuttle: int) -> None:
        """If another shuttle is parked in the lane ahead, send it to the next lane or the floor."""
        paths, goal = self.empty, self.at[shuttle]
        if goal.level == FLOOR:
            return
        slot = paths.number(goal.cell, goal.level)
        other = self._parking.shuttle_in.get(paths.layout.lane.item(slot), shuttle)
        if other == shuttle:
            return
        steps: list[Step]
        if vacant := self._vacant(mouth := paths.mouth(slot)):
            steps = [methodcaller("drive", paths.place(vacant), False)]
            self.at[other] = paths.mouth(vacant)
        else:
            steps = [
                methodcaller("drive", paths.landing(mouth.lift, mouth.level), False),
                methodcaller("take_lift", mouth.lift, FLOOR, False),
            ]
            self.at[other] = paths.stations[mouth.lift]
        self._commit(other, self._choose(other, steps, self.clock.now)[0])

    def _vacant(self, near: Place, own: int | None = None) -> int | None:
        """The nearest slot to park in. A lane that another shuttle has yet to leave comes last."""
        is_clear = partial(self._cells.is_free, opens=self.clock.now, closes=inf)
        clear = next(filter(is_clear, self._parking.vacant(near, own)), None)
        return clear or next(self._parking.vacant(near, own), None)

    def _reserve(self, shuttle: int, steps: list[Step], due: float) -> float:
        """Reserve a job's trip, note the time that it loses, and return when its steps are done."""
        plan, unhindered = self._choose(shuttle, steps, due)
        if plan.done > unhindered + TICK:
            cell = plan.awaited or self._entry(plan)
            self._waits.extend((due, cell, plan.done - unhindered))
        self._commit(shuttle, plan)
        return plan.done

    @staticmethod
    def _entry(plan: _Plan) -> int:
        """The first cell of the rack that a trip drives to."""
        return next((leg[1] for leg in plan.trip.legs if leg[1] != OFF_RACK), plan.trip.cell)

    def _choose(self, shuttle: int, steps: list[Step], due: float) -> tuple[_Plan, float]:
        """The trip to take, and when its steps would be done if no shuttle were in the way.

        A shuttle whose last job ended in an aisle has reserved a retreat. That is called off if it
        can stay in the aisle, and either sets out at once or is done sooner than from the lane.
        """
        if (retreat := self._retreats.pop(shuttle, None)) is None:
            plan = self._plan(shuttle, self._halts[shuttle], steps, due)
            return plan, plan.unhindered
        given_up = self._cells.remove(retreat.windows)
        direct = self._plan(shuttle, retreat.halt, steps, due)
        cell, _, leaves = direct.trip.windows[0]
        can_stay = self._cells.is_free(cell, retreat.halt.held_since, direct.start + leaves)
        if not can_stay or direct.start > max(due, retreat.halt.ready):
            self._cells.add(given_up, -inf)
            plan = self._plan(shuttle, self._halts[shuttle], steps, due)
            if not can_stay or plan.done <= direct.done + TICK:
                return plan, direct.unhindered
            self._cells.remove(given_up)
        del self._legs[shuttle][retreat.recorded :]
        return direct, direct.unhindered

    def _plan(self, shuttle: int, halt: _Halt, steps: list[Step], due: float) -> _Plan:
        """Join the steps and any retreat into a trip, and find its first gap from `due` on."""
        trip, retreat = self._trip(halt), None
        for step in steps:
            step(trip)
        seconds = trip.seconds
        if trip.cell != OFF_RACK and trip.lane == NO_LANE:
            ended, left = _Halt(trip.place, trip.held_since, seconds), len(trip.windows)
            recorded, vacant = len(trip.legs), self._vacant(trip.place, shuttle)
            assert vacant, "a shuttle that is on a level has a lane to park in"
            trip.drive(self.empty.place(vacant), False)
            retreat = _Retreat(ended, trip.windows[left:], recorded)

        route, awaited = trip.route, OFF_RACK
        unhindered = self._with_lift(trip, due, due)
        start = self._with_lift(trip, due, max(unhindered, halt.ready))
        while (gap := self._cells.first_gap(route, start))[1] != OFF_RACK:
            start, awaited = self._with_lift(trip, due, gap[0]), gap[1]
        return _Plan(halt, trip, start, start + seconds, unhindered + seconds, awaited, retreat)

    def _with_lift(self, trip: Trip, due: float, start: float) -> float:
        """The first time from `start` on at which a trip can set out and find its lift ready."""
        if trip.ride is None:
            return start
        lift, here, there, after = trip.ride
        boarding = self._schedules[lift].first_boarding(here, there, due + after, start + after)
        return max(start, boarding - after)

    def _commit(self, shuttle: int, plan: _Plan) -> None:
        """Reserve a plan's cells and its lift, record its legs, and note where it halts."""
        trip, start, held_since = plan.trip, plan.start, plan.halt.held_since
        windows = [(cell, start + opens, start + closes) for cell, opens, closes in trip.windows]
        if windows:
            windows[0] = windows[0][0], held_since, windows[0][2]
            held_since = start + trip.held_since
        self._cells.add(windows, forget=self.clock.now - self._look_back)
        if trip.ride:
            lift, here, there, after = trip.ride
            self._schedules[lift].reserve(shuttle, here, there, start + after)
        legs = self._legs[shuttle]
        if plan.retreat:
            (place, since, _), own, recorded = plan.retreat
            self._retreats[shuttle] = _Retreat(
                _Halt(place, start + since, plan.done),
                windows[-len(own) :],
                len(legs) + recorded * len(LEG_COLUMNS),
            )
        for first, last, leaves, arrives, loaded in trip.legs:
            legs.extend((first, last, start + leaves, start + arrives, loaded))
        self._halts[shuttle] = _Halt(trip.place, held_since, start + trip.seconds)
        self._parking.park(shuttle, trip.lane)

    def _trip(self, halt: _Halt) -> Trip:
        return Trip(self.loaded, self.empty, halt.place)
