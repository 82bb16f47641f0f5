"""All the tables of one command, joined by id into goods and stock."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from sixway.errors import InputError
from sixway.files.ids import match_ids
from sixway.inputs.goods import goods_in, read_goods
from sixway.inputs.items import Items, read_items
from sixway.inputs.ledger.movements import Movements
from sixway.inputs.ledger.reading import Purpose, read_movements
from sixway.inputs.options import WHERE_NEEDS_ORDERS, ReadOptions
from sixway.inputs.stock import read_stock
from sixway.inputs.turnover import articles_ordered, from_history, shared
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.tables.reader import Source
from sixway.tables.summary import OnRead, TableSummary
from sixway.wording import counted, quoted


def read_inputs(
    goods: "Source | None",
    rack: Rack,
    options: ReadOptions,
    *,
    stock: Sequence[Source] = (),
    items: "Source | None" = None,
    orders: "Source | None" = None,
    weighed: bool = True,
    on_read: OnRead = TableSummary.log,
) -> tuple[Goods, Stock, Movements | None]:
    """The goods, the stock and any orders.

    Without goods, the batch is one unit of each article ordered. Unless it is to be `weighed`, it
    can then do without weights.
    """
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
        known = {*(() if goods is None else batch.ids), *(held.ids or ())} - {""}
        purpose = Purpose.GOODS if goods is None else Purpose.TURNOVER
        history = read_movements(
            orders, options, purpose, items=master, known=known, on_read=on_read
        )
        if goods is None:
            batch = _one_of_each(history, master, options, on_read, weighed=weighed)
        batch, held, notes = from_history(history, batch, _spelled_as(batch, held, on_read))
        on_read(
            TableSummary(
                "turnover", [], "an article's outbound lines, shared among its units", [], notes
            )
        )
        return batch, held, history
    if options.where:
        on_read(TableSummary("orders", [], WHERE_NEEDS_ORDERS, [], []))
    held = _spelled_as(batch, held, on_read) if rack.lanes else held
    if master and master.has("turnover") and "turnover" in options.per_row:
        batch, held = shared(_taken_from(master, batch, held), batch, held)
    return batch, held, None


def _one_of_each(
    history: Movements, items: Items | None, options: ReadOptions, on_read: OnRead, *, weighed: bool
) -> Goods:
    table = articles_ordered(history, options)
    declined = table.header.request.columns.get("weight") == "" or not weighed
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
