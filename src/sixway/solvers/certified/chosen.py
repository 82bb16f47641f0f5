"""The certified solver on other objectives than the paper's four, as long as none is a function.

A weighted sum of some of f1 to f4 and of arrays of costs is the paper's score with one more term.
"""

from functools import partial

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.model.weights import FAINT, OBJECTIVES
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.certified.dense import NO_COSTS, OwnCosts
from sixway.solvers.certified.method import Method, Task, method_for
from sixway.solvers.certified.optimum import optimise as optimise_with
from sixway.solvers.certified.relaxation import SlotRelaxation
from sixway.solvers.certified.stop import Stop
from sixway.solvers.certified.sweep import GROUPS_IN_USE, quick_point
from sixway.solvers.problem import ProblemData
from sixway.solvers.terms import Costs

WEIGHTINGS = 40
"""How many random weightings make the front, beside one for each objective nearly alone."""
BUNDLE_STEPS = 4


def method_of(problem: ProblemData) -> Method:
    """The method of the plain problem if it has no arrays, and else a slower one of any costs."""
    plain = method_for(problem.plain)

    def optimise(
        _: object, weights: Floats, target: float, rng: np.random.Generator, stop: Stop
    ) -> tuple[Cells, Certificate]:
        only, *others = problem.terms.values()
        if isinstance(only, Costs) and not others:  # an assignment is exact, and needs no duals
            none, score = np.empty(0), float(problem.score(only.best_plan, weights))
            return only.best_plan, Certificate(none, none, none, score)
        four, own = _split(problem, weights)
        if len(own.costs):
            return optimise_with(problem.plain, four, target, rng, stop, own)
        return plain.optimise(problem.plain, four, target, rng, stop)

    def sweep(_: object, also: list[Floats], stop: Stop) -> list[Task]:
        if (count := len(problem.terms)) == 1:
            return []
        alone = [np.where(np.arange(count) == k, 1, FAINT) for k in range(count)]
        if problem.restrictions:  # so it has no arrays, and the front of all four has its own in it
            return plain.sweep(problem.plain, [_split(problem, w)[0] for w in also], stop)
        return [partial(_plan, problem, stop, w) for w in [*alone, *also, *[None] * WEIGHTINGS]]

    return Method(optimise, sweep, lambda _: plain.ready_made(problem.plain))


def _split(problem: ProblemData, weights: Floats) -> tuple[Floats, OwnCosts]:
    """The weights of f1 to f4, and all the arrays as one."""
    four, arrays, scales = np.zeros(4), [], problem.scales
    factors = zip(scales.counted(weights), scales.coefficients(weights), strict=True)
    for term, (weight, coefficient) in zip(problem.terms.values(), factors, strict=True):
        if isinstance(term, str):
            four[OBJECTIVES.index(term)] += weight
        elif isinstance(term, Costs):
            arrays.append(OwnCosts(coefficient * term.values, term.column, weight))
    if not arrays:
        return four, NO_COSTS
    costs, columns, counts = zip(*arrays, strict=True)
    return four, OwnCosts(np.sum(costs, axis=0), columns[0], float(sum(counts)))


def _plan(
    problem: ProblemData, stop: Stop, weights: Floats | None, rng: np.random.Generator
) -> list[Cells]:
    """A good plan for these weights, or for random ones, with little effort and no proof."""
    if weights is None:
        weights = np.maximum(rng.dirichlet(np.ones(len(problem.terms))), FAINT)
    plain, (four, own) = problem.plain, _split(problem, weights)
    relaxation = SlotRelaxation(plain.tables, plain.scales, four, GROUPS_IN_USE, own)
    steps = BUNDLE_STEPS * (1 if len(own.costs) else 5)
    return [quick_point(relaxation, rng, steps if four[2:].any() else 1, stop).plan]
