"""All the tables of one command, joined by id into goods and stock."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sixway.errors import InputError
from sixway.files.goods import goods_in, read_goods
from sixway.files.ids import match_ids
from sixway.files.items import Items, read_items
from sixway.files.movements import Movements, read_movements
from sixway.files.options import ReadOptions
from sixway.files.stock import read_stock
from sixway.files.tables.reader import Source
from sixway.files.tables.summary import OnRead, TableSummary
from sixway.files.turnover import articles_ordered, from_history, shared
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.wording import counted, quoted


def read_inputs(
    goods: "Source | None",
    rack: Rack,
    options: ReadOptions,
    *,
    stock: Sequence[Source] = (),
    items: "Source | None" = None,
    orders: "Source | None" = None,
    on_read: OnRead = TableSummary.log,
) -> tuple[Goods, Stock]:
    """The goods and the stock. Without goods, the batch is one unit of each article ordered."""
    ordered = orders is not None
    master = None if items is None else read_items(items, options, ordered=ordered, on_read=on_read)
    if goods is not None:
        batch = read_goods(goods, options, items=master, ordered=ordered, on_read=on_read)
    elif orders is None:
        raise InputError(
            "there is nothing to plan: give a goods file, or order lines with --orders"
        )
    held = read_stock(stock, rack, options, master, ordered=ordered, on_read=on_read)

    if orders is not None:
        history = read_movements(
            orders, options, timed=False, as_goods=goods is None, on_read=on_read
        )
        if goods is None:
            batch = _one_of_each(history, master, options, on_read)
        batch, held, notes = from_history(history, batch, _spelled_as(batch, held, on_read))
        on_read(
            TableSummary(
                "turnover", [], "an article's outbound lines, shared among its units", [], notes
            )
        )
        return batch, held
    held = _spelled_as(batch, held, on_read) if rack.lanes else held
    if master and master.has("turnover") and "turnover" in options.per_row:
        return shared(_taken_from(master, batch, held), batch, held)
    return batch, held


def _one_of_each(
    history: Movements, items: Items | None, options: ReadOptions, on_read: OnRead
) -> Goods:
    table = articles_ordered(history, options)
    declined = table.header.request.columns.get("weight") == ""
    if not ("weight" in table or declined or (items and items.has("weight"))):
        raise InputError(
            f"{table.name}: there is no weight column. Name one with --column weight=HEADER, take "
            'weights from an item master with --items FILE, or plan without: --column weight=""'
        )
    goods, _, notes = goods_in(table, options, items, ordered=True)
    result = f"one unit of each of {counted(len(goods), 'article')} ordered"
    on_read(TableSummary("goods", [], result, [], list(filter(None, notes))))
    return goods


def _spelled_as(goods: Goods, stock: Stock, on_read: OnRead) -> Stock:
    """The stock with its ids as the goods spell them, so that both are one article."""
    matches = match_ids(stock.ids or (), set(goods.ids))
    if not (changed := [(own, other) for own, other in matches.items() if own != other]):
        return stock
    result = (
        f"{counted(len(changed), 'id')} matched the goods' but for letter case or leading zeros, "
        f"as {quoted(changed[0][0])} did {quoted(changed[0][1])}"
    )
    on_read(TableSummary("stock", [], result, [], []))
    return replace(stock, ids=tuple(matches.get(name, name) for name in stock.ids or ()))


def _taken_from(items: Items, goods: Goods, stock: Stock) -> dict[str, float]:
    """The master's turnover of each article whose units have no other."""
    ids = (*goods.ids, *(stock.ids or ("",) * len(stock)))
    figures = items.figures("turnover", ids)
    own = {ids[at] for at in np.flatnonzero(figures != np.r_[goods.turnover, stock.turnover])}
    return {
        name: figure for name, figure in zip(ids, figures.tolist(), strict=True) if name not in own
    }
