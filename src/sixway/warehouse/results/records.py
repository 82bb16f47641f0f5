"""The columns and keys of a result's files, and the strict reader of those that are JSON."""

import json
from pathlib import Path
from typing import TypeVar

from pydantic import Field, NonNegativeFloat, PositiveInt

from sixway.base.errors import InputError
from sixway.base.files.sizes import RECORD_BYTES, within_limit
from sixway.base.validation import Settings
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES, Weights
from sixway.warehouse.results.writing import FORMAT

S = TypeVar("S", bound=Settings)

PLAN_COLUMNS = (
    {"id": str}
    | dict.fromkeys(["slot", "x", "y", "z", "sequence"], int)
    | dict.fromkeys(["weight", "turnover", "time"], float)
)
STOCK_COLUMNS = {"slot": int, "weight": float, "turnover": float}
FRONT_COLUMNS = {"plan": int} | dict.fromkeys([*OBJECTIVES, "score"], float)


class Summary(Settings):
    """The keys of summary.json."""

    format: int
    version: str
    algorithm: str
    seed: int
    plan: PositiveInt
    objectives: dict[str, float]
    weights: Weights
    scales: list[float]
    score: float
    lower_bound: float | None = None
    gap: float | None = None
    seconds: float
    rack: Rack
    reserve: float | None = None
    stopped_early: bool = False


class Proof(Settings):
    """The keys of certificate.json."""

    format: int
    lower_bound: float
    u: list[float]
    v: list[float]
    prices: dict[PositiveInt, NonNegativeFloat]
    unit_prices: dict[PositiveInt, float] = Field(default_factory=dict)
    checksum: str


def read_json(path: Path, schema: type[S]) -> S:
    """A JSON file as Sixway wrote it."""
    within_limit(path, RECORD_BYTES)
    try:
        record = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} is missing: the folder holds no complete result") from None
    except (OSError, ValueError, RecursionError) as error:
        raise InputError(f"{path} cannot be read: {error}") from None
    if isinstance(record, dict) and (found := record.get("format")) not in range(1, FORMAT + 1):
        raise InputError(f"{path} has format {found}; this Sixway reads formats 1 to {FORMAT}")
    return schema.parse(record, str(path))
