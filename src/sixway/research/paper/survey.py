"""A survey of what the paper leaves open, for a front of DE-NSGA-III's that is good and wide."""

from collections.abc import Iterable, Iterator
from itertools import product
from math import isnan, nan
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.paper.sensitivity import with_f_and_cr
from sixway.research.study.batches import read_batches
from sixway.research.study.reference import EXTENTS, Reference
from sixway.research.study.runs import records
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import PAPERS_ALGORITHMS
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.reference_points import divisions_for
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search

WIDE = 0.25
"""The least extent of a diverse front, and the least choice that it offers."""
SEEDS = (101, 102, 103)
REPEATS = 10
"""The runs with which the best wide setting of each budget is repeated, on the study's seeds."""


class Setting(NamedTuple):
    """What the survey varies. The reference points follow the population."""

    budget: int
    """A run's budget, as a multiple of the scenario's."""
    population: int
    selection: str
    f_max: float
    cr: float
    """NaN where CR follows eq. 26."""

    def applied_to(self, search: Search) -> Search:
        """The scenario's search, with these settings."""
        de = with_f_and_cr(search.de, self.f_max, None if isnan(self.cr) else self.cr)
        changes = {"selection": self.selection, "divisions": divisions_for(self.population)}
        generations = self.budget * search.budget.evaluations // self.population - 1
        budget = Budget(population=self.population, generations=min(max(0, generations), 10**6))
        return search.model_copy(update={"de": de.model_copy(update=changes), "budget": budget})


SETTINGS = list(Setting._fields)


def settings(population: int) -> list[Setting]:
    """Three populations on the scenario's budget, and its own population on ten times that."""
    sizes = dict.fromkeys((max(4, population // 4), population, min(5000, 4 * population)))
    shapes = [*((1, size) for size in sizes), (10, population)]
    operators = product(("against-parent", "niching"), (0.001, 0.01, 0.9), (nan, 0.01, 0.1, 0.5))
    return [Setting._make(shape + others) for others, shape in product(operators, shapes)]


def write_survey(folder: Path, reference_runs: Path) -> None:
    """Write a scenario's survey.csv, with one row a run."""
    scenario, problem = open_scenario(folder)
    reference = Reference.of(read_batches([reference_runs]), problem.scales)

    def run(chosen: Iterable[Setting], seeds: Iterable[int]) -> list[dict[str, object]]:
        return [row for one in chosen for row in _rows(problem, scenario, reference, one, seeds)]

    first = pd.DataFrame(run(settings(scenario.budget.population), SEEDS[: scenario.seeds]))
    # The best of many is flattered by luck, so it is measured again on other seeds.
    means = means_by_setting(first)
    best = means[means["is_wide"]].sort_values("igd_plus").drop_duplicates("budget")
    chosen = [Setting(*row) for row in best.sort_values("budget")[SETTINGS].to_numpy()]
    again = pd.DataFrame(run(chosen, range(1, min(REPEATS, scenario.seeds) + 1)))
    tables = [first.assign(repeat=False)]
    if chosen:
        tables.append(again.assign(repeat=True))
    write_csv(pd.concat(tables), folder / "survey.csv")


def means_by_setting(runs: pd.DataFrame) -> pd.DataFrame:
    """Each setting's means, its narrowest extent, and whether that is wide."""
    means = runs.groupby(SETTINGS, dropna=False).mean().reset_index()
    narrowest = means[EXTENTS].min(axis=1)
    return means.assign(narrowest=narrowest, is_wide=narrowest >= WIDE)


def _rows(
    problem: ProblemData,
    search: Search,
    reference: Reference,
    setting: Setting,
    seeds: Iterable[int],
) -> Iterator[dict[str, object]]:
    for run in records(problem, PAPERS_ALGORITHMS[0], seeds, setting.applied_to(search)):
        yield {
            **setting._asdict(),
            "seed": run.seed,
            **dict(zip(OBJECTIVES, run.front[0], strict=True)),
            "score": run.score,
            "hypervolume": run.hypervolume,
            **reference.measure(run, problem.scales, search.weights),
        }
