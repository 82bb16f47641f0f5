"""The searches of the multiverse: the tuning for each budget, and each combination's runs."""

import io
import json
from pathlib import Path
from typing import Any

import numpy as np

from sixway.base.arrays import Cells
from sixway.base.files.atomic import whole_file
from sixway.research.paper.multiverse.design import Design
from sixway.research.paper.multiverse.settings import Combination
from sixway.research.study.climbing import climb
from sixway.research.study.identity import digest
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import PAPERS_ALGORITHMS, Scenario
from sixway.research.tuning.methods import de_on, de_parameters, gas_on
from sixway.research.tuning.trial import best_of, trial_of
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.table import SOLVERS

TUNED_OF_DE = {"f_min", "f_max", "cr_min", "cr_max", "divisions"}


def write_tuning(budget: Budget, path: Path) -> None:
    """Write the trials of DE-NSGA-III and of the GAs, which get the search of every method."""
    methods = {"de": de_on(budget), "ga": gas_on(budget)}
    trials = {key: [*climb(own.candidates, trial_of(own.quality))] for key, own in methods.items()}
    with whole_file(path) as draft:
        draft.write_text(json.dumps(trials, indent=1), "utf-8")


def tuned(folder: Path, generations: int, population: int) -> dict[str, Any]:
    """The settings of a budget's best trials, as overrides of a scenario."""
    trials = json.loads((folder / "tuning" / f"{generations}x{population}.json").read_bytes())
    de = de_parameters(best_of(trials["de"]))
    return {"de": de.model_dump(include=TUNED_OF_DE), "ga": best_of(trials["ga"])}


def seeds_of(levels: Combination, count: int) -> range:
    """Each combination has seeds of its own, so that no luck is shared, in any sample alike."""
    first = int(digest({key: level for key, level in levels.items() if level}), 16) % 2**31
    return range(first, first + count)


def write_plans(folder: Path, part: int, path: Path) -> None:
    """Run one job's combinations. Each is kept as its chosen plans, by algorithm and seed."""
    design, plans = Design.read(folder), dict[str, Any]()
    for number, levels in design.part(part):
        settings = tuned(folder, levels["generations"], levels["population"])
        seeds = seeds_of(levels, design.seeds)
        plans[str(number)] = _chosen_plans(design.scenario(levels, settings), seeds)
    np.savez_compressed(archive := io.BytesIO(), **plans)
    with whole_file(path) as draft:
        draft.write_bytes(archive.getvalue())


def _chosen_plans(scenario: Scenario, seeds: range) -> Cells:
    problem = problem_of(scenario)
    return np.array(
        [
            [SOLVERS[algorithm].run(problem, seed, scenario).plans[0] for seed in seeds]
            for algorithm in PAPERS_ALGORITHMS
        ]
    )
