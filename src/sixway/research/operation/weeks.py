"""Estimates with 95% intervals, from seeds and from weeks in which all met the same orders."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import stats

from sixway.base.arrays import Floats
from sixway.research.operation.config import CROWDS, ROUTINES, VARIANTS


def read_replays(folder: Path) -> pd.DataFrame:
    """The rows of the variants' replays. The results of an earlier release may lack a variant."""
    paths = (folder / f"replays-{name}.csv" for name in VARIANTS)
    return pd.concat([pd.read_csv(path) for path in paths if path.exists()], ignore_index=True)


def mean_of_seeds(replays: pd.DataFrame) -> pd.DataFrame:
    """One row for each run, with the mean of its seeds. Release 0.3.0 had one seed for all."""
    run = [key for key in ("variant", "part", "shuttles", "week", "factor") if key in replays]
    rows = replays.drop(columns="seed", errors="ignore")
    return rows.groupby(run, sort=False, dropna=False).mean(numeric_only=True).reset_index()


def read_routines(folder: Path) -> pd.DataFrame:
    """The weekly rows of each way to use a command once a day."""
    tables = [pd.read_csv(folder / f"daily-{name}.csv") for name in ROUTINES]
    return pd.concat(tables, ignore_index=True)


def read_crowds(folder: Path) -> pd.DataFrame:
    """The runs with mixed lanes. They are made only beside WEPAStacks."""
    return pd.concat([pd.read_csv(folder / f"mixed-{name}.csv") for name in CROWDS])


class Estimate(NamedTuple):
    """A value and half the width of its interval, which is NaN after a single week."""

    value: float
    margin: float

    @property
    def sign(self) -> int:
        """1 or -1 if the whole interval is on that side of 0, else 0."""
        return int(np.sign(self.value)) if abs(self.value) > self.margin else 0


def weighted_mean(values: Floats, weights: Floats) -> Estimate:
    """The ratio estimator of a cluster sample, with Student's t."""
    count, mean = len(values), float(np.average(values, weights=weights))
    if count < 2:
        return Estimate(mean, np.nan)
    variance = np.sum((weights / weights.sum() * (values - mean)) ** 2) * count / (count - 1)
    return Estimate(mean, float(stats.t.ppf(0.975, count - 1) * np.sqrt(variance)))


class Weeks:
    """The weekly rows of the replays. A week counts by its moves.

    An estimate is made from the mean of the seeds. Its interval joins two margins as independent
    errors: that between the weeks, and that between the estimates of single seeds.
    """

    def __init__(self, replays: pd.DataFrame) -> None:
        weekly = replays[replays["part"] == "week"]
        rows = mean_of_seeds(weekly)
        in_all = rows.groupby("week")["variant"].transform("size") == rows["variant"].nunique()
        self.table = rows[in_all].pivot(index="week", columns="variant")
        self.seeds: list[Weeks] = []
        """The same for each seed alone. A variant that has one seed is in all of them."""
        if "seed" in weekly and weekly["seed"].nunique() > 1:
            once = weekly.groupby("variant")["seed"].transform("nunique") == 1
            self.seeds = [
                Weeks(weekly[once | (weekly["seed"] == seed)].drop(columns="seed"))
                for seed in weekly["seed"].unique()
            ]

    def __len__(self) -> int:
        return len(self.table)

    def mean(self, measure: str, variant: str) -> Estimate:
        """A measure's mean over all moves."""
        mean = weighted_mean(self.of(measure, variant), self.of("moves", variant))
        return _widened(mean, [seed.mean(measure, variant).value for seed in self.seeds])

    def change(self, measure: str, variant: str, against: str) -> Estimate:
        """By what share the mean differs from another variant's. Weeks are paired."""
        own, other = (self.of(measure, v) * self.of("moves", v) for v in (variant, against))
        ratio = weighted_mean(own / other, other)
        moves = self.of("moves", against).sum() / self.of("moves", variant).sum()
        change = Estimate(ratio.value * moves - 1, ratio.margin * moves)
        return _widened(change, self.changes_by_seed(measure, variant, against))

    def changes_by_seed(self, measure: str, variant: str, against: str) -> list[float]:
        """That change for each seed alone. It is empty if there is only one."""
        return [seed.change(measure, variant, against).value for seed in self.seeds]

    def of(self, measure: str, variant: str) -> Floats:
        """A measure week by week."""
        return self.table[measure, variant].to_numpy(float)


def _widened(estimate: Estimate, by_seed: list[float]) -> Estimate:
    margin = weighted_mean(np.array(by_seed), np.ones(len(by_seed))).margin if by_seed else 0.0
    return Estimate(estimate.value, float(np.hypot(estimate.margin, margin)))
