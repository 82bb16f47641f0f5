"""The one reader for tables of goods, stock and plans."""

import os

import pandas as pd

from sixway.errors import InputError
from sixway.files.ids import unescape_id

Source = str | os.PathLike[str] | pd.DataFrame


def read_table(source: Source, needed: list[str]) -> pd.DataFrame:
    """A plain table that has the columns `needed`."""
    if isinstance(source, pd.DataFrame):
        table = source
    else:
        try:
            table = pd.read_csv(
                source,
                converters={"id": unescape_id},
                keep_default_na=False,
                float_precision="round_trip",
            )
        except (OSError, ValueError) as error:
            raise InputError(f"{source}: {error}") from None
    for name in needed:
        if name not in table:
            raise InputError(f"{source}: no {name} column among {', '.join(table)}")
    return table
