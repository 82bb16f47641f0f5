"""How long a job's steps take if shuttles pass through each other, and wait only for lifts."""

from collections.abc import Generator, Sequence

from sixway.fleet.clock import Clock, Steps
from sixway.fleet.lifts import LiftQueue
from sixway.model.paths import Paths, Place
from sixway.model.rack import Rack

Moment = Generator[float, None, float]
"""Steps that return a time."""


class Driving:
    """The steps that every job is made of.

    Steps that nothing can delay are added up, and waited for at once. So a shuttle's place in `at`
    is where it will be after them, and `ahead` holds the seconds until then.
    """

    def __init__(self, rack: Rack, clock: Clock, starts: Sequence[Place]) -> None:
        self.clock, self.at, self.ahead = clock, list(starts), [0.0] * len(starts)
        self.loaded, self.empty = Paths.of(rack), Paths.of(rack, loaded=False)
        self.lifts = [LiftQueue(self.loaded, clock.now) for _ in self.loaded.stations]

    def stand(self, shuttle: int, seconds: float) -> None:
        """Load or unload."""
        self.ahead[shuttle] += seconds

    def drive(self, shuttle: int, goal: Place, loaded: bool) -> None:
        """Drive to a place on the same level."""
        paths = self.loaded if loaded else self.empty
        self.ahead[shuttle] += paths.drive(self.at[shuttle], goal.cell)
        self.at[shuttle] = goal

    def drive_back(self, shuttle: int, way: Place) -> None:
        """From a lane's mouth, drive the rest of a lift's route to the slot backwards."""
        in_the_lane = self.loaded.drive(self.at[shuttle], way.cell)
        self.ahead[shuttle] += max(0.0, self.loaded.from_landing(way) - in_the_lane)
        self.at[shuttle] = self.loaded.landing(way.lift, way.level)

    def leave_lane(self, shuttle: int, slot: int, loaded: bool) -> Steps:
        """Drive from a slot to its lane's mouth, and wait until the shuttle is there."""
        paths, mouth = self.loaded if loaded else self.empty, self.loaded.mouth(slot)
        self.ahead[shuttle] += paths.drive(mouth, self.at[shuttle].cell)
        self.at[shuttle] = mouth
        return self.catch_up(shuttle)

    def ride(self, shuttle: int, lift: int, level: int, loaded: bool) -> Steps:
        """Ask for the lift at which the shuttle stands, and ride it to a level."""
        car = self.lifts[lift]
        if self.ahead[shuttle]:
            car.coming += 1
            yield from self.catch_up(shuttle)
            car.coming -= 1
        yield car.ride(shuttle, self.at[shuttle].level, level, self.clock.now)
        self.at[shuttle] = self.loaded.landing(lift, level)

    def arrive(self, shuttle: int) -> Moment:
        """Return when the steps so far will be done."""
        yield from ()  # nothing has to be waited for here, but in traffic it has
        return self.clock.now + self.ahead[shuttle]

    def catch_up(self, shuttle: int) -> Steps:
        """Wait until the steps so far are done."""
        yield self.clock.now + self.ahead[shuttle]
        self.ahead[shuttle] = 0.0
