"""How much each objective counts in the score."""

from typing import Annotated

from pydantic import Field

OBJECTIVES = ("f1", "f2", "f3", "f4")
NAMES = {"f1": "travel time", "f2": "load height", "f3": "level balance", "f4": "aisle balance"}
"""The objectives' names in the figures, the terminal and the page."""

Weight = Annotated[float, Field(ge=0, le=1e12)]
Weights = tuple[Weight, Weight, Weight, Weight]
EQUAL_WEIGHTS: Weights = (1.0, 1.0, 1.0, 1.0)
FAINT = 1e-5
"""A weight that settles ties and little else."""
