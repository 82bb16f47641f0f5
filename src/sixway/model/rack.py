"""The rack: its geometry, its drives and its cell numbers."""

from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import AfterValidator, Field, PositiveFloat, PositiveInt, model_validator

from sixway.arrays import Bools, Ints
from sixway.settings import Settings

MAX_CELLS = 2_000_000
MAX_LEVELS = 200

Positions = Annotated[tuple[PositiveInt, ...], AfterValidator(lambda ns: tuple(sorted(set(ns))))]
Measure = Annotated[float, Field(ge=0.001, le=1000)]


class Cell(Settings):
    """A cell's size in metres: along the front aisle, into the rack, and upwards."""

    length: Measure = 1.0
    width: Measure = 1.0
    height: Measure = 0.6


class Shuttle(Settings):
    """The horizontal drive, in m/s and m/s²."""

    speed: Measure = 2.0
    acceleration: Measure = 0.5


class Lift(Settings):
    """The vertical drive, in m/s and m/s²."""

    speed: Measure = 1.5
    acceleration: Measure = 0.5


class Rack(Settings):
    """A block of cells, some of them aisles. The defaults are the paper's rack (Table 3)."""

    columns: PositiveInt = 21
    rows: PositiveInt = 17
    levels: Annotated[PositiveInt, Field(le=MAX_LEVELS)] = 8
    aisle_columns: Positions = (1, 6, 11, 16)
    aisle_rows: Positions = (1,)
    lift_columns: Positions | None = None
    cell: Cell = Cell()
    shuttle: Shuttle = Shuttle()
    lift: Lift = Lift()
    max_weight: PositiveFloat | None = None
    blocked_slots: Positions = ()

    @model_validator(mode="after")
    def _check_geometry(self) -> Self:
        if self.cells > MAX_CELLS:
            raise ValueError(f"the rack has {self.cells:,} cells; the limit is {MAX_CELLS:,}")
        for key, positions, last, noun in (
            ("aisle_columns", self.aisle_columns, self.columns, "columns"),
            ("aisle_rows", self.aisle_rows, self.rows, "rows"),
            ("lift_columns", self.lifts, self.columns, "columns"),
            ("blocked_slots", self.blocked_slots, self.cells, "cells"),
        ):
            if positions and positions[-1] > last:
                raise ValueError(f"{key} holds {positions[-1]}, but the rack has {last} {noun}")
        if not self.lifts:
            raise ValueError("the rack has no lift: give lift_columns or aisle_columns")
        return self

    @property
    def cells(self) -> int:
        """How many cells there are, aisles included: the paper's A."""
        return self.columns * self.rows * self.levels

    @property
    def lifts(self) -> tuple[int, ...]:
        """The columns that have a lift, from the left."""
        return self.aisle_columns if self.lift_columns is None else self.lift_columns

    def coordinates(self, cells: ArrayLike) -> tuple[Ints, Ints, Ints]:
        """The column x, row y and level z of cell numbers, all from 1 (eq. 18)."""
        n = np.asarray(cells, dtype=np.int64) - 1
        return (
            n % self.columns + 1,
            n // self.columns % self.rows + 1,
            n // (self.columns * self.rows) + 1,
        )

    def cell_number(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Ints:
        """The inverse of `coordinates`."""
        column, row, level = (np.asarray(axis, dtype=np.int64) for axis in (x, y, z))
        cells: Ints = ((level - 1) * self.rows + row - 1) * self.columns + column
        return cells

    def is_aisle(self, cells: ArrayLike) -> Bools:
        """Whether each cell lies in an aisle column or an aisle row."""
        x, y, _ = self.coordinates(cells)
        return np.isin(x, self.aisle_columns) | np.isin(y, self.aisle_rows)

    def nearest_lift(self, x: Ints) -> Ints:
        """The index in `lifts` of the lift that serves each column; the lower on a tie."""
        lifts = np.array(self.lifts)
        return np.searchsorted((lifts[:-1] + lifts[1:]) / 2, x).astype(np.int64)
