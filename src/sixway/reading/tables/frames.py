"""DataFrames, which the Python interface takes in place of files."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np
import pandas as pd

from sixway.reading.tables.grid import Grid, Limits, Number, Row, cell_of, date_cell, over_limit

_BATCH = 20_000


def frame_grid(frame: pd.DataFrame, name: str, limits: Limits) -> Grid:
    """The column names, then the rows, numbered from 0. A named index counts as a column."""
    if not isinstance(frame, pd.DataFrame):
        raise TypeError(f"a table is a path or a DataFrame, not {type(frame).__name__}")
    if len(frame) > limits.rows:
        raise over_limit(name, limits.rows, "rows")
    if any(level is not None and level not in frame.columns for level in frame.index.names):
        frame = frame.reset_index(allow_duplicates=True)

    def read() -> Iterator[Row]:
        yield Row(-1, [_header(label) for label in frame.columns])
        for start in range(0, len(frame), _BATCH):
            columns = (_cells(column) for _, column in frame.iloc[start : start + _BATCH].items())
            for position, cells in enumerate(zip(*columns, strict=True), start):
                yield Row(position, cells)

    return Grid(name, read, limits)


def _header(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _cells(column: pd.Series) -> list[str]:
    if column.dtype == object:  # where 1, 1.0 and True would count as one value
        return [_cell(value) for value in column.array]
    index, values = column.array.factorize()
    if column.dtype.kind == "M":  # far quicker than one by one
        cells = list(map(date_cell, pd.Index(values).astype(str).tolist()))
    elif column.dtype == np.float64:
        cells = list(map(Number, np.asarray(values).tolist()))
    else:
        cells = list(map(_cell, values))
    cells.append("")  # a gap has the index -1
    return [cells[at] for at in index.tolist()]


def _cell(value: object) -> str:
    if isinstance(value, np.integer) and not isinstance(value, np.timedelta64):
        return Number(int(value))
    if isinstance(value, float | np.floating | Decimal):
        text = str(value)  # by way of text, a float32's 0.1 stays 0.1
        return "" if "nan" in text.lower() else Number(float(text))
    return "" if value is pd.NA or value is pd.NaT else cell_of(value)
