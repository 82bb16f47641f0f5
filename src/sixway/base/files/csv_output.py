"""Tables as Sixway writes them: UTF-8, LF, numbers that read back exactly, ids that stay text."""

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import Literal

import pandas as pd

from sixway.base.files.atomic import own_file, whole_file
from sixway.base.files.ids import escape_id

TEXT_COLUMNS = ("id", "lot", "code", "pallet", "description", "status")
"""The columns that hold a user's text."""


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table, whole or not at all."""
    with whole_file(path) as draft:
        draft_csv(table, draft)


def write_own_csv(table: pd.DataFrame, path: Path) -> None:
    """The same to a path that the user chose. A file of theirs is never replaced."""
    with own_file(path) as draft:
        draft_csv(table, draft)


def draft_csv(table: pd.DataFrame, draft: Path) -> None:
    """Write a table to a file that the caller moves into place."""
    _write(table, draft, [name for name in TEXT_COLUMNS if name in table])


def draft_users_csv(table: pd.DataFrame, draft: Path) -> None:
    """The same for a table in which any header, and any column of text, may be the user's."""
    table = table.rename(columns=escape_id)
    _write(table, draft, [str(name) for name in table.select_dtypes(exclude="number")])


def _write(table: pd.DataFrame, draft: Path, names: Iterable[str]) -> None:
    texts, table = {name: table[name].unique() for name in names}, table.copy()
    for name, column in texts.items():
        table[name] = table[name].map({text: escape_id(text) for text in column})
    quoting = quoting_for(text for column in texts.values() for text in column)
    table.to_csv(draft, index=False, lineterminator="\n", quoting=quoting)


def quoting_for(ids: Iterable[str]) -> Literal[0, 2]:
    """The csv module's quoting mode for a table that holds these texts.

    Cells are quoted only where needed. Before Python 3.13, csv does not see that a lone carriage
    return needs quotes, so all text is quoted in a table that has one.
    """
    return csv.QUOTE_NONNUMERIC if any("\r" in id for id in ids) else csv.QUOTE_MINIMAL
