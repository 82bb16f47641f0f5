"""Stock files: what the rack holds already."""

from collections.abc import Sequence

import pandas as pd

from sixway.files.options import ReadOptions
from sixway.files.tables import Source, read_table
from sixway.model.goods import Stock
from sixway.model.rack import Rack


def read_stock(
    sources: Sequence[Source], rack: Rack, options: ReadOptions = ReadOptions()
) -> Stock:  # noqa: B008
    """Read the stock of all the sources together."""
    if not sources:
        return Stock()
    table = pd.concat([read_table(source, ["slot"]) for source in sources])
    table = table.reindex(columns=["slot", "weight", "turnover"]).fillna(0)
    return Stock(
        table.slot.to_numpy("int32"), table.weight.to_numpy(float), table.turnover.to_numpy(float)
    )
