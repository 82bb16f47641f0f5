"""The solver's first plans, which keep the rules of lanes because they are built lane by lane."""

from collections.abc import Iterable

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.inventory.usable import EMPTY
from sixway.solvers.problem import ProblemData


class Filling:
    """A plan in the making. A lane is filled up unless its part runs out, which keeps rule 4."""

    def __init__(self, problem: ProblemData) -> None:
        self._usable = usable = problem.rules.usable
        self._need = usable.need.tolist()
        self._plan = np.zeros(len(usable.part), np.int32)
        self._used: set[int] = set()
        self._waiting: list[list[int]] = [[] for _ in usable.part_lanes]
        for good in np.argsort(-usable.need, kind="stable").tolist():
            self._waiting[usable.part[good]].append(good)

    def put(self, part: int, lane: int, count: int | None = None) -> bool:
        """Give a lane the heaviest of a part's waiting units that it bears. Return whether it did.

        They must fill the lane, or be all that the part has left. If `count` is given, there must
        also be exactly that many.
        """
        usable, waiting = self._usable, self._waiting[part]
        start, limit = usable.start[lane], usable.limit[lane]
        wanted = min(usable.start[lane + 1] - start, len(waiting))
        if not wanted or lane in self._used or count not in (None, wanted):
            return False
        if self._need[waiting[-wanted]] > limit:
            return False
        first = next(k for k, good in enumerate(waiting) if self._need[good] <= limit)
        self._plan[waiting[first : first + wanted]] = usable.cell[start : start + wanted]
        del waiting[first : first + wanted]
        self._used.add(lane)
        return True

    def is_done(self, part: int) -> bool:
        """Whether all of a part's units have slots."""
        return not self._waiting[part]

    def finish(self, parts: Iterable[int], rank: Floats) -> Cells | None:
        """Give each part in turn the free lanes of lowest `rank`. None if some units find none."""
        usable = self._usable
        empty = dict.fromkeys(np.argsort(rank[usable.owner == EMPTY], kind="stable").tolist())
        for part in parts:
            (first, end), waiting = usable.part_lanes[part], self._waiting[part]
            if usable.owner[first] == EMPTY:
                lanes = empty
            else:  # own lanes are sure to take all their units only if the strongest go first
                order = np.lexsort((rank[first:end], -usable.limit[first:end]))
                lanes = dict.fromkeys((first + order).tolist())
            taken = []
            for lane in lanes:
                if not waiting:
                    break
                if self._need[waiting[0]] <= usable.limit[lane] and self.put(part, lane):
                    taken.append(lane)
            if waiting:
                return None
            for lane in taken:
                del lanes[lane]
        return self._plan


def mean_times(problem: ProblemData) -> Floats:
    """The mean travel time of each lane's room."""
    usable = problem.rules.usable
    return np.add.reduceat(problem.tables.time[usable.cell], usable.start[:-1]) / usable.size


def highest_first(problem: ProblemData, by_good: Floats) -> Ints:
    """The parts, in falling order of the highest `by_good` among their units."""
    parts = problem.rules.usable.part[np.argsort(-by_good, kind="stable")]
    return parts[np.sort(np.unique(parts, return_index=True)[1])]


def by_rank(problem: ProblemData, priority: Floats, rank: Floats) -> Cells | None:
    """A greedy plan in which the goods of highest priority get the lanes of lowest rank.

    If that leaves units out, the heaviest goods choose first. None if that fails too.
    """
    for by_good in (priority, problem.rules.usable.need):
        if (plan := Filling(problem).finish(highest_first(problem, by_good), rank)) is not None:
            return plan
    return None
