"""A first feasible plan, however tight the rack; or the reason that there is none."""

from functools import lru_cache

import numpy as np

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.inventory.feasibility import TRY_MIXED_LANES
from sixway.inventory.usable import EMPTY
from sixway.solvers.certified.lanes.highs import Highs
from sixway.solvers.certified.stop import Stop
from sixway.solvers.filling import Filling, by_rank, mean_times
from sixway.solvers.problem import ProblemData

MOST_NODES = 2000


@lru_cache(maxsize=1)
def first_plan(problem: ProblemData, stop: Stop = Stop()) -> Cells:
    """The fastest movers in the nearest lanes or, if that leaves some out, any plan that fits."""
    plan = by_rank(problem, problem.goods.turnover, mean_times(problem))
    return _packed(problem, stop) if plan is None else plan


def _packed(problem: ProblemData, stop: Stop) -> Cells:
    """An integer programme: how many empty lanes of each depth and limit does each lot get?"""
    usable, need = problem.rules.usable, problem.rules.usable.need
    empty = np.flatnonzero(usable.owner == EMPTY)
    traits = np.stack([-usable.limit[empty].clip(max=need.max()), -usable.size[empty]], axis=1)
    sorts, sort = np.unique(traits, axis=0, return_inverse=True)  # the strongest first
    (limit, size), supply = -sorts.T, np.bincount(sort.ravel())
    parts = np.unique(usable.part[~usable.tops_up])

    highs = Highs(mip_max_nodes=MOST_NODES, time_limit=stop.seconds_left)
    highs.model.cbMipInterrupt.subscribe(lambda _: None)  # so that Python can notice Ctrl-C
    columns = np.arange(len(parts) * len(size)).reshape(len(parts), -1)
    highs.call("addVars", columns.size, np.zeros(columns.size), np.tile(supply, len(parts)))
    integer = np.ones(columns.size, np.uint8)
    highs.call("changeColsIntegrality", columns.size, columns.ravel(), integer)
    for lanes, most in zip(columns.T, supply, strict=True):
        highs.call("addRow", 0, most, len(lanes), lanes, np.ones(len(lanes)))
    for part, lanes in zip(parts, columns, strict=True):
        units = need[usable.part == part]
        for weaker in [*np.unique(limit), -np.inf]:
            if heavier := np.sum(units > weaker):
                slots = np.where(limit > weaker, size.clip(max=heavier), 0)
                highs.call("addRow", heavier, np.inf, len(lanes), lanes, slots)

    if (status := highs.run()) != "kOptimal":
        figures = (
            f"{np.sum(~usable.tops_up):,} units of {len(parts):,} lots need empty lanes, and the "
            f"rack has {len(empty):,}, with {usable.size[empty].sum():,} slots"
        )
        if status == "kInfeasible":
            raise InputError(
                f"the goods cannot fit with one lot a lane: {figures}. {TRY_MIXED_LANES}"
            )
        raise InputError(
            f"the search found no plan that fits, though one may exist: {figures}. "
            + ("Allow more time" if status == "kTimeLimit" else "Plan fewer goods at a time")
        )
    counts = np.rint(highs.model.getSolution().col_value).astype(np.int64).reshape(columns.shape)
    filling = Filling(problem)
    for which in range(len(size)):
        takers = parts.repeat(counts[:, which]).tolist()
        for part, lane in zip(takers, empty[sort.ravel() == which], strict=False):
            filling.put(part, lane)
    plan = filling.finish(range(len(usable.part_lanes)), mean_times(problem))
    assert plan is not None
    return plan
