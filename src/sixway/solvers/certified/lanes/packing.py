"""A first feasible plan, however tight the rack; or the reason that there is none."""

import highspy
import numpy as np

from sixway.arrays import Cells
from sixway.errors import InputError
from sixway.inventory.feasibility import TRY_MIXED_LANES
from sixway.inventory.usable import EMPTY
from sixway.solvers.filling import Filling, by_rank, mean_times
from sixway.solvers.problem import ProblemData

OPTIONS = {"output_flag": False, "threads": 1, "mip_max_nodes": 2000}


def first_plan(problem: ProblemData) -> Cells:
    """The fastest movers in the nearest lanes or, if that leaves some out, any plan that fits."""
    plan = by_rank(problem, problem.goods.turnover, mean_times(problem))
    return _packed(problem) if plan is None else plan


def _packed(problem: ProblemData) -> Cells:
    """An integer programme: how many empty lanes of each depth and limit does each lot get?"""
    usable, weight = problem.rules.usable, problem.goods.weight
    empty = np.flatnonzero(usable.owner == EMPTY)
    traits = np.stack([-usable.limit[empty].clip(max=weight.max()), -usable.size[empty]], axis=1)
    sorts, sort = np.unique(traits, axis=0, return_inverse=True)  # the strongest first
    (limit, size), supply = -sorts.T, np.bincount(sort.ravel())
    parts = np.unique(usable.part[~usable.tops_up])

    highs = highspy.Highs()
    for name, value in OPTIONS.items():
        highs.setOptionValue(name, value)
    columns = np.arange(len(parts) * len(size)).reshape(len(parts), -1)
    highs.addVars(columns.size, np.zeros(columns.size), np.tile(supply, len(parts)))
    highs.changeColsIntegrality(columns.size, columns.ravel(), np.ones(columns.size, np.uint8))
    for lanes, most in zip(columns.T, supply, strict=True):
        highs.addRow(0, most, len(lanes), lanes, np.ones(len(lanes)))
    for part, lanes in zip(parts, columns, strict=True):
        units = weight[usable.part == part]
        for weaker in [*np.unique(limit), -np.inf]:
            if heavier := np.sum(units > weaker):
                slots = np.where(limit > weaker, size.clip(max=heavier), 0)
                highs.addRow(heavier, np.inf, len(lanes), lanes, slots)
    highs.run()

    if (status := highs.getModelStatus()) != highspy.HighsModelStatus.kOptimal:
        figures = (
            f"{np.sum(~usable.tops_up):,} units of {len(parts):,} lots need empty lanes, and the "
            f"rack has {len(empty):,}, with {usable.size[empty].sum():,} slots"
        )
        if status == highspy.HighsModelStatus.kInfeasible:
            raise InputError(
                f"the goods cannot fit with one lot a lane: {figures}. {TRY_MIXED_LANES}"
            )
        raise InputError(
            f"the search found no plan that fits, though one may exist: {figures}. "
            "Plan fewer goods at a time"
        )
    counts = np.rint(highs.getSolution().col_value).astype(np.int64).reshape(columns.shape)
    filling = Filling(problem)
    for which in range(len(size)):
        takers = parts.repeat(counts[:, which]).tolist()
        for part, lane in zip(takers, empty[sort.ravel() == which], strict=False):
            filling.put(part, lane)
    plan = filling.finish(range(len(usable.part_lanes)), mean_times(problem))
    assert plan is not None
    return plan
