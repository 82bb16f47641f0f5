"""A plan in a warehouse's own terms, beside the plans that it replaces."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.wording import percent_at_most
from sixway.inventory.usable import EMPTY
from sixway.model.weights import NAMES
from sixway.solvers.baselines import random_lane_plans, usual_plan
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result

SHOWN_AS_ZERO = 0.005
"""A difference below this many seconds a move would be shown as 0.00."""
RANDOM_UNITS = 10_000
"""Random lanes are drawn for about this many units in all, in 3 to 30 plans."""


@dataclass(frozen=True)
class KeyFigures:
    """One plan's objectives, as quantities that can be pictured. Stock counts in each."""

    seconds_a_move: float | None
    """Travel time one way, averaged by turnover; None if nothing moves."""
    centre_of_gravity: float | None
    """Metres above the floor, with each good at the middle of its cell; None without weight."""
    level_spread: float
    aisle_spread: float
    score: float
    reserve: float | None
    """In seconds a move, as it adds to the travel time in the score."""
    lanes_opened: float
    left_in_opened: float
    """The slots that stay free in those lanes, and that no other lot may take."""


@dataclass(frozen=True)
class Comparison:
    """The chosen plan, the warehouse's rule and the mean random plan, all under the rack's rules.

    A baseline is None if it leaves units without a slot.
    """

    chosen: KeyFigures
    rule_of_thumb: KeyFigures | None
    random: KeyFigures | None


@dataclass(frozen=True)
class Heading:
    """How a key figure is shown."""

    name: str
    unit: str = ""
    digits: int = 2

    def __str__(self) -> str:
        return f"{self.name} ({self.unit})" if self.unit else self.name


HEADINGS = {
    "seconds_a_move": Heading(NAMES["f1"].capitalize(), "s a move"),
    "centre_of_gravity": Heading(NAMES["f2"].capitalize(), "m"),
    "level_spread": Heading(NAMES["f3"].capitalize(), "spread, units"),
    "aisle_spread": Heading(NAMES["f4"].capitalize(), "spread, s"),
    "reserve": Heading("Reserve", "s a move"),
    "score": Heading("Score", digits=4),
    "lanes_opened": Heading("Lanes opened", digits=0),
    "left_in_opened": Heading("Slots left in those lanes", digits=0),
}


def headings(problem: ProblemData) -> dict[str, Heading]:
    """The key figures that mean something in this problem."""
    lanes = bool(problem.rack.lanes)
    shown = {"reserve": problem.has_reserve, "lanes_opened": lanes, "left_in_opened": lanes}
    return {figure: heading for figure, heading in HEADINGS.items() if shown.get(figure, True)}


def plan_names(problem: ProblemData) -> dict[str, str]:
    """What the fields of a Comparison are called."""
    if problem.rack.lanes:
        return {"chosen": "This plan", "rule_of_thumb": "Usual rule", "random": "Random lanes"}
    return {"chosen": "This plan", "rule_of_thumb": "Rule of thumb", "random": "Random plan"}


def key_figures(result: Result, plans: Cells) -> list[KeyFigures]:
    """The key figures of each row of plans for the result's problem."""
    return [_as_key_figures(result, row) for row in _measure(result.problem, plans)]


def compare(result: Result) -> Comparison:
    """The key figures of a result's plan and of the two baselines."""
    [chosen] = key_figures(result, result.cells[np.newaxis])
    rows = _baselines(result.problem)
    return Comparison(chosen, *(None if r is None else _as_key_figures(result, r) for r in rows))


@lru_cache(maxsize=1)
def _baselines(problem: ProblemData) -> tuple[Floats | None, Floats | None]:
    """The rows of `_measure` for the rule's plan and for the mean random plan."""

    def mean(plans: list[Cells]) -> Floats | None:
        return _measure(problem, np.stack(plans)).mean(axis=0) if plans else None

    rule = mean([plan for plan in [usual_plan(problem)] if plan is not None])
    if not problem.restrictions:
        moment = problem.goods.weight.sum() * _heights(problem, problem.tables.slots).mean()
        return rule, np.append(problem.scales.random, [0, 0, 0, moment])
    return rule, mean(
        random_lane_plans(problem, min(max(RANDOM_UNITS // len(problem.goods), 3), 30))
    )


def _measure(problem: ProblemData, plans: Cells) -> Floats:
    """A row a plan: f1 to f4, its reserve, lanes opened, slots left in them and kg × metres."""
    opened = left = np.zeros(len(plans))
    if problem.rack.lanes:
        usable = problem.rules.usable
        lanes = np.sort(usable.lanes(plans))
        was_empty = usable.owner[lanes] == EMPTY
        opens = was_empty & (np.diff(lanes, prepend=-1) > 0)
        opened, left = opens.sum(axis=1), (opens * usable.size[lanes] - was_empty).sum(axis=1)
    figures = [
        problem.reserve_of(plans),
        opened,
        left,
        _heights(problem, plans) @ problem.goods.weight,
    ]
    return np.column_stack([problem.evaluate(plans), *figures])


def _heights(problem: ProblemData, cells: Cells) -> Floats:
    """The metres from the bottom of the rack to the middle of each cell."""
    rack = problem.rack
    return (rack.elevations[1:] - rack.heights / 2)[problem.tables.level[cells]]


def _as_key_figures(result: Result, measured: Floats) -> KeyFigures:
    problem, (f1, f2, f3, f4, reserve, opened, left, moment) = result.problem, measured.tolist()
    moment += float(_heights(problem, problem.stock.slots) @ problem.stock.weight)
    turnover = float(problem.goods.turnover.sum() + problem.stock.turnover.sum())
    weight = float(problem.goods.weight.sum() + problem.stock.weight.sum())
    return KeyFigures(
        seconds_a_move=f1 / turnover if turnover else None,
        centre_of_gravity=moment / weight if weight else None,
        level_spread=f3,
        aisle_spread=f4,
        score=float(problem.scales.score(np.array([f1 + reserve, f2, f3, f4]), result.weights)),
        reserve=reserve / turnover if turnover else None,
        lanes_opened=opened,
        left_in_opened=left,
    )


def gap_in_words(result: Result) -> str:
    """What is proven about the plan, and whether the search was cut short."""
    stopped = "The search stopped early, at its time limit. " if result.stopped_early else ""
    return stopped + _proven(result)


def _proven(result: Result) -> str:
    if result.gap is None:
        return f"{result.algorithm} proves nothing about how near the best plan this one is."
    if not result.problem.scales.counted(result.weights).any():
        return "No objective that has a weight differs between plans, so all of them score alike."
    if result.gap < 1e-9:
        return "This plan is optimal: no plan can score better."
    if result.lower_bound == 0:
        return f"No plan can score below 0, and this one scores {result.score:.2g}."
    claim = f"No plan can score more than {percent_at_most(result.gap)} better."
    random = compare(result).random if len(result.problem.stock) else None
    if random and result.score < random.score:
        # Much of the score is then the stock's, which makes any plan's gap look small.
        missed = result.gap * result.score / (random.score - (result.lower_bound or 0))
        other = "random lanes" if result.problem.rack.lanes else "a random plan"
        claim += f" That is {percent_at_most(missed)} of the most that can be gained over {other}."
    return claim


def unfit_in_words(result: Result) -> str:
    """Why a baseline has no figures, or nothing."""
    comparison, names = compare(result), plan_names(result.problem)
    unfit = [name for plan, name in names.items() if getattr(comparison, plan) is None]
    listed = " and ".join(unfit).capitalize()
    return listed and f"{listed}: no figures, as some units found no slot that way."


def reserve_in_words(result: Result) -> str:
    """Today's travel and that of later goods, beside the usual rule's; or nothing."""
    plans = compare(result) if result.problem.has_reserve else None
    if not plans or not plans.rule_of_thumb:
        return ""
    longer = (plans.chosen.seconds_a_move or 0) - (plans.rule_of_thumb.seconds_a_move or 0)
    saved = (plans.rule_of_thumb.reserve or 0) - (plans.chosen.reserve or 0)
    if longer < SHOWN_AS_ZERO:
        today = "Today's travel is no longer than by the usual rule."
    else:
        today = f"Today's travel is {longer:,.2f} s a move longer than by the usual rule."
    if saved < SHOWN_AS_ZERO:
        return f"{today} The lanes that stay free are no better."
    return (
        f"{today} Better lanes stay free, which should save {saved:,.2f} s a move "
        "if later goods are like the stock."
    )
