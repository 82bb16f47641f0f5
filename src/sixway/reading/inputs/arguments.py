"""What the Python interface takes for a file or a table."""

import os
from collections.abc import Sequence
from pathlib import Path

import pandas as pd

File = str | os.PathLike[str]
Table = File | pd.DataFrame


def several(tables: Table | Sequence[Table]) -> Sequence[Table]:
    """One table or several, as several."""
    return [tables] if isinstance(tables, str | os.PathLike | pd.DataFrame) else tables


def paths(*inputs: object) -> list[Path]:
    """Those of some inputs that are files."""
    return [Path(each) for each in inputs if isinstance(each, str | os.PathLike)]
