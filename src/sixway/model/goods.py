"""The goods that need slots, and the stock that has them already."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.errors import InputError

MAX_UNITS = 100_000
LotName = tuple[str, str]
"""An id and a lot. Either is empty where it is not known."""


class Tag(NamedTuple):
    """What else is known of a unit, and stays with it. Anything unknown is empty or 0."""

    pallet: str = ""
    """Its own number, such as an SSCC."""
    description: str = ""
    received: str = ""
    expiry: str = ""
    """Both dates are in ISO 8601, so that they sort as text."""
    height: float = 0.0
    """In metres."""
    status: str = ""
    held: bool = False
    """Whether the status keeps it from leaving."""
    pieces: float = 0.0
    """The quantity that its row of the stock list gives."""
    others: tuple[tuple[str, str], ...] = ()
    """The header and the cell of each column of that row that has no field here."""
    parts: tuple[tuple[str, str, float, "Tag"], ...] = ()
    """If different goods share the unit, the id, lot, weight and tag of each."""

    def has_expired(self, today: str) -> bool:
        """Whether its last good day lies before a day."""
        return "" < self.expiry < today


NO_TAG = Tag()
TOGETHER = " + "
"""Joins the names of the lots that share one unit."""


def is_a_pallet_number(text: str) -> bool:
    """Whether a Tag's `pallet` names one unit. A type such as EUR, or a dash, has no digit."""
    return any(map(str.isdigit, text))


@dataclass(frozen=True, eq=False)
class Goods:
    """A batch, with one entry for each unit. Weight is in kg; an id may repeat."""

    ids: tuple[str, ...]
    weight: Floats
    turnover: Floats
    lots: tuple[str, ...] | None = None
    tags: tuple[Tag, ...] | None = None

    def __len__(self) -> int:
        return len(self.ids)

    @property
    def names(self) -> list[LotName]:
        """Each unit's id and lot."""
        return list(zip(self.ids, self.lots or ("",) * len(self), strict=True))

    @property
    def height(self) -> Floats:
        """Each unit's height in metres; 0 where it is not known."""
        return np.array([tag.height for tag in self.tags]) if self.tags else np.zeros(len(self))


@dataclass(frozen=True, eq=False)
class Stock:
    """What the rack holds already, with one entry for each occupied slot. Empty by default."""

    slots: Cells = field(default_factory=lambda: np.empty(0, np.int32))
    weight: Floats = field(default_factory=lambda: np.empty(0))
    turnover: Floats = field(default_factory=lambda: np.empty(0))
    ids: tuple[str, ...] | None = None
    """An empty id is unknown, as all are without `ids`."""
    lots: tuple[str, ...] | None = None
    tags: tuple[Tag, ...] | None = None

    def __len__(self) -> int:
        return len(self.slots)

    @property
    def names(self) -> list[LotName]:
        """Each unit's id and lot."""
        unknown = ("",) * len(self)
        return list(zip(self.ids or unknown, self.lots or unknown, strict=True))


def random_goods(
    count: int = 200,
    seed: int = 2025,
    weight: tuple[float, float] = (1.0, 50.0),
    turnover: tuple[float, float] = (0.0, 1.0),
    skew: float = 1.0,
    correlation: float = 0.0,
) -> Goods:
    """Draw goods with weights and turnovers in the given ranges; by default uniform.

    Turnover is a uniform draw raised to the power `skew`, so 4 gives a few fast movers among many
    slow ones. A `correlation` towards 1 makes the heavy goods the fast ones, towards -1 the slow.
    """
    if not 1 <= count <= MAX_UNITS:
        raise InputError(f"the number of goods must be from 1 to {MAX_UNITS:,}, not {count:,}")
    rng = np.random.default_rng(seed)
    heavy, fast = rng.random(count), rng.random(count)
    if correlation:
        # The same turnovers, handed out in an order that follows the weights in part.
        affinity = correlation * heavy + np.sqrt(1 - correlation**2) * fast
        fast = np.sort(fast)[affinity.argsort().argsort()]
    digits = max(3, len(str(count)))
    return Goods(
        ids=tuple(f"G{number:0{digits}}" for number in range(1, count + 1)),
        weight=(weight[0] + (weight[1] - weight[0]) * heavy).round(2),
        turnover=(turnover[0] + (turnover[1] - turnover[0]) * fast**skew).round(4),
    )
