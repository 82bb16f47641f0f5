"""`--where`: the rows of any table that the user wants to count."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.base.wording import listed, quoted
from sixway.reading.inputs.options import Condition, ReadOptions
from sixway.reading.tables.coded import Coded, one_of
from sixway.reading.tables.header import Header
from sixway.reading.tables.matching import find_named
from sixway.reading.tables.numbers import is_zero
from sixway.reading.tables.reader import read
from sixway.reading.tables.summary import Form
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import ADDED, is_near


def read_where(header: Header, options: ReadOptions) -> tuple[Table, dict[int, Bools]]:
    """A table, and by the column of each condition that fits it, the entries that this excludes."""
    columns = dict(_columns(header, options))
    table, excluded = read(header, keep=columns.values()), dict[int, Bools]()
    for condition, at in columns.items():
        column = table.coded(at)
        if (meets := _meets(table, column, condition)) is not None:
            # In a stock.csv, a unit that came later has no status, and an earlier hold is marked.
            is_ours = header.is_familiar and header.labels[at].text == "status"
            is_new = column.where([ADDED, *[""] * is_ours].__contains__)
            excluded[at] = ~meets & ~is_new | excluded.get(at, False)
            table = replace(table, conditions={**table.conditions, condition.name: at})
    return table, excluded


def read_chosen(header: Header, options: ReadOptions) -> Table:
    """A table without the entries that `--where` excludes."""
    table, excluded = read_where(header, options)
    return table.without(np.any([*excluded.values()], axis=0), "--where")


def doubts_on_conditions(options: ReadOptions, forms: Sequence[Form]) -> Iterator[Question]:
    """A condition that fits no table is most likely mistyped."""
    for own in options.conditions:
        if not own.kind and not any(own.name in form.conditions for form in forms):
            value = "" if own.negated else f" with {quoted(own.values[0])} in it"
            seen = f"no table has a column {quoted(own.header)}{value}"
            yield Question("--where", seen, "it leaves nothing out", advice="correct or drop it")


def _columns(header: Header, options: ReadOptions) -> Iterator[tuple[Condition, int]]:
    for own in options.conditions:
        found = find_named(own.header, header.labels)
        if own.kind not in ("", header.request.kind):
            continue
        if len(found) == 1:
            yield own, found[0]
        elif found or (own.kind and not header.is_familiar):
            names = listed([quoted(label.text) for label in header.labels if label.text], limit=20)
            raise InputError(
                f"{header.grid.name}: --where needs one column {quoted(own.header)}, and there "
                f'are {len(found)} among {names}. "#3" names the third column'
            )


def _meets(table: Table, column: Coded, condition: Condition) -> Bools | None:
    """Which entries meet a condition; None if it seems to be meant for another table."""
    is_listed, takes_zero = one_of(condition.values), "0" in condition.values
    listed_here = column.where(lambda cell: is_listed(cell) or (takes_zero and is_zero(cell)))
    if len(table) and not listed_here.any():
        if not (condition.kind or condition.negated):
            return None
        # On some days nothing is cancelled, or nothing open, so only a near miss is in doubt.
        is_a_slip = any(is_near(condition.values[0], cell) for cell in column.kinds)
        may_be_absent = condition.negated or condition.kind == "picks"
        if is_a_slip if may_be_absent else condition.kind != "stock":
            raise InputError(
                f"{table.name}: no row has {quoted(condition.values[0])} under "
                f"{quoted(condition.header)}, as --where asks, but only "
                f"{listed([quoted(cell, 30) for cell in column.kinds])}"
            )
    return ~listed_here if condition.negated else listed_here
