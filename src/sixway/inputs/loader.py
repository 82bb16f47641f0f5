"""All the tables of one command, read in one order and joined by id."""

import logging
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.errors import InputError
from sixway.files.ids import look_alikes, match_ids
from sixway.inputs.arguments import File
from sixway.inputs.goods import goods_in, read_goods, with_tags
from sixway.inputs.history import as_history
from sixway.inputs.items import Items, read_items
from sixway.inputs.ledger.doubts import doubts_on_size
from sixway.inputs.ledger.movements import Movements
from sixway.inputs.ledger.pieces import Held
from sixway.inputs.ledger.reading import NoLines, Purpose, read_movements
from sixway.inputs.opening import read_opening
from sixway.inputs.options import TAGS, WHERE_NEEDS_ORDERS, ReadOptions
from sixway.inputs.pallets import doubts_on_pallets
from sixway.inputs.rack import as_rack
from sixway.inputs.reading_log import ReadingLog
from sixway.inputs.shipping_order import doubts_on_order, with_dates_as_lots
from sixway.inputs.stock import read_shelves
from sixway.inputs.turnover import articles_ordered, from_history, shared
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.tables.questions import Question
from sixway.tables.reader import Source
from sixway.tables.summary import OnRead, TableSummary
from sixway.wording import counted, quoted

notes = logging.getLogger("sixway")
NO_GOODS = Goods((), np.empty(0), np.empty(0))


class Inputs(NamedTuple):
    """What a command starts from. An article has one spelling in all of it."""

    goods: Goods
    stock: Stock
    movements: Movements | None
    rack: Rack
    items: Items | None
    opening: Sequence[Held]
    """The stock that has no slots yet."""
    history: Ledger
    """The movements as a forecast takes them. It is empty for any other purpose."""
    locked: tuple[int, ...] = ()
    """The bins that the stock list locks. They are among the rack's blocked slots."""
    questions: tuple[Question, ...] = ()

    @property
    def ids(self) -> Collection[str]:
        """The articles of the stock and of the goods, in the order of their rows."""
        ids = (*(self.stock.ids or ()), *(row[0] for row in self.opening), *self.goods.ids)
        return dict.fromkeys(filter(None, ids))


def read_inputs(
    goods: "Source | None",
    rack: Rack | File,
    options: ReadOptions,
    purpose: Purpose = Purpose.TURNOVER,
    *,
    stock: Sequence[Source] = (),
    opening: "Source | None" = None,
    items: "Source | None" = None,
    orders: "Source | None" = None,
    weighed: bool = True,
    picked: bool = False,
    log: ReadingLog | None = None,
) -> Inputs:
    """Read the tables that are given. The `purpose` says what the orders are for.

    For the turnover, the goods may be left out, and are then one unit of each article ordered.
    Unless those are to be `weighed`, they can do without weights. Goods that are `picked` are to
    leave, and need only ids. A `log` gets each summary.
    """
    if len(stock) and opening is not None:
        raise InputError("give the stock with its slots (--stock) or without (--opening), not both")
    on_read = log or ReadingLog(options)
    rack, counting = as_rack(rack, options), purpose is Purpose.TURNOVER
    ordered = orders is not None or not counting
    master = None if items is None else read_items(items, options, ordered=ordered, on_read=on_read)
    batch = NO_GOODS
    if goods is not None:
        batch = read_goods(
            goods,
            options,
            items=master,
            ordered=ordered,
            weighed=counting or (rack.has_weight_limit and not picked),
            rack=rack,
            tagged=["height"] if counting else ["pallet"] if picked else TAGS,
            picked=picked,
            on_read=on_read,
        )
    elif not ordered:
        raise InputError(
            "there is nothing to plan: give a goods file, or order lines with --orders"
        )
    known = {*batch.ids, *(master.table.texts("id") if master else ())} - {""}
    held, locked = read_shelves(
        stock, rack, options, master, ordered=ordered, known=known, on_read=on_read
    )
    locked = tuple(sorted({*locked} - {*rack.blocked_slots}))
    rack = rack.with_blocked([*rack.blocked_slots, *locked]) if locked else rack
    batch, held = with_dates_as_lots(batch, options), with_dates_as_lots(held, options)
    if not counting:
        delivery = NO_GOODS if picked else batch
        on_read.ask(*doubts_on_order(held, delivery, options))
        on_read.ask(*doubts_on_pallets(held, delivery, on_read.forms))
    listed = [] if opening is None else read_opening(opening, options, on_read)
    tables = Inputs(batch, held, None, rack, master, listed, Ledger(), locked)
    if counting:
        tables = _with_turnovers(tables, orders, options, on_read, weighed=weighed)
    elif purpose is Purpose.REPLAY and orders is not None:
        tables = _with_replay(tables, orders, options, on_read)
    else:
        tables = _with_history(tables, orders, options, on_read)
    return tables._replace(questions=on_read.close())


def _with_turnovers(
    tables: Inputs, orders: "Source | None", options: ReadOptions, on_read: OnRead, *, weighed: bool
) -> Inputs:
    """A plan names the goods, so they give the spelling."""
    goods, stock, items, movements = tables.goods, tables.stock, tables.items, None
    if orders is not None:
        purpose = Purpose.TURNOVER if len(goods) else Purpose.GOODS
        movements = read_movements(
            orders, options, purpose, items=items, known=tables.ids, on_read=on_read
        )
        if not len(goods):
            goods = _one_of_each(movements, tables, options, on_read, weighed=weighed)
    elif options.where:
        on_read(TableSummary("orders", [], WHERE_NEEDS_ORDERS, [], []))

    if movements is not None or tables.rack.lanes:
        ids, changed = _spelled_as(goods.ids, stock.ids or ())
        if changed:
            result = (
                f"{counted(len(changed), 'id')} matched the goods' but for letter case or leading "
                f"zeros, as {quoted(changed[0][0])} did {quoted(changed[0][1])}"
            )
            on_read(TableSummary("stock", [], result, [], []))
            stock = replace(stock, ids=ids)

    if movements is not None:
        goods, stock, found = from_history(movements, goods, stock)
        result = "an article's outbound lines, shared among its units"
        on_read(TableSummary("turnover", [], result, [], found))
    elif items and items.has("turnover") and "turnover" in options.per_row:
        goods, stock = shared(_taken_from(items, goods, stock), goods, stock)
    return tables._replace(goods=goods, stock=stock, movements=movements)


def _with_history(
    tables: Inputs, orders: "Source | None", options: ReadOptions, log: ReadingLog
) -> Inputs:
    """The stock is written out again, so it gives the spelling."""
    ids, changed = _spelled_as(tables.stock.ids or (), tables.goods.ids)
    if changed:
        _note_spellings(changed, "of the delivery matched the stock's")
        tables = tables._replace(goods=replace(tables.goods, ids=ids))
    if orders is None or (isinstance(orders, pd.DataFrame) and orders.empty):
        if options.where:
            notes.warning(WHERE_NEEDS_ORDERS)
        return tables
    known = tables.ids
    try:
        moved = read_movements(
            orders, options, Purpose.FORECAST, items=tables.items, known=known, on_read=log
        )
    except NoLines as empty:
        notes.warning(f"{empty}, so there is no history.")
        return tables
    return tables._replace(history=as_history(moved, tables.rack, tables.stock, known, log))


def _with_replay(tables: Inputs, orders: Source, options: ReadOptions, log: ReadingLog) -> Inputs:
    """The moves are logged by the orders' ids, so those give the spelling."""
    stock, opening, items = tables.stock, tables.opening, tables.items
    at_first = opening or [(id, lot, np.nan) for id, lot in stock.names if stock.ids]
    known = {*tables.ids, *(items.table.texts("id") if items else ())} - {""}
    moved = read_movements(orders, options, items=items, known=known, opening=at_first, on_read=log)
    slots = int(Lanes.of(tables.rack).size.sum())
    log.ask(*doubts_on_size(moved.table, moved.ledger(), slots))
    ids, changed = _spelled_as(moved.ids, [row[0] for row in at_first])
    if changed:
        _note_spellings(changed, "of the stock matched the orders'")
    for first, second, *_ in look_alikes([*ids, *moved.ids])[:1]:
        notes.warning(
            f"The ids {quoted(first)} and {quoted(second)} differ only in case or leading zeros. "
            "Both are in use, so they count as two articles."
        )
    if opening:
        opening = [(id, lot, count) for id, (_, lot, count) in zip(ids, opening, strict=True)]
    elif stock.ids:
        stock = replace(stock, ids=ids)
    return tables._replace(stock=stock, opening=opening, movements=moved)


def _note_spellings(changed: Sequence[tuple[str, str]], matched: str) -> None:
    notes.warning(
        f"{counted(len(changed), 'id')} {matched} but for case or leading zeros, "
        f"and {quoted(changed[0][0])} is written as {quoted(changed[0][1])}."
    )


def _spelled_as(
    known: Sequence[str], ids: Sequence[str]
) -> tuple[tuple[str, ...], list[tuple[str, str]]]:
    """The ids as the `known` ones spell them, and each spelling that changed, with its new one."""
    matches = match_ids(ids, set(known))
    changed = [(own, other) for own, other in matches.items() if own != other]
    return tuple(matches.get(id, id) for id in ids), changed


def _one_of_each(
    history: Movements, tables: Inputs, options: ReadOptions, on_read: OnRead, *, weighed: bool
) -> Goods:
    (table, question), items = articles_ordered(history, options), tables.items
    declined = table.header.request.columns.get("weight") == "" or not weighed
    if not ("weight" in table or declined or (items and items.has("weight"))):
        raise InputError(
            f"{table.name}: there is no weight column. Name one with --column weight=HEADER, take "
            'weights from an item master with --items FILE, or plan without: --column weight=""'
        )
    goods, table, found = goods_in(table, options, items, ordered=True)
    if tables.rack.max_unit_height:
        goods = with_tags(goods, table, tables.rack, options, items, measured=weighed)[0]
    result = f"one unit of each of {counted(len(goods), 'article')} ordered"
    on_read(
        TableSummary(
            "goods", [], result, [], list(filter(None, found)), (question,) if question else ()
        )
    )
    return goods


def _taken_from(items: Items, goods: Goods, stock: Stock) -> dict[str, float]:
    """The master's turnover of each article whose units have no other."""
    ids = (*goods.ids, *(stock.ids or ("",) * len(stock)))
    figures = items.figures("turnover", ids)
    own = {ids[at] for at in np.flatnonzero(figures != np.r_[goods.turnover, stock.turnover])}
    return {
        name: figure for name, figure in zip(ids, figures.tolist(), strict=True) if name not in own
    }
