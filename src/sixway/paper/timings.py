"""How long plans take in the simulation, and what f3 and f4 have to do with it."""

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.arrays import Cells, Floats, Ints
from sixway.files.csv_output import write_csv
from sixway.model.objectives import Tables
from sixway.model.rack import Handling
from sixway.model.weights import OBJECTIVES
from sixway.paper.scope import DESIGNED, FLEETS, TIMED_RUNS
from sixway.simulation.plans import time_plan
from sixway.solvers.problem import ProblemData
from sixway.study.batches import read_batches
from sixway.study.scenario import open_scenario

NO_HANDLING = Handling(load=0, unload=0, board=0)


def write_timings(folder: Path, batches: list[Path]) -> None:
    """Write timings.csv: a row for each plan and fleet. A seed gives every plan the same jobs."""
    scenario, problem = open_scenario(folder)
    rows: list[dict[str, object]] = []
    for run in read_batches(batches):
        if run.seed <= TIMED_RUNS:
            rows += _timed(problem, run.algorithm, run.seed, run.plan, handling=True)
    # Handling times are our assumption, so the designed plans are also timed without them.
    bare = replace(problem, rack=problem.rack.model_copy(update={"handling": NO_HANDLING}))
    for seed in range(1, 4 * min(max(scenario.seeds, 5), TIMED_RUNS) + 1):
        plan = designed_plan(problem.tables, np.random.default_rng(seed))
        rows += _timed(problem, DESIGNED, seed, plan, handling=True)
        rows += _timed(bare, DESIGNED, seed, plan, handling=False)
    write_csv(pd.DataFrame(rows), folder / "timings.csv")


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
    values = dict(zip(OBJECTIVES, problem.evaluate(plan), strict=True))
    travel = problem.tables.time[plan].sum()
    for shuttles in FLEETS:
        label = {"algorithm": algorithm, "seed": seed, "shuttles": shuttles, "handling": handling}
        times = time_plan(problem, plan, shuttles, seed)
        yield label | values | {"travel": travel, "put_away": times.put_away, "serve": times.serve}
