"""The problem as the libraries see it: the paper's chromosome, with real numbers for genes."""

from typing import Self

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.model.plans import random_plans
from sixway.model.weights import Weights
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.evolution.run import Run, lowest
from sixway.solvers.front import front_of
from sixway.solvers.problem import ProblemData


class Encoding:
    """DE-NSGA-III's compiled repair and objectives, and the history of one run."""

    def __init__(self, problem: ProblemData, weights: Weights) -> None:
        self.problem, self.weights = problem, weights
        self.genes, self.objectives = len(problem.goods), len(problem.objectives)
        self._slots = Slots.of(problem.tables)
        # Every cell, the first and the last too, has an interval of width 1.
        self.low, self.high = self._slots.first - 0.5, self._slots.cells + 0.5
        self._history: list[Floats] = []

    def __deepcopy__(self, memo: object) -> Self:
        # The libraries copy their problem freely, which would only cost them time.
        return self

    def start(self, population: int, seed: int) -> Floats:
        """Random feasible chromosomes."""
        plans = random_plans(self.problem.tables, population, np.random.default_rng(seed))
        return plans.astype(np.float64)

    def plans(self, chromosomes: Floats) -> Cells:
        """Round and repair chromosomes."""
        plans = np.rint(chromosomes).astype(np.int32, order="C").reshape(-1, self.genes)
        repair(plans, self._slots)
        return plans

    def points(self, chromosomes: Floats) -> Floats:
        """Each chromosome's objective values, free of units as in DE-NSGA-III."""
        return self.problem.scales.normalise(self.problem.evaluate(self.plans(chromosomes)))

    def note(self, points: Floats, generations: int = 1) -> None:
        """Add a population to the history, with a straight line over any generations unseen."""
        scales = self.problem.scales
        values = scales.minimum + points * np.where(scales.scale > 0, scales.scale, 1.0)
        row = lowest(values, scales.coefficients(self.weights))
        previous = self._history[-1] if self._history else row
        self._history.extend(np.linspace(previous, row, generations + 1)[1:])

    def finish(self, chromosomes: Floats) -> Run:
        """The run that ends with this population."""
        front = front_of(self.problem, self.plans(chromosomes), self.weights)
        return Run(front, np.array(self._history))
