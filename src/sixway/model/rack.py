"""The rack: its geometry, its drives and its cell numbers."""

from collections.abc import Iterable
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PositiveFloat,
    PositiveInt,
    field_validator,
    model_validator,
)

from sixway.base.arrays import Bools, Floats, Ints
from sixway.base.validation import OneOrList, Settings
from sixway.model.floor import (
    AISLE,
    LIFT,
    LIFTS,
    OPEN,
    SLOT,
    WAYS_IN,
    Signs,
    signs_of,
    size_of,
    tidy_map,
    tidy_maps,
)
from sixway.model.slot_codes import CodeTable, SlotCodes, slot_codes

MAX_CELLS = 2_000_000
MAX_LEVELS = 200
MAX_HEIGHT = 10
"""In metres. A unit's height above this is a figure in another unit."""

Positions = Annotated[tuple[PositiveInt, ...], AfterValidator(lambda ns: tuple(sorted(set(ns))))]
Measure = Annotated[float, Field(ge=0.001, le=1000)]
Seconds = Annotated[float, Field(ge=0, le=3600)]
ByLevel = Annotated[
    tuple[PositiveFloat, ...],
    BeforeValidator(lambda given: [given] if np.isscalar(given) else given),
]

DRAWN_KEYS = ("columns", "rows", "aisle_columns", "aisle_rows", "lift_columns")
"""The keys that a map stands for."""


class Cell(Settings):
    """The size of a cell."""

    length: Measure = 1.0
    """A cell's size along x, in metres."""
    width: Measure = 1.0
    """A cell's size along y, in metres."""
    height: OneOrList[Measure] = 0.6
    """The metres that a lift climbs to a level from the one below. A list has one for each level,
    from the bottom."""


class Shuttle(Settings):
    """The horizontal drive."""

    speed: Measure = 2.0
    """A shuttle's top speed, in m/s."""
    acceleration: Measure = 0.5
    """How quickly it speeds up and brakes, in m/s²."""
    empty_speed: Measure | None = None
    """Its top speed without a load, which the simulation uses. By default it is `speed`."""
    turn: Seconds = 0.0
    """The seconds that it takes to change between driving along x and along y."""

    @property
    def empty(self) -> Self:
        """The drive of a shuttle that carries nothing."""
        return self.model_copy(update={"speed": self.empty_speed or self.speed})


class Lift(Settings):
    """The vertical drive, and what it carries."""

    speed: Measure = 1.5
    """A lift's top speed, in m/s."""
    acceleration: Measure = 0.5
    """How quickly it speeds up and brakes, in m/s²."""
    carries: Literal["shuttles", "pallets"] = "shuttles"
    """`shuttles` if a shuttle rides with its load. With `pallets`, the simulation's shuttles stay
    on their levels, and hand the units over in a buffer."""
    buffer: Annotated[int, Field(ge=1, le=1000)] = 2
    """The places of that buffer, on each level of each lift and for each direction."""

    @model_validator(mode="after")
    def _check_buffer(self) -> Self:
        if self.buffer != Lift.model_fields["buffer"].default and self.carries != "pallets":
            raise ValueError("only a lift for pallets has a buffer, so add carries: pallets")
        return self


class Handling(Settings):
    """The times that a simulation adds to the travel."""

    load: Seconds = 5.0
    """The seconds that it takes to pick a unit up."""
    unload: Seconds = 5.0
    """The seconds that it takes to set a unit down."""
    board: Seconds = 5.0
    """The seconds that it takes to get on and off a lift, together."""


class Rack(Settings):
    """A block of cells, some of which are aisles. The defaults are the paper's rack (Table 3).

    It takes the keys of a rack file as keywords. A value that cannot be used raises a ValueError.

    Example:
        >>> rack = sixway.Rack(levels=4, lanes="y", shuttle={"speed": 1.2, "turn": 4})
        >>> rack.cells
        1428
    """

    columns: PositiveInt = 21
    """The cells along x, aisles included."""
    rows: PositiveInt = 17
    """The cells along y, aisles included."""
    levels: Annotated[PositiveInt, Field(le=MAX_LEVELS)] = 8
    """The number of levels. A list of maps sets it too."""
    aisle_columns: Positions = (1, 6, 11, 16)
    """The columns that are aisles."""
    aisle_rows: Positions = (1,)
    """The rows that are aisles."""
    lift_columns: Positions | None = None
    """The columns that have a lift in row 1. By default these are the aisle columns."""
    cell: Cell = Cell()
    shuttle: Shuttle = Shuttle()
    lift: Lift = Lift()
    max_weight: PositiveFloat | None = None
    """The most that the whole rack carries, in kg."""
    blocked_slots: Positions = ()
    """The slots, aisle cells and lift cells that are out of service, as cell numbers or as codes.
    Routes go round them. A lift that is blocked on one level serves none above it either."""
    lanes: Literal["x", "y"] | None = None
    """The direction of the lanes, `x` or `y`. With `none`, every free slot counts as reachable, as
    in the paper."""
    map: OneOrList[str] | None = None
    """A drawing for all levels, or a list with one for each level from the bottom. It replaces the
    keys for columns, rows, aisles and lifts."""
    max_unit_weight: ByLevel | None = None
    """The heaviest unit that a slot bears, in kg. A list has one for each level from the bottom."""
    max_unit_height: ByLevel | None = None
    """The tallest unit that a slot takes, in metres. A list has one for each level."""
    handling: Handling = Handling()
    slot_code: str | CodeTable | None = None
    """The warehouse's own names for its slots, as a pattern or a table."""

    @model_validator(mode="before")
    @classmethod
    def _complete(cls, data: Any) -> Any:
        return cls._measure_map(cls._look_up_codes(data))

    @classmethod
    def _look_up_codes(cls, data: Any) -> Any:
        """Text under `blocked_slots` is a code. Digits that are no code count as a cell number."""
        given = data.get("blocked_slots") if isinstance(data, dict) else None
        if not isinstance(given, list | tuple) or not any(isinstance(own, str) for own in given):
            return data
        codes, cells = cls(**data | {"blocked_slots": ()}).slot_codes, []
        for own in given:
            cells.append(codes.cell(own) or own if isinstance(own, str) else own)
            if isinstance(cells[-1], str) and not own.isdecimal():
                raise ValueError(f"blocked_slots holds {own!r}, which is none of the rack's codes")
        return data | {"blocked_slots": cells}

    @staticmethod
    def _measure_map(data: Any) -> Any:
        if not isinstance(data, dict) or not isinstance(data.get("map"), str | list | tuple):
            return data
        if str(data.get("lanes")).lower() == "none":
            raise ValueError("a map needs lanes: x or lanes: y, the direction in which lanes run")
        is_list = not isinstance(data["map"], str)
        try:
            drawings = tidy_maps(data["map"]) if is_list else (tidy_map(data["map"]),)
        except ValueError as error:
            raise ValueError(f"map: {error}") from None
        columns, rows = size_of(drawings[0])
        drawn: dict[str, Any] = dict(zip(DRAWN_KEYS, (columns, rows, [], [], None), strict=True))
        # A rack that Sixway has written lists every key, with the values that its map gives.
        if given := [
            key for key in drawn if not np.array_equal(data.get(key, drawn[key]), drawn[key])
        ]:
            raise ValueError(f"map takes the place of {', '.join(given)}: give one or the other")
        if is_list:
            return {"levels": len(drawings)} | data | drawn | {"map": drawings}
        return data | drawn | {"map": drawings[0]}

    @field_validator("lanes", mode="before")
    @classmethod
    def _take_none_as_a_word(cls, given: Any) -> Any:
        return None if isinstance(given, str) and given.lower() == "none" else given

    @field_validator("slot_code", mode="before")
    @classmethod
    def _pair_codes(cls, given: Any) -> Any:
        if isinstance(given, dict) and all(isinstance(code, str) for code in given.values()):
            return tuple(given.items())
        if not isinstance(given, str | list | tuple | None):
            raise ValueError('put a pattern or a code in quotes, as in "{x:02}-{y:02}-{z:02}"')
        return given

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
        for key, by_level in (("map", self.map), ("cell.height", self.cell.height)):
            if isinstance(by_level, tuple) and len(by_level) != self.levels:
                raise ValueError(
                    f"{key} is a list of {len(by_level)}, "
                    f"but needs one entry for each of the {self.levels} levels"
                )
        for key in ("max_unit_weight", "max_unit_height"):
            if (limits := getattr(self, key)) is not None and len(limits) not in (1, self.levels):
                raise ValueError(
                    f"{key} has {len(limits)} numbers, "
                    f"but needs one, or one for each of the {self.levels} levels"
                )
        if (tallest := max(self.max_unit_height or [0])) > MAX_HEIGHT:
            raise ValueError(f"max_unit_height is in metres, so {tallest:g} is too much")
        try:
            self.slot_codes  # noqa: B018 (it refuses codes that do not tell the cells apart)
        except ValueError as error:
            raise ValueError(f"slot_code: {error}") from None
        return self

    @property
    def cells(self) -> int:
        """How many cells there are, aisles included: the paper's A."""
        return self.columns * self.rows * self.levels

    @property
    def lifts(self) -> tuple[int, ...]:
        """The column of each lift, in the order of `lift_cells`."""
        if self.map:
            return tuple(self.lift_cells[:, 0].tolist())
        return self.aisle_columns if self.lift_columns is None else self.lift_columns

    @property
    def lift_cells(self) -> Ints:
        """A row (x, y) for each lift, by column and then by row. It stops where a map shows it.

        The lifts that only take goods out come after all others.
        """
        if not self.map:
            return np.array([(column, 1) for column in self.lifts])
        lifts, ways_in = (np.isin(self.floors, signs).any(axis=0).T for signs in (LIFTS, WAYS_IN))
        return np.concatenate([np.argwhere(ways_in), np.argwhere(lifts & ~ways_in)]) + 1

    @property
    def lifts_in(self) -> int:
        """How many of the lifts take goods in. Each of them is an aisle of f4."""
        if not self.map:
            return len(self.lifts)
        return int(np.isin(self.floors, WAYS_IN).any(axis=0).sum())

    @property
    def floors(self) -> tuple[Signs, ...]:
        """The signs of each level, or one grid if a single map or the other keys describe all."""
        return tuple(map(signs_of, self.map)) if isinstance(self.map, tuple) else (self.signs,)

    @property
    def heights(self) -> Floats:
        """Each level's height in metres."""
        return np.broadcast_to(self.cell.height, self.levels).astype(np.float64)

    @property
    def elevations(self) -> Floats:
        """By level, the metres that a lift climbs to it. Entry 0 is the floor of the stations."""
        if isinstance(self.cell.height, tuple):
            return np.cumsum([0.0, *self.cell.height])
        return np.arange(self.levels + 1, dtype=np.float64) * self.cell.height

    @property
    def signs(self) -> Signs:
        """The lowest level as a grid of signs, whether a map or the other keys describe it."""
        if self.map:
            return signs_of(self.map if isinstance(self.map, str) else self.map[0])
        signs = np.full((self.rows, self.columns), SLOT)
        signs[:, np.array(self.aisle_columns, int) - 1] = AISLE
        signs[np.array(self.aisle_rows, int) - 1] = AISLE
        lifts = np.array(self.lifts) - 1
        # Without lanes nothing is in anything's way, so a lift's cell may hold a good as well.
        signs[0, lifts if self.lanes else lifts[signs[0, lifts] == AISLE]] = LIFT
        return signs

    @property
    def unit_limits(self) -> Floats:
        """The heaviest unit that each level bears; infinite without `max_unit_weight`."""
        return np.broadcast_to(self.max_unit_weight or np.inf, self.levels).astype(np.float64)

    @property
    def clearances(self) -> Floats:
        """The tallest unit that each level takes; infinite without `max_unit_height`."""
        return np.broadcast_to(self.max_unit_height or np.inf, self.levels).astype(np.float64)

    @property
    def blocked_ways(self) -> Ints:
        """The aisle cells and lift cells among the `blocked_slots`."""
        cells = np.array(self.blocked_slots, np.int64)
        return cells[self.is_aisle(cells)] if len(cells) else cells

    def with_blocked(self, cells: Iterable[int]) -> Self:
        """The same rack, with these cells as its `blocked_slots`."""
        return self.model_copy(update={"blocked_slots": tuple(sorted(set(cells)))})

    @property
    def has_weight_limit(self) -> bool:
        """Whether a unit's weight can decide where it may go."""
        return bool(self.max_unit_weight or self.max_weight)

    @property
    def slot_codes(self) -> SlotCodes:
        """The cells' codes; none without `slot_code`."""
        given = () if self.slot_code is None else self.slot_code
        return slot_codes(given, (self.columns, self.rows, self.levels))

    def codes(self, cells: ArrayLike) -> list[str]:
        """The code of each cell; empty for one that has none."""
        by_cell = self.slot_codes.by_cell
        return [by_cell.get(cell, "") for cell in np.ravel(cells).tolist()]

    def coordinates(self, cells: ArrayLike) -> tuple[Ints, Ints, Ints]:
        """Say where cells are (eq. 18).

        Args:
            cells: A cell number, or an array of them.

        Returns:
            Their columns x, rows y and levels z, each counted from 1.
        """
        n = np.asarray(cells, dtype=np.int64) - 1
        return (
            n % self.columns + 1,
            n // self.columns % self.rows + 1,
            n // (self.columns * self.rows) + 1,
        )

    def cell_number(self, x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Ints:
        """Give the numbers of cells. This is the inverse of `coordinates`.

        Args:
            x: The column, or an array of columns.
            y: The row or rows.
            z: The level or levels.

        Returns:
            The cell numbers.
        """
        column, row, level = (np.asarray(axis, dtype=np.int64) for axis in (x, y, z))
        cells: Ints = ((level - 1) * self.rows + row - 1) * self.columns + column
        return cells

    def is_aisle(self, cells: ArrayLike) -> Bools:
        """Whether each cell is part of an aisle, or a lift."""
        (x, y, z), floors = self.coordinates(cells), np.array(self.floors)
        return np.isin(floors[(z - 1) % len(floors), y - 1, x - 1], OPEN)

    def nearest_lift(self, x: Ints) -> Ints:
        """The index in `lifts` of the lift nearest to each column; the lower on a tie."""
        lifts = np.array(self.lifts)
        return np.searchsorted((lifts[:-1] + lifts[1:]) / 2, x).astype(np.int64)
