"""Which shuttles serve which lanes, and where they start."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from sixway.base.errors import InputError
from sixway.base.wording import counted
from sixway.fleet.parking import entrances
from sixway.model.paths import Paths, Place
from sixway.model.rack import Rack


class NoRoomForTraffic(InputError):
    """The fleet could work in this rack only if its shuttles passed through each other."""

    def __init__(self, cause: str) -> None:
        super().__init__(f"{cause}. With --no-traffic, shuttles pass through each other")
        self.cause = cause


class Zones(NamedTuple):
    """A zone is a part of the rack with shuttles of its own.

    If the lifts carry shuttles, the whole rack is one zone. Otherwise each level is one, or
    several if it has parts that no aisle joins.
    """

    number: int
    of_lane: list[int]
    """By the layout's lane."""
    of_shuttle: list[int]
    starts: list[Place]


def zones_of(rack: Rack, shuttles: int, *, traffic: bool) -> Zones:
    """Share a fleet out among the zones. Raises an InputError if it does not suit the rack."""
    paths = Paths.of(rack)
    of_lane, stations = [0] * len(paths.layout.mouth), paths.stations
    if traffic and not rack.lanes and 1 not in rack.aisle_rows:
        raise NoRoomForTraffic("traffic needs an aisle to drive in: add 1 to the rack's aisle_rows")
    if rack.lift.carries == "shuttles":
        return Zones(
            1, of_lane, [0] * shuttles, [stations[n % len(stations)] for n in range(shuttles)]
        )

    numbers: dict[tuple[Place, ...], int] = {}  # a zone is known by its lifts' cells
    lanes: Counter[int] = Counter()
    for slot in entrances(paths).tolist():
        ways = paths.ways(paths.mouth(slot))
        landings = tuple(sorted(paths.landing(way.lift, way.level) for way in ways))
        of_lane[paths.layout.lane[slot]] = zone = numbers.setdefault(landings, len(numbers))
        lanes[zone] += 1
    landings_of = list(numbers)
    if shuttles < len(numbers):
        levels = len({own[0].level for own in landings_of})
        parts = "level" if levels == len(numbers) else "separate part"
        raise InputError(
            f"the lifts carry pallets, so shuttles cannot change levels, and the rack's "
            f"{counted(len(numbers), parts)} need at least {len(numbers)} shuttles, not {shuttles}"
        )

    # Each zone gets one, and each further shuttle goes where it has the most lanes to itself.
    of_shuttle, starts, fleets = [], [], np.zeros(len(numbers), int)
    sizes = np.array([lanes[zone] for zone in range(len(numbers))])
    for shuttle in range(shuttles if numbers else 0):
        zone = shuttle if shuttle < len(numbers) else int((sizes / (fleets + 1)).argmax())
        of_shuttle.append(zone)
        starts.append(landings_of[zone][fleets[zone] % len(landings_of[zone])])
        fleets[zone] += 1
        if traffic and fleets[zone] >= max(sizes[zone], 2):
            raise NoRoomForTraffic(
                f"this rack has room for {counted(shuttle, 'shuttle')} in traffic, not {shuttles}: "
                f"each needs a lane to wait in, and one lane of level {starts[-1].level} must stay "
                "free so that they can make way for each other"
            )
    return Zones(len(numbers), of_lane, of_shuttle, starts)
