"""Strict readers for the files of a result, which only Sixway writes."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

import numpy as np
import pandas as pd
from pydantic import NonNegativeFloat, PositiveInt

from sixway.errors import InputError
from sixway.files.ids import unescape_id
from sixway.files.results import FORMAT
from sixway.model.rack import Rack
from sixway.model.weights import OBJECTIVES, Weights
from sixway.settings import Settings

S = TypeVar("S", bound=Settings)

PLAN_COLUMNS = (
    {"id": str}
    | dict.fromkeys(["slot", "x", "y", "z", "sequence"], int)
    | dict.fromkeys(["weight", "turnover", "time"], float)
)
FRONT_COLUMNS = {"plan": int} | dict.fromkeys([*OBJECTIVES, "score"], float)


class Summary(Settings):
    """summary.json."""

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


class Proof(Settings):
    """certificate.json."""

    format: int
    lower_bound: float
    u: list[float]
    v: list[float]
    prices: dict[PositiveInt, NonNegativeFloat]
    checksum: str


def read_csv(path: Path, types: Mapping[str, type]) -> pd.DataFrame:
    """The named columns of a table as Sixway wrote it."""
    try:
        # As text first: only Python's own parser is sure to restore every digit.
        table = pd.read_csv(path, dtype=str, na_filter=False)[list(types)].astype(types)
    except (OSError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"{path} is not as Sixway wrote it: {error}") from None
    numbers = table.select_dtypes("number").to_numpy()
    if not np.all(np.isfinite(numbers) & (numbers >= 0)):
        raise InputError(f"{path} holds a number that is negative or not finite")
    return table.assign(id=table["id"].map(unescape_id)) if "id" in types else table


def read_json(path: Path, schema: type[S]) -> S:
    """A JSON file as Sixway wrote it."""
    try:
        record = json.loads(path.read_bytes())
    except FileNotFoundError:
        raise InputError(f"{path} is missing: this is no complete result of Sixway's") from None
    except (OSError, ValueError) as error:
        raise InputError(f"{path} cannot be read: {error}") from None
    if isinstance(record, dict) and record.get("format") != FORMAT:
        raise InputError(f"{path} has format {record.get('format')}; this Sixway reads {FORMAT}")
    return schema.parse(record, str(path))
