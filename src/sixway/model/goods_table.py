"""Goods as a table with a row for each unit, and back."""

import pandas as pd

from sixway.model.goods import Goods, Tag

GOODS_COLUMNS = {"id": str, "weight": float, "turnover": float}


def goods_table(goods: Goods) -> pd.DataFrame:
    """The table of a goods file, with one row a unit."""
    table = pd.DataFrame({"id": goods.ids, "weight": goods.weight, "turnover": goods.turnover})
    table = table.assign(lot=goods.lots) if goods.lots else table
    return table.assign(height=goods.height) if goods.height.any() else table


def goods_of(table: pd.DataFrame) -> Goods:
    """The goods in a table that has a row for each unit."""
    weight, turnover = table["weight"].to_numpy(), table["turnover"].to_numpy()
    tags = tuple(Tag(height=own) for own in table["height"].tolist()) if "height" in table else None
    return Goods(tuple(table["id"]), weight, turnover, texts_of(table, "lot"), tags)


def texts_of(table: pd.DataFrame, column: str) -> tuple[str, ...] | None:
    """An optional column of text."""
    return tuple(table[column]) if column in table else None
