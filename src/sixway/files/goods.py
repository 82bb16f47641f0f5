"""The goods file."""

from sixway.files.options import ReadOptions
from sixway.files.tables import Source, read_table
from sixway.model.goods import Goods


def read_goods(source: Source, options: ReadOptions = ReadOptions()) -> Goods:  # noqa: B008
    """Read goods, with one entry for each unit."""
    table = read_table(source, ["id", "weight", "turnover"]).reset_index(drop=True)
    if "quantity" in table:
        table = table.loc[table.index.repeat(table.quantity)]
    return Goods(
        tuple(map(str, table.id)), table.weight.to_numpy(float), table.turnover.to_numpy(float)
    )
