"""The settings of the solvers. Importing this loads no search code."""

from typing import Annotated

from pydantic import Field

from sixway.base.validation import Settings
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.solvers.evolution.parameters import Budget, DeParameters, GaParameters


class Search(Settings):
    """The settings of every algorithm; each reads `weights` and its own."""

    weights: Weights = EQUAL_WEIGHTS
    budget: Budget = Budget()
    de: DeParameters = DeParameters()
    ga: GaParameters = GaParameters()
    gap: Annotated[float, Field(ge=0, lt=1)] = 0.001
