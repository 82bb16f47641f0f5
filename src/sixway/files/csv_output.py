"""Tables as Sixway writes them: UTF-8, LF, numbers that read back exactly, ids that stay text."""

from pathlib import Path

import pandas as pd

from sixway.files.atomic import whole_file
from sixway.files.ids import escape_id
from sixway.model.goods import Goods


def write_csv(table: pd.DataFrame, path: Path) -> None:
    """Write a table, whole or not at all."""
    if "id" in table:
        table = table.assign(id=table["id"].map({id: escape_id(id) for id in table["id"].unique()}))
    with whole_file(path) as draft:
        table.to_csv(draft, index=False, lineterminator="\n")


def write_goods(goods: Goods, path: Path) -> None:
    """Write a goods file with one row a unit."""
    table = pd.DataFrame({"id": goods.ids, "weight": goods.weight, "turnover": goods.turnover})
    write_csv(table, path)
