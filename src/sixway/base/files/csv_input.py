"""Reading a table that Sixway wrote. Unlike a user's export, it is taken exactly as it stands."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.csv_output import TEXT_COLUMNS
from sixway.base.files.ids import unescape_id
from sixway.base.files.sizes import within_limit

OPTIONAL_COLUMNS = dict.fromkeys(TEXT_COLUMNS, str) | {"reserve": float, "height": float}


def read_csv(path: Path, types: Mapping[str, type]) -> pd.DataFrame:
    """The named columns of a table as Sixway wrote it, and the optional ones that it has."""
    within_limit(path)
    try:
        # The cells are read as text, since only Python's own parser restores every digit.
        table = pd.read_csv(path, dtype=str, na_filter=False)
        types = {name: kind for name, kind in OPTIONAL_COLUMNS.items() if name in table} | {**types}
        table = table[list(types)].astype(types)
    except (OSError, ValueError, KeyError, OverflowError) as error:
        raise InputError(f"{path} is not as Sixway wrote it: {error}") from None
    numbers = table.select_dtypes("number").to_numpy()
    if not np.all(np.isfinite(numbers) & (numbers >= 0)):
        raise InputError(f"{path} holds a number that is negative or not finite")
    texts = (name for name in TEXT_COLUMNS if name in table)
    return table.assign(**{name: table[name].map(unescape_id) for name in texts})


def read_figures(path: Path, names: str = "algorithm") -> pd.DataFrame:
    """Any table of the study, with every digit. The column of `names` stays text, even 007."""
    floats = pd.read_csv(within_limit(path)).select_dtypes(float)
    exact: dict[Any, Any] = dict.fromkeys(floats, lambda cell: float(cell or "nan"))
    return pd.read_csv(path, converters=exact | {names: str})
