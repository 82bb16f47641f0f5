"""One trial of the search, for any method, and the whole search for an algorithm of the user's."""

from collections.abc import Callable
from statistics import mean

from sixway.model.goods import random_goods
from sixway.research.study.climbing import SEEDS, Choice, climb
from sixway.research.study.runs import records
from sixway.research.study.specification import OwnAlgorithm
from sixway.research.study.variants import solver_of
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search

Trials = list[tuple[Choice, float]]


def trial_of(quality: Callable[[Choice, ProblemData, int], float]) -> Callable[[Choice], float]:
    """The mean quality of a choice's runs, on the goods and the seeds that are held out."""
    problems = {seed: ProblemData(random_goods(seed=seed)) for seed in SEEDS}
    return lambda choice: mean(quality(choice, own, seed) for seed, own in problems.items())


def tune(name: str, given: OwnAlgorithm) -> Trials:
    """Each choice that was tried, with its hypervolume."""

    def volume(choice: Choice, problem: ProblemData, seed: int) -> float:
        solver = solver_of(name, given.with_settings(choice))
        [run] = records(problem, f"{name}, in its tuning", [seed], Search(), solver)
        return run.hypervolume

    return list(climb(given.candidates, trial_of(volume)))


def best_of(trials: Trials) -> Choice:
    """The first of the best trials, which is where the search has ended."""
    return max(trials, key=lambda trial: trial[1])[0]
