"""The points on which the paper's model can be read in more than one way."""

from typing import Literal

from sixway.base.validation import Settings


class Reading(Settings):
    """One reading of the model. docs/assumptions.md gives the reason for each default."""

    aisles_hold_goods: bool = False
    lift_height: Literal["z", "z-1"] = "z"
    equation_6: Literal["as-equation-5", "as-printed"] = "as-equation-5"
    level_load: Literal["count", "time"] = "count"
    aisle_per: Literal["lift", "lift-and-level", "column"] = "lift"
    aisle_load: Literal["time", "count"] = "time"
