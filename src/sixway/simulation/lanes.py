"""The lanes that a policy chooses between."""

from dataclasses import dataclass
from itertools import takewhile
from typing import Self

import numpy as np

from sixway.arrays import Floats, Ints
from sixway.errors import InputError
from sixway.model.layout import NO_LANE, Kind, Layout
from sixway.model.rack import Rack


@dataclass(frozen=True, eq=False)
class Lanes:
    """A rack's lanes, numbered from 0 by rising travel time. Lanes that tie alternate by lift.

    A lane ends before its first blocked slot. In a rack without `lanes` every slot counts as
    reachable, so each is a lane of its own.
    """

    rack: Rack
    slots: list[list[int]]
    """Each lane's slots, from the back."""
    size: Ints
    travel: Floats
    """The mean travel time T of each lane's slots."""
    level: Ints
    lift: Ints
    """From 1, like the levels."""
    limit: Floats
    """The heaviest unit that each lane bears."""
    of_slot: Ints
    """By cell number: its lane, or NO_LANE."""

    @classmethod
    def of(cls, rack: Rack) -> Self:
        """Measure a rack's lanes."""
        layout, slots = Layout.of(rack), _usable_slots(rack)
        if not slots:
            raise InputError("the rack has no slot that a shuttle can reach")
        time = layout.travel_times().tolist()
        travel = np.round([sum(time[slot] for slot in own) / len(own) for own in slots], 9)
        front = np.array([own[-1] for own in slots])
        lift = layout.lift[front].astype(np.int64) + 1

        # Where lanes tie, each lift gets its first before any gets its second.
        _, group, counts = np.unique(
            [travel, lift], axis=1, return_inverse=True, return_counts=True
        )
        group = group.ravel()
        turn = group.argsort(kind="stable").argsort() - (counts.cumsum() - counts)[group]
        order = np.lexsort((lift, turn, travel))

        slots, level = [slots[lane] for lane in order], rack.coordinates(front[order])[2]
        size, of_slot = np.array([len(own) for own in slots]), np.full(rack.cells + 1, NO_LANE)
        of_slot[np.concatenate(slots)] = np.arange(len(slots)).repeat(size)
        limit = rack.unit_limits[level - 1]
        return cls(rack, slots, size, travel[order], level, lift[order], limit, of_slot)

    def __len__(self) -> int:
        return len(self.slots)


def _usable_slots(rack: Rack) -> list[list[int]]:
    layout, blocked = Layout.of(rack), set(rack.blocked_slots)
    if not rack.lanes:
        slots = (np.flatnonzero(layout.kind[1:] == Kind.SLOT) + 1).tolist()
        return [[slot] for slot in slots if slot not in blocked]
    lanes = (layout.lane_cells(lane).tolist() for lane in range(len(layout.mouth)))
    reached = (list(takewhile(lambda slot: slot not in blocked, own)) for own in lanes)
    return [own[::-1] for own in reached if own]
