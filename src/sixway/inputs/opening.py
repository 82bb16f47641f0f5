"""Opening stock: how much of each article there is, without slots."""

import numpy as np

from sixway.inputs import kinds
from sixway.inputs.options import ReadOptions
from sixway.tables.reader import Source, locate, read
from sixway.wording import counted


def read_opening(
    source: Source, options: ReadOptions = ReadOptions()
) -> list[tuple[str, str, float]]:
    """Each row's id, lot and quantity. Without that column, a row is one unit."""
    roles = [kinds.ARTICLE, kinds.QUANTITY, kinds.LOT]
    table = read(locate(source, kinds.request("opening", roles, [("id",)], options)))
    table = table.without(table.values("quantity") == 0, "quantity 0")
    table.check(["id", "quantity"])
    quantity = table.values("quantity", 1).astype(np.int64)
    result = f"{counted(int(quantity.sum()), 'unit')} in {counted(len(table), 'row')}"
    assumed = "" if "quantity" in table else "no quantity was found, so each row counts as one unit"
    table.summary(result, assumed).log()
    return list(zip(table.texts("id"), table.texts("lot"), quantity.tolist(), strict=True))
