"""Rows such as `Max` or `Median`, which describe the list and are no part of it."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from typing import SupportsFloat

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.files.tables.sums import ROUNDING
from sixway.files.tables.text import fold

_SPREAD = r"(?:std?|standard)\.? ?(?:dev(?:iation)?|abweichung)?|sd|标准差"
_STATISTICS: list[tuple[str, Callable[[Floats], SupportsFloat]]] = [
    ("max(?:imum)?|highest|largest|最大值?|最高", np.max),
    ("min(?:imum)?|lowest|smallest|最小值?|最低", np.min),
    ("median|中位数", np.median),
    ("count|anzahl|计数", len),
    (_SPREAD, np.std),
    (_SPREAD, partial(np.std, ddof=1)),
]
_LABEL = re.compile("|".join(label for label, _ in _STATISTICS))


def names_a_statistic(name: str) -> bool:
    """Whether a name says `Max` or the like, and nothing else."""
    return bool(_LABEL.fullmatch(_plain(name)))


def find_statistics(values: Floats, names: Sequence[str], apart: Bools) -> Bools:
    """The rows that name a statistic and state it, of the other rows that are not set `apart`."""
    named = np.array([names_a_statistic(name) for name in names])
    found = np.zeros(len(names), bool)
    if not named.any():
        return found
    columns = [column[np.isfinite(column)] for column in values[~named & ~apart].T]
    for label, statistic in _STATISTICS:
        right = np.array([statistic(column) if len(column) > 1 else np.nan for column in columns])
        stated = np.isclose(values, right, rtol=ROUNDING, atol=ROUNDING)
        agrees = stated.any(axis=1) & (stated | np.isnan(values)).all(axis=1)
        for index in np.flatnonzero(named & agrees).tolist():
            found[index] |= bool(re.fullmatch(label, _plain(names[index])))
    return found


def _plain(name: str) -> str:
    return fold(name).strip(" .:")
