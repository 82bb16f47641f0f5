"""How long plans take in the simulation, and what f3 and f4 have to do with it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import nan
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.errors import InputError
from sixway.base.files.csv_output import write_csv
from sixway.fleet.dispatch import Dispatch
from sixway.fleet.timing import time_moves
from sixway.inventory.moves import IN, OUT, Move
from sixway.model.objectives import Tables
from sixway.model.rack import Handling
from sixway.model.weights import OBJECTIVES
from sixway.research.paper.scope import (
    DESIGNED,
    FIRST_FRESH_PLAN,
    FLEETS,
    JUDGED,
    SETUPS,
    TIMED_RUNS,
    Setup,
)
from sixway.research.study.batches import read_batches
from sixway.research.study.scenario import open_scenario
from sixway.solvers.problem import ProblemData

NO_HANDLING = Handling(load=0, unload=0, board=0)


class PlanTimes(NamedTuple):
    """The seconds until the last job is done."""

    put_away: float
    serve: float


def time_plan(
    problem: ProblemData,
    plan: Cells,
    shuttles: int,
    seed: int,
    dispatch: Dispatch = "oldest",
    traffic: bool = False,
) -> PlanTimes:
    """Time two runs in which all jobs wait from the start. A seed gives every plan the same jobs.

    The goods arrive in random order, but each lane is filled from the back. Then come as many
    orders as there are goods, drawn by turnover. As in the paper's model, each finds its good in
    place and no other good in the way.
    """
    rng, layout, count = np.random.default_rng(seed), problem.layout, len(plan)
    arrivals = plan[rng.permutation(count)]
    lane = layout.lane[arrivals]
    arrivals[np.argsort(lane, kind="stable")] = arrivals[
        np.lexsort((-layout.depth[arrivals], lane))
    ]

    def seconds(direction: str, slots: Cells) -> float:
        moves = [Move("", "", direction, slot, 0.0, 0.0) for slot in slots.tolist()]
        timing = time_moves(moves, problem.rack, shuttles, dispatch=dispatch, traffic=traffic)
        return float(timing.done.max())

    return PlanTimes(seconds(IN, arrivals), seconds(OUT, plan[_orders(problem, rng)]))


def _orders(problem: ProblemData, rng: np.random.Generator) -> Ints:
    """Systematic sampling: each good is ordered as often as its turnover says, give or take one."""
    turnover, count = problem.goods.turnover, len(problem.goods)
    share = np.cumsum(turnover if turnover.any() else np.ones(count))
    points = (np.arange(count) + rng.random()) / count * share[-1]
    return rng.permutation(np.searchsorted(share, points, side="right").clip(max=count - 1))


def write_timings(folder: Path, batches: list[Path]) -> None:
    """Write timings.csv: a row for each plan and fleet. A seed gives every plan the same jobs."""
    scenario, problem = open_scenario(folder)
    rows: list[dict[str, object]] = []
    for run in read_batches(batches):
        if run.seed <= TIMED_RUNS:
            rows += _timed(problem, run.algorithm, run.seed, run.plan, handling=True)
    # Handling times are our assumption, so the designed plans are also timed without them.
    bare = replace(problem, site=problem.rack.model_copy(update={"handling": NO_HANDLING}))
    for seed in range(1, _designed_plans(scenario.seeds) + 1):
        plan = designed_plan(problem.tables, np.random.default_rng(seed))
        rows += _timed(problem, DESIGNED, seed, plan, handling=True)
        rows += _timed(bare, DESIGNED, seed, plan, handling=False)
    write_csv(pd.DataFrame(rows), folder / "timings.csv")


def write_congestion(folder: Path) -> None:
    """Write congestion.csv: a row for each fresh designed plan and each setup."""
    scenario, problem = open_scenario(folder)
    seeds = range(FIRST_FRESH_PLAN, FIRST_FRESH_PLAN + _designed_plans(scenario.seeds))
    plans = {seed: designed_plan(problem.tables, np.random.default_rng(seed)) for seed in seeds}
    rows: list[dict[str, object]] = []
    for judged, (name, change) in product(JUDGED, SETUPS.items()):
        setup = judged._replace(**change)
        own, shuttles = _set_up(problem, setup), setup.shuttles_a_level * problem.rack.levels
        for seed, plan in plans.items():
            try:
                times = time_plan(own, plan, shuttles, seed, setup.dispatch, setup.traffic)
            except InputError:  # another rack than the paper's may have no room for this fleet
                times = PlanTimes(nan, nan)
            label = {"carries": setup.carries, "setup": name, "shuttles": shuttles, "seed": seed}
            rows.append(label | _predictors(problem, plan) | times._asdict())
    write_csv(pd.DataFrame(rows), folder / "congestion.csv")


def _set_up(problem: ProblemData, setup: Setup) -> ProblemData:
    rack = problem.rack
    lift = rack.lift.model_copy(update={"carries": setup.carries})
    handling = rack.handling if setup.handling else NO_HANDLING
    return replace(problem, site=rack.model_copy(update={"lift": lift, "handling": handling}))


def _designed_plans(seeds: int) -> int:
    """There are 120 in the full study, and no fewer than the regression needs in a small one."""
    return 4 * min(max(seeds, 5), TIMED_RUNS)


def designed_plan(tables: Tables, rng: np.random.Generator) -> Cells:
    """A random plan whose levels and aisles have random shares of the goods, drawn independently.

    An algorithm's plans would confound the objectives: what lowers f1 or f2 also raises f3.
    """
    levels = _shares(tables.level[tables.slots], 0.3, rng)
    aisles = _shares(tables.aisle[tables.slots], 3.0, rng)
    chance = levels * aisles + 1e-12
    return rng.choice(tables.slots, len(tables.weight), replace=False, p=chance / chance.sum())


def _shares(group: Cells | Ints, least_even: float, rng: np.random.Generator) -> Floats:
    """Draw a share for each level or aisle, and divide it equally among that group's slots.

    The Dirichlet concentration is from 1 to 100 times `least_even`, so that the shares run from
    very uneven to nearly even.
    """
    size = np.bincount(group)
    concentration = least_even * 100 ** rng.random()
    parts: Floats = rng.dirichlet(np.full(len(size), concentration))[group] / size[group]
    return parts


def _timed(
    problem: ProblemData, algorithm: str, seed: int, plan: Cells, *, handling: bool
) -> Iterator[dict[str, object]]:
    values = _predictors(problem, plan)
    for shuttles in FLEETS:
        label = {"algorithm": algorithm, "seed": seed, "shuttles": shuttles, "handling": handling}
        yield label | values | time_plan(problem, plan, shuttles, seed)._asdict()


def _predictors(problem: ProblemData, plan: Cells) -> dict[str, object]:
    values = dict(zip(OBJECTIVES, problem.evaluate(plan), strict=True))
    return {**values, "travel": problem.tables.time[plan].sum()}
