"""How much each objective counts in the score."""

from collections.abc import Sequence
from typing import Annotated

from pydantic import AfterValidator, Field

from sixway.base.errors import InputError
from sixway.base.validation import Settings
from sixway.base.wording import listed

OBJECTIVES = ("f1", "f2", "f3", "f4")
NAMES = {"f1": "travel time", "f2": "load height", "f3": "level balance", "f4": "aisle balance"}
"""The objectives' names in the figures, the terminal and the page."""

Weight = Annotated[float, Field(ge=0, le=1e12)]
Weights = tuple[Weight, Weight, Weight, Weight]
EQUAL_WEIGHTS: Weights = (1.0, 1.0, 1.0, 1.0)
FAINT = 1e-5
"""A weight that settles ties and little else."""


def some_weight(weights: Sequence[float], place: str = "") -> Sequence[float]:
    """Refuse weights under which every plan is as good as any other."""
    if not any(weights):
        raise InputError(f"{place}all are 0, so no plan could be better than another")
    return weights


AskedWeights = Annotated[Weights, AfterValidator(lambda weights: some_weight(weights))]
"""Weights that a user asks for now. Those of a stored result may all be 0."""


GivenWeights = tuple[Weight, ...] | dict[str, Weight]
"""Weights for any objectives: in their order, or by name."""


class _Given(Settings):
    weights: GivenWeights


def weights_by_name(given: object, objectives: Sequence[str]) -> dict[str, float]:
    """Validate the weights for some objectives. One that a mapping leaves out has the weight 1."""
    given = given.tolist() if hasattr(given, "tolist") else given
    weights = _Given.parse({"weights": given}, "invalid setting").weights
    if not isinstance(weights, dict):
        if len(weights) != len(objectives):
            raise InputError(
                f"weights: give one for each of {listed(objectives)}, not {len(weights)}"
            )
        weights = dict(zip(objectives, weights, strict=True))
    for name in weights.keys() - {*objectives}:
        raise InputError(f"weights: {name!r} is none of the objectives {listed(objectives)}")
    some_weight([weights.get(name, 1) for name in objectives], "weights: ")
    return weights
