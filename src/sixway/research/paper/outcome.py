"""What the report knows of a scenario: its runs, and the values to measure them against."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import pandas as pd

from sixway.base.files.csv_input import read_figures
from sixway.base.files.csv_output import write_csv
from sixway.model.plans import random_plans
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.run_table import measured
from sixway.research.paper.scope import is_judged_in_full
from sixway.research.study.batches import read_batches
from sixway.research.study.reference import Reference
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import MOST_SEEDS, PAPER, PAPERS_ALGORITHMS, Scenario
from sixway.solvers.problem import ProblemData

RANDOM_PLANS, AT_ONCE = 1000, 50


def write_measures(folder: Path, batches: list[Path]) -> None:
    """Write a scenario's measures.csv, and fresh-seeds.csv, with one row a run.

    The last batch is the reference. The gap is to the highest bound that any run proves.
    """
    scenario, problem = open_scenario(folder)
    *own, last = batches
    reference = Reference.of(read_batches([last]), problem.scales)
    reference = reference.tightened(read_batches(own))
    runs = measured(read_batches(own), problem, scenario.weights, reference)
    is_fresh = runs["seed"] > MOST_SEEDS
    write_csv(runs[~is_fresh], folder / "measures.csv")
    write_csv(runs[is_fresh], folder / "fresh-seeds.csv")


@dataclass(frozen=True, eq=False)
class Outcome:
    """A scenario's results. Each Series has an entry for each objective."""

    name: str
    scenario: Scenario
    goods: int
    runs: pd.DataFrame
    """The rows of measures.csv, one for each run."""
    minimum: "pd.Series[float]"
    random: "pd.Series[float]"
    """The mean over uniformly random plans."""
    random_plans: pd.DataFrame
    """f1 to f4 of a sample of such plans."""
    shortest_time: float
    mean_time: float
    """The shortest and the mean travel time to a slot, in seconds."""
    aisles: int
    schedule: pd.DataFrame = field(default_factory=pd.DataFrame)
    """As in schedule.csv, which only a set of parameters has."""
    sensitivity: pd.DataFrame = field(default_factory=pd.DataFrame)
    timings: pd.DataFrame = field(default_factory=pd.DataFrame)
    congestion: pd.DataFrame = field(default_factory=pd.DataFrame)
    """As in sensitivity.csv, timings.csv and congestion.csv, which only `paper` has."""
    survey: pd.DataFrame = field(default_factory=pd.DataFrame)
    """As in survey.csv, which only `paper` has."""
    fresh: pd.DataFrame = field(default_factory=pd.DataFrame)
    """As in fresh-seeds.csv: more runs of DE-NSGA-III, where ablations are tested."""

    @classmethod
    def load(cls, folder: Path) -> Self:
        """Read results/<scenario>."""
        scenario, problem = open_scenario(folder)
        names = ["schedule"] if is_judged_in_full(folder.name, scenario) else []
        if folder.name == PAPER:
            names += ["sensitivity", "timings", "congestion", "survey"]
        tables: dict[str, Any] = {name: _read(folder, name) for name in names}
        outcome = cls.of_runs(folder.name, scenario, problem, _read(folder, "measures"))
        return replace(outcome, fresh=_read(folder, "fresh-seeds"), **tables)

    @classmethod
    def of_runs(
        cls, name: str, scenario: Scenario, problem: ProblemData, runs: pd.DataFrame
    ) -> Self:
        """Set runs beside what is known of their problem."""
        tables, rng = problem.tables, np.random.default_rng(0)
        sample = [
            problem.evaluate(random_plans(tables, AT_ONCE, rng))
            for _ in range(RANDOM_PLANS // AT_ONCE)
        ]
        return cls(
            name=name,
            scenario=scenario,
            goods=len(problem.goods),
            runs=runs,
            minimum=pd.Series(problem.scales.minimum, OBJECTIVES),
            random=pd.Series(problem.scales.random, OBJECTIVES),
            random_plans=pd.DataFrame(np.vstack(sample), columns=OBJECTIVES),
            shortest_time=float(tables.time[tables.slots].min()),
            mean_time=float(tables.time[tables.slots].mean()),
            aisles=len(tables.stock_by_aisle),
        )

    def of(self, algorithm: str) -> pd.DataFrame:
        """An algorithm's runs; none if it was left out."""
        return self.runs[self.runs["algorithm"] == algorithm]

    @property
    def on_fresh_seeds(self) -> Self:
        """The same scenario, with the runs that played no part in choosing a test."""
        return replace(self, runs=self.fresh) if len(self.fresh) else self

    @cached_property
    def table5(self) -> pd.DataFrame:
        """The mean f1 to f4 of the paper's algorithms."""
        means = self.runs.groupby("algorithm")[list(OBJECTIVES)].mean()
        return means.loc[list(PAPERS_ALGORITHMS)]

    @property
    def f1_floor(self) -> float:
        """The share of a random plan's f1 that no plan can go below, whatever the turnovers."""
        return self.shortest_time / self.mean_time

    @property
    def evenest_count(self) -> float:
        """The lowest standard deviation that the aisles' numbers of goods can have."""
        fuller = self.goods % self.aisles
        return float(np.sqrt(fuller * (self.aisles - fuller)) / self.aisles)


def _read(folder: Path, name: str) -> pd.DataFrame:
    return read_figures(folder / f"{name}.csv")
