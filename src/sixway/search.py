"""Which algorithms there are, and how one is told to search. Quick to import."""

from typing import Annotated, Literal, get_args

from pydantic import Field

from sixway.evolution.parameters import Budget, DeParameters, GaParameters
from sixway.model.weights import EQUAL_WEIGHTS, Weights
from sixway.settings import Settings

Algorithm = Literal["certified", "de-nsga3", "ga-f1", "ga-f2", "ga-f3", "ga-f4"]
ALGORITHMS: tuple[Algorithm, ...] = get_args(Algorithm)
Seed = Annotated[int, Field(ge=0, lt=2**32)]


class Search(Settings):
    """The settings of every algorithm; each reads `weights` and its own."""

    weights: Weights = EQUAL_WEIGHTS
    budget: Budget = Budget()
    de: DeParameters = DeParameters()
    ga: GaParameters = GaParameters()
    gap: Annotated[float, Field(ge=0, lt=1)] = 0.001
