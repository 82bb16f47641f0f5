"""A plan in a warehouse's own terms, beside the plans that it replaces."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Context

from sixway.arrays import Floats
from sixway.model.plans import fastest_nearest
from sixway.result import Result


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


@dataclass(frozen=True)
class Comparison:
    """The chosen plan, the rule of thumb (fastest movers nearest), and the mean random plan."""

    chosen: KeyFigures
    rule_of_thumb: KeyFigures
    random: KeyFigures


HEADINGS = {
    "seconds_a_move": "Travel time (s a move)",
    "centre_of_gravity": "Centre of gravity (m)",
    "level_spread": "Spread over levels (goods)",
    "aisle_spread": "Spread over aisles (s)",
    "score": "Score",
}
PLAN_NAMES = {"chosen": "This plan", "rule_of_thumb": "Rule of thumb", "random": "Random plan"}


def key_figures(result: Result, values: Floats) -> KeyFigures:
    """The key figures of any plan for the result's problem, from its f1 to f4."""
    problem, (f1, f2, f3, f4) = result.problem, values.tolist()
    turnover = float(problem.goods.turnover.sum() + problem.stock.turnover.sum())
    weight = float(problem.goods.weight.sum() + problem.stock.weight.sum())
    return KeyFigures(
        seconds_a_move=f1 / turnover if turnover else None,
        centre_of_gravity=(f2 / weight - 0.5) * problem.rack.cell.height if weight else None,
        level_spread=f3,
        aisle_spread=f4,
        score=float(problem.scales.score(values, result.weights)),
    )


def compare(result: Result) -> Comparison:
    """The key figures of a result's plan and of the two baselines."""
    problem = result.problem
    return Comparison(
        chosen=key_figures(result, problem.evaluate(result.cells)),
        rule_of_thumb=key_figures(result, problem.evaluate(fastest_nearest(problem.tables))),
        random=key_figures(result, problem.scales.random),
    )


def gap_in_words(result: Result) -> str:
    """What is proven about the plan, as a sentence."""
    if result.gap is None:
        return f"{result.algorithm} proves nothing about how near the best plan this one is."
    if result.gap < 1e-9:
        return "This plan is optimal: no plan can score better."
    if result.lower_bound == 0:
        return f"No plan can score below 0, and this one scores {result.score:.2g}."
    claim = f"No plan can score more than {percent_at_most(result.gap)} better."
    random = key_figures(result, result.problem.scales.random).score
    if len(result.problem.stock) and result.score < random:
        # Much of the score is then the stock's, which makes any plan's gap look small.
        missed = percent_at_most(result.gap * result.score / (random - (result.lower_bound or 0)))
        claim += f" That is {missed} of the most that can be gained over a random plan."
    return claim


def percent_at_most(share: float) -> str:
    """A percentage to two digits, rounded up so that it never promises too much."""
    return f"{Context(prec=2, rounding=ROUND_CEILING).create_decimal(f'{100 * share:.12g}'):f}%"
