"""Opening stock: how much of each article there is, without slots."""

from typing import NamedTuple

import numpy as np

from sixway.arrays import Ints
from sixway.files import kinds
from sixway.files.options import ReadOptions
from sixway.files.tables.reader import Source, locate, read
from sixway.wording import counted


class Opening(NamedTuple):
    """One entry a row. An empty lot is none."""

    ids: tuple[str, ...]
    lots: tuple[str, ...]
    quantity: Ints


def read_opening(source: Source, options: ReadOptions = ReadOptions()) -> Opening:
    """Read ids and their quantities. Without that column, a row is one unit."""
    roles = [kinds.ARTICLE, kinds.QUANTITY, kinds.LOT]
    table = read(locate(source, kinds.request("opening", roles, [("id",)], options)))
    table = table.without(table.values("quantity") == 0, "quantity 0")
    table.check(["id", "quantity"])
    quantity = table.values("quantity", 1).astype(np.int64)
    result = f"{counted(int(quantity.sum()), 'unit')} in {counted(len(table), 'row')}"
    assumed = "" if "quantity" in table else "no quantity was found, so each row counts as one unit"
    table.summary(result, assumed).log()
    return Opening(tuple(table.texts("id")), tuple(table.texts("lot")), quantity)
