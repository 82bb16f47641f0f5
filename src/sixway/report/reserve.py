"""What the reserve costs today and what it buys, by planning once more without it."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from sixway.errors import InputError
from sixway.report.comparison import key_figures
from sixway.solvers.result import Result

NO_DIFFERENCE = "The reserve makes no difference to today's travel time, or to that of later goods."
UNSEEN = 0.005
"""Seconds a move that would be shown as 0.00."""


@lru_cache(maxsize=1)
def reserve_in_words(result: Result) -> str:
    """The plan beside the one that --no-reserve gives.

    Nothing without a reserve, or for a picked plan, which differs for other reasons as well.
    """
    if not result.problem.has_reserve or result.chosen != 1:
        return ""
    if not result.problem.lane_reserve.any():
        return NO_DIFFERENCE
    from sixway.solvers.certified.solver import best_plan

    try:
        greedy, _ = best_plan(replace(result.problem, reserve=False), result.weights, result.seed)
    except InputError:  # in a rack so full that the search finds a plan only at times
        return ""
    kept, taken = key_figures(result, np.stack([result.cells, greedy]))
    longer = (kept.seconds_a_move or 0) - (taken.seconds_a_move or 0)
    saved = (taken.reserve or 0) - (kept.reserve or 0)
    other = "without the reserve (--no-reserve)"
    if max(abs(longer), abs(saved)) < UNSEEN:
        return NO_DIFFERENCE
    if longer < UNSEEN:
        today = f"Today's travel is no longer than {other}."
    else:
        today = f"Today's travel is {longer:,.2f} s a move longer than {other}."
    if saved < UNSEEN:
        return f"{today} The lanes that stay free are no better."
    return (
        f"{today} Better lanes stay free, which should save {saved:,.2f} s a move "
        "if later goods are like the stock."
    )
