"""The claim that balance prevents congestion, judged by the simulated times of designed plans."""

from itertools import product
from math import nan

import numpy as np
import pandas as pd
from scipy import stats

from sixway.model.weights import OBJECTIVES
from sixway.paper.scope import DESIGNED, FLEETS
from sixway.paper.verdicts import Judgement
from sixway.study.statistics import ALPHA
from sixway.study.wording import listed, signed

TASKS = {"put_away": "putting away", "serve": "serving"}
BALANCES = ("f3", "f4")
PREDICTORS = ("travel", *OBJECTIVES)


def effects(timings: pd.DataFrame) -> pd.DataFrame:
    """What f3 and f4 add to each time, with total travel and the other objectives held fixed.

    A row for each `handling`, `shuttles`, `task` and `objective`. `effect` is the change from the
    designed plans' `lowest` value to their `highest`, as a share of their mean time, by least
    squares. `margin` is half its interval. Both are NaN if the objective does not vary by itself.
    """
    rows = []
    designed = timings[timings["algorithm"] == DESIGNED]
    for (handling, shuttles), plans in designed.groupby(["handling", "shuttles"], sort=False):
        for task, f in product(TASKS, BALANCES):
            low, high = plans[f].min(), plans[f].max()
            slope = np.array(_slope(plans, task, f)) * (high - low) / plans[task].mean()
            rows.append((handling, shuttles, task, f, low, high, *slope))
    keys = ["handling", "shuttles", "task", "objective"]
    return pd.DataFrame(rows, columns=[*keys, "lowest", "highest", "effect", "margin"])


def balance_prevents_congestion(timings: pd.DataFrame) -> Judgement:
    table, many = effects(timings), FLEETS[-1]
    table = table[table["handling"]].set_index(["shuttles", "objective"]).sort_index()

    def shown(shuttles: int, f: str) -> str:
        rows = table.loc[[(shuttles, f)]].to_dict("records")
        return listed(f"{signed(100 * r['effect'], 100 * r['margin'], 1)}%" for r in rows)

    aisles = table.loc[[(many, "f4")]].to_dict("records")
    parts = [None if np.isnan(r["effect"]) else bool(r["effect"] > r["margin"]) for r in aisles]
    return Judgement(
        "Balanced levels and aisles prevent congestion (§3.3)",
        f"With {many} shuttles and the rest held fixed, a higher f4 significantly lengthens "
        "putting away, and serving. f3 is left undecided: the simulation has no conflicts in a "
        "level's aisles, which are the paper's reason for it.",
        [*parts, None],
        f"From the most to the least balanced plan, {listed(TASKS.values())} with {many} shuttles "
        f"change by {shown(many, 'f4')} for f4, and by {shown(many, 'f3')} for f3. With one "
        f"shuttle, by {shown(1, 'f4')}, and by {shown(1, 'f3')}.",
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
