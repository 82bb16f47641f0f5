"""Rows such as `Max` or `Median`, which describe the list and are no part of it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import SupportsFloat

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.tables.sums import ROUNDING
from sixway.tables.text import fold
from sixway.tables.vocabulary import phrase

_STATISTICS: list[tuple[str, Callable[[Floats], SupportsFloat]]] = [
    ("<maximum>", np.max),
    ("<minimum>", np.min),
    ("<median>", np.median),
    ("<count>", len),
    ("<spread>", np.std),
    ("<spread>", partial(np.std, ddof=1)),
]
_LABEL = "|".join(dict(_STATISTICS))


def names_a_statistic(name: str) -> bool:
    """Whether a name says `Max` or the like, and nothing else."""
    return bool(phrase(_LABEL).fullmatch(_plain(name)))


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
            found[index] |= bool(phrase(label).fullmatch(_plain(names[index])))
    return found


def _plain(name: str) -> str:
    return fold(name).strip(" .:")
