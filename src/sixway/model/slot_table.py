"""Any rack, as a table of its slots. It stands in for a `Rack` where no geometry is needed."""

from collections import Counter
from collections.abc import Iterable
from typing import Annotated, Any, Self

import numpy as np
from numpy.typing import ArrayLike, NDArray
from pydantic import Field, NonNegativeFloat, model_validator

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.base.validation import Settings
from sixway.model.rack import MAX_CELLS, MAX_LEVELS
from sixway.model.reading import Reading


class SlotTable(Settings):
    """A column for each thing that is known of the slots, in the order of the user's rows."""

    slot: Annotated[tuple[Annotated[int, Field(ge=0, le=MAX_CELLS)], ...], Field(min_length=1)]
    """The cell numbers by which plans name the slots."""
    code: tuple[str, ...] | None = None
    """The user's names for the slots, where those are no such numbers."""
    x: tuple[float, ...] | None = None
    y: tuple[float, ...] | None = None
    z: tuple[float, ...] | None = None
    time: tuple[NonNegativeFloat, ...] | None = None
    aisle: tuple[str | int, ...] | None = None

    @model_validator(mode="after")
    def _check_rows(self) -> Self:
        if any(own is not None and len(own) != len(self.slot) for _, own in self):
            raise ValueError("each column must have an entry for each slot")
        name, count = Counter(self.code or self.slot).most_common(1)[0]
        if count > 1 or len(set(self.slot)) < len(self.slot):
            raise ValueError(f"the slot {name} is listed twice")
        return self

    @property
    def cells(self) -> int:
        """The highest cell number."""
        return max(self.slot)

    @property
    def has_levels(self) -> bool:
        """Whether z counts levels from 1. It could also be a height, which f2 cannot take."""
        return self.z is not None and {*self.z} <= {*range(1, MAX_LEVELS + 1)}

    def by_cell(self, values: ArrayLike) -> NDArray[Any]:
        """A column as an array by cell number, with 0 for a number that is no slot."""
        column = np.asarray(values)
        spread = np.zeros(self.cells + 1, column.dtype)
        spread[np.array(self.slot)] = column
        return spread

    def coordinates(self, cells: ArrayLike) -> tuple[NDArray[Any], ...]:
        """x, y and z of some cells, as whole numbers if they are. An absent column gives NaN."""
        columns = (np.array(own or [np.nan] * len(self.slot)) for own in (self.x, self.y, self.z))
        return tuple(
            self.by_cell(own if (own % 1).any() else own.astype(np.int64))[np.asarray(cells)]
            for own in columns
        )

    def codes(self, cells: Cells) -> list[str]:
        """The user's names for some cells."""
        names = dict(zip(self.slot, self.code or map(str, self.slot), strict=True))
        return [names[cell] for cell in cells.tolist()]

    def require(self, objectives: Iterable[str], reading: Reading) -> None:
        """Raise an InputError unless it has the columns of these of the paper's objectives."""
        needs = {
            "f1": ["time"],
            "f2": ["z"],
            "f3": ["z", *["time"] * (reading.level_load == "time")],
            "f4": ["aisle", *["time"] * (reading.aisle_load == "time")],
        }
        for objective in objectives:
            for name in needs[objective]:
                if getattr(self, name) is None:
                    raise InputError(
                        f"{objective} needs the column {name}, which the table of slots lacks. "
                        "Add it under that name, or choose other objectives"
                    )
                if name == "z" and not self.has_levels:
                    raise InputError(
                        f"for {objective}, the slots' z must count the levels from 1, up to "
                        f"{MAX_LEVELS}. To use a height, give an array of costs"
                    )
