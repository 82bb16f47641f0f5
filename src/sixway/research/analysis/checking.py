"""Holding a stored table of runs against its plans, or against another table."""

from itertools import zip_longest
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Bools, Cells
from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_csv
from sixway.base.wording import quoted
from sixway.solvers.problem import ProblemData

RUN = {"algorithm": str, "seed": int}
PLACES = {"id": str, "slot": int}
DIGITS = 9
"""The significant digits that are kept, and that two values must share to be called equal."""


def checked_plans(path: Path, runs: pd.Index, problem: ProblemData) -> Cells:
    """A row for each run, if the table lists every good once for each and no plan breaks a rule."""
    table, ids = read_csv(path, RUN | PLACES), problem.goods.ids
    rows = zip(table["algorithm"], table["seed"].tolist(), table["id"], strict=True)
    promised = ((*run, id) for run in runs for id in ids)
    for line, (own, due) in enumerate(zip_longest(rows, promised), 2):
        if own != due:
            raise InputError(
                f"{path}, line {line}: it has {run_name(own)}, where {run_name(due)} is due"
            )
    plans = table["slot"].to_numpy().reshape(len(runs), len(ids))

    def checked(row: int) -> Cells:
        return problem.check(plans[row], lambda good: f"{path}, line {row * len(ids) + good + 2}")

    return np.stack([checked(row) for row in range(len(plans))])


def require_equal(path: Path, stated: pd.DataFrame, computed: pd.DataFrame, source: str) -> None:
    """Raise an InputError at the first difference. `source` says where `computed` is from."""
    if not stated.index.equals(computed.index) or not stated.columns.equals(computed.columns):
        raise InputError(f"{path} has other rows or columns than {source}")
    if difference := first_difference(stated, computed, source):
        raise InputError(f"{path}: {difference}")


def run_name(key: tuple[object, ...] | None) -> str:
    """An algorithm with a seed, and perhaps a good."""
    if key is None:
        return "nothing"
    algorithm, seed, *good = key
    return f"{algorithm}, seed {seed}" + "".join(f", good {quoted(str(id))}" for id in good)


def first_difference(stated: pd.DataFrame, other: pd.DataFrame, source: str) -> str:
    """The first cell in which two tables of one shape differ, in words. Empty if there is none."""
    for row, column in np.argwhere(differs(stated, other))[:1]:
        key = stated.index[row]
        run = f"{key[-2]}, seed {key[-1]}," if isinstance(key, tuple) else key
        cells = (table.iloc[row, column] for table in (stated, other))
        own, theirs = (f"{cell:.{DIGITS}g}" if isinstance(cell, float) else cell for cell in cells)
        return f"{stated.columns[column]} of {run} is {own}, but {source} {theirs}"
    return ""


def differs(one: pd.DataFrame, other: pd.DataFrame) -> Bools:
    """Numbers are compared to `DIGITS`, and texts exactly."""
    own, theirs = (t.apply(pd.to_numeric, errors="coerce").to_numpy(float) for t in (one, other))
    are_close = np.isclose(own, theirs, rtol=10.0 ** (1 - DIGITS), atol=10.0**-DIGITS)
    cells = [table.to_numpy(object, na_value="") for table in (one, other)]
    unequal: Bools = ~are_close & (cells[0] != cells[1])
    return unequal
