"""DataFrames, which the Python interface takes in place of files."""

import datetime
from collections.abc import Iterator
from decimal import Decimal

import numpy as np
import pandas as pd

from sixway.files.tables.grid import MAX_ROWS, Grid, Number, Row, Unusable, over_limit


def frame_grid(frame: pd.DataFrame, name: str) -> Grid:
    """The column names, then the rows, numbered from 0. A named index counts as a column."""
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"a table is a path or a DataFrame, not {type(frame).__name__}")
    if len(frame) > MAX_ROWS:
        raise over_limit(name, MAX_ROWS, "rows")
    if any(level is not None and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)

    def read() -> Iterator[Row]:
        yield Row(-1, [_header(label) for label in frame.columns])
        columns = (column.array for _, column in frame.items())
        for position, values in enumerate(zip(*columns, strict=True)):
            yield Row(position, [_cell(value) for value in values])

    return Grid(name, read)


def _header(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _cell(value: object) -> str:
    if isinstance(value, str | bool):
        return str(value)
    if isinstance(value, int | np.integer) and not isinstance(value, np.timedelta64):
        return Number(int(value))
    if isinstance(value, float | np.floating | Decimal):
        text = str(value)  # by way of text, a float32's 0.1 stays 0.1
        return "" if "nan" in text.lower() else Number(float(text))
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    return Unusable(str(value), "is a date") if isinstance(value, datetime.date) else str(value)
