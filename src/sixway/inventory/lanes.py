"""The lanes that a policy chooses between."""

from bisect import bisect_left
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from sixway.base.arrays import Bools, Cells, Floats, Ints
from sixway.model.layout import NO_LANE, Kind, Layout
from sixway.model.paths import FLOOR, Paths, Place
from sixway.model.rack import Rack


@dataclass(frozen=True, eq=False)
class Lanes:
    """A rack's lanes, numbered from 0 by rising travel time. Lanes that tie alternate by lift.

    A lane ends before its first blocked slot. In a rack without `lanes` every slot counts as
    reachable, so each is a lane of its own.
    """

    rack: Rack
    size: Ints
    travel: Floats
    """The mean travel time T of each lane's slots."""
    level: Ints
    lift: Ints
    """The lift that serves each lane. Lifts and levels both count from 1 here."""
    limit: Floats
    """The heaviest unit that each lane bears."""
    clearance: Floats
    """The tallest unit that each lane takes."""
    number: Ints
    """Each lane's number in the rack's Layout, which counts level by level."""
    start: Ints
    cells: Cells
    """Lane k has the slots cells[start[k] : start[k] + size[k]], from its mouth inwards."""
    of_slot: Ints
    """By cell number: its lane, also for a slot behind the lane's end; else NO_LANE."""
    depth: Ints
    """By cell number: 1 at the lane's mouth. Behind the lane's end it is above the lane's size."""

    @staticmethod
    @lru_cache(maxsize=8)
    def of(rack: Rack) -> "Lanes":
        """A rack's lanes. Their arrays are shared, and must not be changed."""
        layout = Layout.of(rack)
        cells, bounds = layout.in_lanes, layout.start
        if not rack.lanes:
            cells = (np.flatnonzero(layout.kind[1:] == Kind.SLOT) + 1).astype(np.int32)
            bounds = np.arange(len(cells) + 1)
        start, length = bounds[:-1], np.diff(bounds)
        lane = np.arange(len(start)).repeat(length)
        depth = np.arange(len(cells)) - start[lane] + 1

        size, blocked = length.copy(), np.isin(cells, rack.blocked_slots)
        np.minimum.at(size, lane[blocked], depth[blocked] - 1)
        time = np.where(depth <= size[lane], layout.travel_times()[cells], 0.0)
        travel = (np.bincount(lane, time, len(size)) / size.clip(min=1)).round(9)
        lift = layout.lift[cells[start]].astype(np.int64) + 1
        kept = np.flatnonzero(size)
        kept = kept[_nearest_first(travel[kept], lift[kept])]

        renumbered = np.full(len(size), NO_LANE)
        renumbered[kept] = np.arange(len(kept))
        of_slot, by_cell = np.full(rack.cells + 1, NO_LANE), np.zeros(rack.cells + 1, np.int64)
        of_slot[cells], by_cell[cells] = renumbered[lane], depth
        level = rack.coordinates(cells[start[kept]])[2]
        return Lanes(
            rack=rack,
            size=size[kept],
            travel=travel[kept],
            level=level,
            lift=lift[kept],
            limit=rack.unit_limits[level - 1],
            clearance=rack.clearances[level - 1],
            number=layout.lane[cells[start[kept]]].astype(np.int64),
            start=start[kept],
            cells=cells,
            of_slot=of_slot,
            depth=by_cell,
        )

    def __len__(self) -> int:
        return len(self.size)

    def take(self, weight: float, height: float = 0.0) -> Bools:
        """Whether each lane bears a unit and is high enough for it. The array is shared."""
        return _take(self, bisect_left(self._limits, weight), bisect_left(self._clearances, height))

    def needs(self, weight: float, height: float) -> tuple[float, float]:
        """What a lane must take for a new unit. Where a figure is 0, that is the most there is."""
        rack = self.rack
        return weight or max(rack.max_unit_weight or [0.0]), height or max(
            rack.max_unit_height or [0.0]
        )

    @cached_property
    def _limits(self) -> list[float]:
        return [*np.unique(self.limit).tolist(), np.inf]

    @cached_property
    def _clearances(self) -> list[float]:
        return [*np.unique(self.clearance).tolist(), np.inf]

    @cached_property
    def slots(self) -> list[list[int]]:
        """Each lane's slots, from its mouth inwards."""
        cells, ends = self.cells.tolist(), (self.start + self.size).tolist()
        return [cells[start:end] for start, end in zip(self.start.tolist(), ends, strict=True)]

    @cached_property
    def by_depth(self) -> Ints:
        """The slots as [depth − 1, lane], with 0 where a lane has ended."""
        depth = np.arange(self.size.max(initial=0))[:, np.newaxis]
        cells = self.cells[self.start + np.minimum(depth, self.size - 1)]
        return np.where(depth < self.size, cells, 0).astype(np.int64)

    @cached_property
    def mean_travel(self) -> float:
        """Over all lanes."""
        return float(self.travel.mean())

    @cached_property
    def closed_slots(self) -> int:
        """The slots that are blocked, or to which a blocked cell bars the way."""
        return int(np.sum(Layout.of(self.rack).kind_as_built[1:] == Kind.SLOT) - self.size.sum())

    @cached_property
    def differ_in_depth(self) -> bool:
        """Whether some lanes are deeper than others."""
        return bool(len(self) and np.ptp(self.size) > 0)

    @cached_property
    def slots_up_to(self) -> Ints:
        """For each lane, the number of slots in it and in all nearer lanes."""
        return self.size.cumsum()

    def trips_from(self, slot: int) -> Floats:
        """The seconds that a loaded shuttle takes from before a slot's lane into each lane."""
        paths = Paths.of(self.rack)
        return _trips(self, paths, paths.mouth(slot))

    def all_slots(self, lane: int) -> Cells:
        """A lane's slots together with those behind its end."""
        if self.rack.lanes:
            return Layout.of(self.rack).lane_cells(self.number[lane])
        return self.cells[self.start[lane] : self.start[lane] + 1]

    def reach(self, slots: Cells) -> Bools:
        """Whether a shuttle could reach each of some slots in an empty rack."""
        size = np.append(self.size, -1)  # NO_LANE is -1, and a cell without a lane has depth 0
        return self.depth[slots] <= size[self.of_slot[slots]]


@lru_cache(maxsize=64)
def _take(lanes: Lanes, limit: int, clearance: int) -> Bools:
    """The lanes that reach these places among the rack's different limits and clearances."""
    return (lanes.limit >= lanes._limits[limit]) & (lanes.clearance >= lanes._clearances[clearance])


@lru_cache(maxsize=1024)
def _trips(lanes: Lanes, paths: Paths, start: Place) -> Floats:
    """The seconds from `start` to each lane's first slot.

    This gives what `Paths.seconds` gives, but asks `paths` once for each lift and level instead of
    once for each lane.
    """
    rack, first = lanes.rack, lanes.cells[lanes.start]
    lifts, levels = range(len(paths.stations)), range(1, rack.levels + 1)
    landings = np.array([[paths.to_landing(start, k, z) for k in lifts] for z in levels])
    route = paths.layout.one_way_times()[first] - np.array(paths.climb[FLOOR])[lanes.level]
    by_lift = landings[lanes.level - 1, lanes.lift - 1] + route
    direct = np.asarray(paths.times_from(start))[(first - 1) % (rack.columns * rack.rows)]
    return np.where((lanes.level == start.level) & (direct < np.inf), direct, by_lift).round(9)


def _nearest_first(travel: Floats, lift: Ints) -> Ints:
    """The order of the lanes by travel time. Among lanes that tie, the lifts take turns."""
    order, index = np.lexsort((lift, travel)), np.arange(len(lift))
    is_new = (np.diff(travel[order], prepend=-1) != 0) | (np.diff(lift[order], prepend=0) != 0)
    turn = np.empty(len(lift), np.int64)
    turn[order] = index - np.maximum.accumulate(np.where(is_new, index, 0))
    return np.lexsort((lift, turn, travel))
