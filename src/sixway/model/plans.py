"""Plans that need no search: random ones, and the exact optima of f1, f2 and f3."""

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import kernel
from sixway.model.objectives import Tables


@kernel
def draw_plans(slots: Cells, draws: Floats) -> Cells:
    """Turn each row of uniform draws into a uniformly random plan, by a partial shuffle."""
    pool = slots.copy()
    plans = np.empty(draws.shape, np.int32)
    for row in range(draws.shape[0]):
        for good in range(draws.shape[1]):
            other = good + int(draws[row, good] * (len(pool) - good))
            pool[good], pool[other] = pool[other], pool[good]
            plans[row, good] = pool[good]
    return plans


def random_plans(tables: Tables, count: int, rng: np.random.Generator) -> Cells:
    """`count` uniformly random plans."""
    return draw_plans(tables.slots, rng.random((count, len(tables.weight))))


def fastest_nearest(tables: Tables) -> Cells:
    """The highest turnovers in the nearest slots: the rule of thumb, and the minimum of f1."""
    return _pair(tables.turnover, _nearest_first(tables))


def heaviest_lowest(tables: Tables) -> Cells:
    """The heaviest goods in the lowest slots: the minimum of f2. It fills the levels bottom up."""
    slots = _nearest_first(tables)
    return _pair(tables.weight, slots[np.argsort(tables.level[slots], kind="stable")])


def evenest_levels(tables: Tables) -> Cells:
    """Each good to the emptiest level that has room: the minimum of f3, if it counts goods."""
    slots = _nearest_first(tables)
    load_before = np.empty(len(slots))
    for stock, here in zip(tables.stock_by_level, _by_level(tables, slots), strict=True):
        added = tables.level_load[slots[here]]
        load_before[here] = stock + added.cumsum() - added
    return _pair(tables.turnover, slots[np.argsort(load_before, kind="stable")])


def _nearest_first(tables: Tables) -> Cells:
    """No such plan uses more of a level than its nearest slots, one for each good."""
    times, goods = tables.time[tables.slots], len(tables.weight)
    is_near = np.ones(len(times), bool)
    for here in _by_level(tables, tables.slots):
        if len(here) > goods:
            is_near[here] = times[here] <= np.partition(times[here], goods)[goods]
    return tables.slots[is_near][np.argsort(times[is_near], kind="stable")]


def _by_level(tables: Tables, slots: Cells) -> list[Ints]:
    """Where each level's slots are among these."""
    levels = tables.level[slots]
    ends = np.bincount(levels, minlength=len(tables.stock_by_level)).cumsum()
    return np.split(np.argsort(levels, kind="stable"), ends[:-1])


def _pair(priority: Floats, slots: Cells) -> Cells:
    """Give the first slots to the goods of highest priority."""
    order: Ints = np.argsort(-priority, kind="stable")
    plan = np.empty(len(priority), np.int32)
    plan[order] = slots[: len(priority)]
    return plan
