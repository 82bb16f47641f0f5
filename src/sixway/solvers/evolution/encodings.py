"""Other numbers for a slot than its cell number, on which eq. 21 can take its differences.

The paper has none of them. They test whether the cell numbers are what holds its step back.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.solvers.evolution.parameters import StepOn
from sixway.solvers.evolution.repair import reflect
from sixway.solvers.evolution.variation import add_differences
from sixway.solvers.problem import ProblemData


@dataclass(frozen=True, eq=False)
class Encoding:
    """The cells as a grid, in which neighbours are meant to be alike."""

    cells: Cells
    """The cell number at each point of the grid."""
    places: Cells
    """For each axis of the grid, the place of each cell number along it, counted from 1."""

    @classmethod
    def of(cls, problem: ProblemData, step_on: StepOn) -> Self | None:
        """The rack's three axes, or one axis of slots by rising travel time."""
        slots, time = problem.tables.slots, problem.tables.time
        match step_on:
            case "cell-numbers":
                return None
            case "coordinates":
                rack = problem.rack
                cells: Cells = np.arange(1, len(time), dtype=np.int32)
                cells = cells.reshape(rack.levels, rack.rows, rack.columns)
            case "travel-ranks":
                cells = slots[np.argsort(time[slots], kind="stable")]
        places = np.zeros((cells.ndim, len(time)), np.int32)
        places[:, cells] = np.indices(cells.shape) + 1
        return cls(cells, places)

    def mutate(self, plans: Cells, factor: Floats, rng: np.random.Generator, out: Cells) -> Cells:
        """Eq. 21 along each axis, with the same donors. A step over an edge is reflected."""
        draws, point = rng.random((len(plans), 3)), []
        for places, size in zip(self.places, self.cells.shape, strict=True):
            add_differences(places[plans], factor, draws, out)
            reflect(out, size)
            point.append(out - 1)
        out[:] = self.cells[tuple(point)]
        return out
