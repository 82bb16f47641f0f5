"""What a solver can be told. Quick to import."""

from typing import TYPE_CHECKING, Annotated, Literal

from pydantic import Field

from sixway.evolution.parameters import Budget, DeParameters, GaParameters
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers import SOLVERS
from sixway.validation import Settings

ALGORITHMS = tuple(SOLVERS)
if TYPE_CHECKING:
    Algorithm = str
else:
    Algorithm = Literal[ALGORITHMS]
Seed = Annotated[int, Field(ge=0, lt=2**32)]


class Search(Settings):
    """The settings of every algorithm; each reads `weights` and its own."""

    weights: Weights = EQUAL_WEIGHTS
    budget: Budget = Budget()
    de: DeParameters = DeParameters()
    ga: GaParameters = GaParameters()
    gap: Annotated[float, Field(ge=0, lt=1)] = 0.001
