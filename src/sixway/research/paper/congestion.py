"""The claim that balance prevents congestion, judged by the simulated times of designed plans."""

from itertools import product
from math import nan

import numpy as np
import pandas as pd
from scipy import stats

from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.statistics import ALPHA
from sixway.research.analysis.wording import listed, signed
from sixway.research.paper.scope import JUDGED, SETUPS
from sixway.research.paper.verdicts import Judgement

TASKS = {"put_away": "putting away", "serve": "serving"}
BALANCES = ("f3", "f4")
PREDICTORS = ("travel", *OBJECTIVES)


def effects(timed: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """What f3 and f4 add to each time, with total travel and the other objectives held fixed.

    A row for each group of designed plans, `objective` and `task`. `effect` is the change from the
    plans' `lowest` value to their `highest`, as a share of their mean time, by least squares.
    `margin` is half its interval. Both are NaN if the objective does not vary by itself.
    """
    rows = []
    for group, plans in timed.groupby(by, sort=False):
        for f, task in product(BALANCES, TASKS):
            low, high = plans[f].min(), plans[f].max()
            slope = np.array(_slope(plans, task, f)) * (high - low) / plans[task].mean()
            rows.append((*group, f, task, low, high, *slope))
    columns = [*by, "objective", "task", "lowest", "highest", "effect", "margin"]
    return pd.DataFrame(rows, columns=columns)


def balance_prevents_congestion(congestion: pd.DataFrame) -> Judgement:
    """The verdict on the rows of congestion.csv."""
    table = effects(congestion[congestion["setup"] == next(iter(SETUPS))], ["carries"])

    def shown(carries: str, f: str) -> str:
        rows = table[(table["carries"] == carries) & (table["objective"] == f)].to_dict("records")
        return listed(f"{signed(100 * r['effect'], 100 * r['margin'], 1)}%" for r in rows)

    cells = table.to_dict("records")
    return Judgement(
        "Balanced levels and aisles prevent congestion (§3.3)",
        "With traffic and the rest held fixed, a higher f3, and a higher f4, significantly "
        "lengthen putting away and serving, with each kind of lift.",
        [None if np.isnan(r["effect"]) else bool(r["effect"] > r["margin"]) for r in cells],
        f"From the most to the least balanced plan, {listed(TASKS.values())} change by "
        + " ".join(
            f"{'They change by ' * bool(n)}{shown(setup.carries, 'f3')} for f3, and by "
            f"{shown(setup.carries, 'f4')} for f4, with lifts for {setup.carries}."
            for n, setup in enumerate(JUDGED)
        ),
    )


def _slope(plans: pd.DataFrame, task: str, f: str) -> tuple[float, float]:
    """The regression coefficient of `f`, with a margin that allows for unequal variances (HC3).

    The other predictors are first projected out of both `f` and the time.
    """
    others = plans[[name for name in PREDICTORS if name != f]].assign(one=1.0).to_numpy(float)
    projection = others @ np.linalg.pinv(others)
    x, y = (plans[name].to_numpy(float) - projection @ plans[name].to_numpy() for name in (f, task))
    if x @ x <= 1e-12 * (plans[f] ** 2).sum():
        return nan, nan
    slope, leverage = x @ y / (x @ x), projection.diagonal() + x**2 / (x @ x)
    error = np.linalg.norm(x * (y - slope * x) / (1 - leverage).clip(min=1e-9)) / (x @ x)
    return slope, error * stats.t.ppf(1 - ALPHA / 2, len(x) - len(PREDICTORS) - 1)
