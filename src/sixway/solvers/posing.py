"""How a `sixway.Problem` is handed to `solve`, which knows nothing of the research."""

from collections.abc import Mapping
from typing import NamedTuple, Protocol, runtime_checkable

from sixway.solvers.problem import ProblemData
from sixway.solvers.table import Solver


class Posed(NamedTuple):
    """A problem with its weights, any limit of evaluations, and the solvers to choose from."""

    problem: ProblemData
    weights: tuple[float, ...]
    evaluations: int | None
    solvers: Mapping[str, Solver]


@runtime_checkable
class Posing(Protocol):
    """Whatever can say all that."""

    def posed(self) -> Posed: ...
