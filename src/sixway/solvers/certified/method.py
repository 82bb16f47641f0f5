"""The two methods of the certified solver: goods to slots, and loads to lanes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.solvers.certified.certificate import Certificate
from sixway.solvers.certified.stop import Stop
from sixway.solvers.problem import ProblemData

Task = Callable[[np.random.Generator], list[Cells]]


class Method(NamedTuple):
    """How one kind of problem is solved.

    `optimise` gives the best plan and its proof, `sweep` the tasks that find the rest of the front,
    and `ready_made` the plans that join the front without any search.
    """

    optimise: Callable[
        [ProblemData, Floats, float, np.random.Generator, Stop], tuple[Cells, Certificate]
    ]
    sweep: Callable[[ProblemData, list[Floats], Stop], list[Task]]
    ready_made: Callable[[ProblemData], list[Cells]]


def method_for(problem: ProblemData) -> Method:
    """The method that assigns goods to slots, or loads to lanes. Only its code is imported."""
    if problem.restrictions:
        from sixway.solvers.certified.lanes.optimum import optimise
        from sixway.solvers.certified.lanes.sweep import ready_made, sweep
    else:
        from sixway.solvers.certified.optimum import optimise
        from sixway.solvers.certified.sweep import ready_made, sweep
    return Method(optimise, sweep, ready_made)
