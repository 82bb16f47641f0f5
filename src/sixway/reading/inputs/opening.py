"""Opening stock: how much of each article there is, without slots."""

from dataclasses import replace

import numpy as np

from sixway.base.wording import counted
from sixway.reading.inputs import kinds
from sixway.reading.inputs.conditions import read_chosen
from sixway.reading.inputs.evidence import article
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.summary import OnRead, TableSummary


def read_opening(
    source: Source, options: ReadOptions = ReadOptions(), on_read: OnRead = TableSummary.log_or_stop
) -> list[tuple[str, str, float]]:
    """Each row's id, lot and quantity. Without that column, a row is one unit."""
    roles = [replace(kinds.ARTICLE, weigh=article()), kinds.QUANTITY, kinds.LOT]
    table = read_chosen(
        locate(source, kinds.request("opening", roles, [("id",)], options)), options
    )
    table = table.without(table.values("quantity") == 0, "quantity 0")
    table.check(["id", "quantity"])
    quantity = table.values("quantity", 1).astype(np.int64)
    result = f"{counted(int(quantity.sum()), 'unit')} in {counted(len(table), 'row')}"
    assumed = "" if "quantity" in table else "no quantity was found, so each row counts as one unit"
    on_read(table.summary(result, assumed))
    return list(zip(table.texts("id"), table.texts("lot"), quantity.tolist(), strict=True))
