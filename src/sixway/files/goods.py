"""The goods file."""

import math
import re

import numpy as np

from sixway.errors import InputError
from sixway.files.options import ReadOptions
from sixway.files.tables.reader import Source, read_table
from sixway.files.tables.request import Request
from sixway.files.tables.totals import names_a_summary
from sixway.files.wording import counted, quoted
from sixway.model.goods import MAX_UNITS, Goods

_NEEDS = ("id", "weight", "turnover")
_ROUNDED_ID = re.compile(r"\d(?:[.,]\d+)?E\+\d\d")


def read_goods(source: Source, options: ReadOptions = ReadOptions()) -> Goods:
    """Read goods, with one entry for each unit, in the order of the file."""
    table = read_table(source, Request("goods", (_NEEDS,), options))
    quantity = table.values("quantity") if "quantity" in table else np.ones(len(table))
    table.check([*_NEEDS, "quantity"], where=quantity != 0)

    units = int(quantity.sum())
    if not units:
        cause = "every quantity is 0" if len(table) else "no rows follow the header"
        raise InputError(f"{table.name}: there are no goods: {cause}")
    if units > MAX_UNITS:
        raise InputError(
            f"{table.name}: there are {units:,} units, more than the limit of {MAX_UNITS:,}"
            + "; each unit of a quantity takes a slot" * ("quantity" in table)
        )

    none = np.flatnonzero(quantity == 0).tolist()
    remarks = [f"quantity 0 on {table.lines(none)}"] if none else []
    weight = table.values("weight")
    if len(table) > 3 and weight[-1] > 0 and math.isclose(weight[-1], weight[:-1].sum()):
        last = table.lines([len(table) - 1])
        remarks.append(f"{last} is read as a good, but weighs what all others do: is it a total?")
    ids = table.ids()
    if summaries := [entry for entry, name in enumerate(ids) if names_a_summary(name)]:
        lines = table.lines(summaries, (quoted(ids[entry]) for entry in summaries))
        remarks.append(f"read as goods, though named like a summary: {lines}")
    if rounded := [entry for entry, name in enumerate(ids) if _ROUNDED_ID.fullmatch(name)]:
        lines = table.lines(rounded, (ids[entry] for entry in rounded))
        remarks.append(f"a spreadsheet seems to have rounded the id on {lines}")
    table.report(f"{counted(units, 'unit')} in {counted(len(table), 'row')}", *remarks)
    entries = np.repeat(np.arange(len(table)), quantity.astype(np.int64))
    return Goods(
        ids=tuple(ids[entry] for entry in entries.tolist()),
        weight=weight[entries],
        turnover=table.values("turnover")[entries],
    )
