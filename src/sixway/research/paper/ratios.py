"""Table 5 relative to a random plan, which takes out most of what depends on the goods."""

import numpy as np
import pandas as pd

from sixway.model.rounding import ROUNDING
from sixway.model.weights import OBJECTIVES
from sixway.research.paper.outcome import Outcome
from sixway.research.paper.published import NEAR_RANDOM, RANDOM_PLAN, TABLE_5


def ratios(table: pd.DataFrame, random: "pd.Series[float]") -> pd.DataFrame:
    """Each value over a random plan's; 1 where an objective is 0 for every plan.

    f3 does not depend on the goods' weights or turnovers, so it always has the paper's divisor.
    """
    divisors = random.mask(random.index == "f3", RANDOM_PLAN)
    return (table / divisors.where(divisors > 0)).fillna(1.0)


PUBLISHED_RATIOS = ratios(TABLE_5, RANDOM_PLAN)


def of_minima(outcome: Outcome) -> "pd.Series[float]":
    """The ratio of each objective's minimum."""
    return ratios(outcome.minimum.to_frame().T, outcome.random).iloc[0]


def gains(table5: pd.DataFrame, random: "pd.Series[float]") -> pd.DataFrame:
    """How far each value lies on the way from a random plan (0) to its objective's GA (1).

    NaN where the GA is no better than a random plan.
    """
    way = random - np.array([table5.loc[f"ga-{f}", f] for f in OBJECTIVES])
    return (random - table5) / way.where(way > ROUNDING * random)


def differences(table5: pd.DataFrame, random: "pd.Series[float]") -> pd.DataFrame:
    """How far each ratio is from the published one, from 0 to 1: |a − b| / max(1, a, b).

    NaN for the cells that would agree by construction, as each side is its own divisor.
    """
    ours = ratios(table5, random)
    larger = ours.clip(lower=PUBLISHED_RATIOS).clip(lower=1)
    return ((ours - PUBLISHED_RATIOS).abs() / larger).mask(NEAR_RANDOM.assign(f3=False))


def distance(table5: pd.DataFrame, random: "pd.Series[float]") -> float:
    """The mean of `differences`."""
    return float(np.nanmean(differences(table5, random)))


def published_margin() -> float:
    """By what share the published compromise leads the best GA, in a score like ours.

    The scales come from the published table alone. As in ours, f3's runs up to the GA on f2.
    """
    ignoring = RANDOM_PLAN.mask(RANDOM_PLAN.index == "f3", TABLE_5.loc["ga-f2"])
    compromise, *gas = (TABLE_5 / (ignoring - TABLE_5.min())).sum(axis=1)
    return float(1 - compromise / min(gas))
