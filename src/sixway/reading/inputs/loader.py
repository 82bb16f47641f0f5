"""All the tables of one command, read in one order and joined by id."""

import logging
from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.ids import look_alikes, match_ids
from sixway.base.questions import Stake
from sixway.base.wording import counted, quoted
from sixway.inventory.lanes import Lanes
from sixway.inventory.ledger import Ledger
from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.reading.inputs.arguments import File
from sixway.reading.inputs.conditions import doubts_on_conditions
from sixway.reading.inputs.dates import as_iso
from sixway.reading.inputs.goods import doubts_on_delivery, goods_in, read_batch, with_tags
from sixway.reading.inputs.history import as_history
from sixway.reading.inputs.items import Items, read_items
from sixway.reading.inputs.ledger.doubts import doubts_on_size
from sixway.reading.inputs.ledger.movements import Movements
from sixway.reading.inputs.ledger.pieces import Held
from sixway.reading.inputs.ledger.reading import NoLines, Purpose, read_movements
from sixway.reading.inputs.opening import read_opening
from sixway.reading.inputs.options import TAGS, ReadOptions
from sixway.reading.inputs.pallets import doubts_on_pallets
from sixway.reading.inputs.picks import PickList, locate_picks, picks_in
from sixway.reading.inputs.pieces import IF_PIECES, doubts_on_case_weights, sizes_in
from sixway.reading.inputs.rack import as_rack, doubts_on_rack, own_keys
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.reading.inputs.shipping_order import doubts_on_order, with_dates_as_lots
from sixway.reading.inputs.stock import Shelves, read_shelves
from sixway.reading.inputs.turnover import articles_ordered, from_history, shared
from sixway.reading.tables.reader import Source
from sixway.reading.tables.summary import OnRead, TableSummary
from sixway.reading.tables.table import Table

notes = logging.getLogger("sixway")
NO_GOODS = Goods((), np.empty(0), np.empty(0))
FIGURES = ("weight", "turnover")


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
    log: ReadingLog
    locked: tuple[int, ...] = ()
    """The bins that the stock list locks. They are among the rack's blocked slots."""
    pick_list: PickList | None = None

    @property
    def ids(self) -> Collection[str]:
        """The articles of the stock and of the goods, in the order of their rows."""
        ids = (*(self.stock.ids or ()), *(row[0] for row in self.opening), *self.goods.ids)
        picks = self.pick_list.picks if self.pick_list else ()
        return dict.fromkeys(filter(None, (*ids, *(pick.id for pick in picks))))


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
    picks: "Source | None" = None,
    log: ReadingLog | None = None,
    figures: Sequence[str] = FIGURES,
) -> Inputs:
    """Read the tables that are given. The caller must then close the `log` of the result.

    For the turnover, the goods may be left out, and are then one unit of each article ordered.
    Goods that are to be solved for must have the `figures`.
    """
    if len(stock) and opening is not None:
        raise InputError("give the stock with its slots (--stock) or without (--opening), not both")
    log, name = log or ReadingLog(options), "the rack" if isinstance(rack, Rack) else str(rack)
    rack, solves = as_rack(rack, options), purpose is Purpose.TURNOVER
    counting = solves or purpose is Purpose.INSPECTION
    ordered, is_real = orders is not None or not counting, bool(own_keys(rack) or len(stock))
    if goods is None and not ordered and (solves or not len(stock)):
        raise InputError(
            "there is nothing to plan: give a goods file, or order lines with --orders"
        )
    if not solves:
        log.will_move(())
        log.ask(*doubts_on_rack(rack, name))
    master = None if items is None else read_items(items, options, ordered=ordered, on_read=log)

    batch, delivery, wanted, (held, locked) = NO_GOODS, None, None, Shelves(Stock())
    needs = figures if solves or (counting and not is_real) else ()
    with log.going_on():
        if goods is not None:
            batch, delivery = read_batch(
                goods,
                options,
                items=master,
                needs=[*needs, *["weight"] * rack.has_weight_limit],
                ordered=ordered,
                rack=rack,
                tagged=["height"] if solves else TAGS,
                on_read=log,
            )
        if picks is not None:
            wanted = locate_picks(picks, rack, options, master)
    known = {
        *batch.ids,
        *(id for own in (wanted, master and master.table) if own for id in own.texts("id")),
    }
    with log.going_on():
        held, locked = read_shelves(
            stock,
            rack,
            options,
            master,
            ordered=ordered,
            weighed=counting,
            known=known - {""},
            on_read=log,
        )
    # A delivery that says how many pieces fill a slot has answered this for itself.
    if master and (len(held) or delivery is None or "per_slot" not in delivery):
        log.ask(*doubts_on_case_weights(master.table, rack, options))
    rack = rack.with_blocked([*rack.blocked_slots, *locked]) if locked else rack
    listed = [] if opening is None else read_opening(opening, options, log)
    tables = Inputs(batch, held, None, rack, master, listed, Ledger(), log, locked)
    if not solves:
        with log.going_on():
            tables = _with_moves(tables, delivery, wanted, options, as_lots=not counting)
    with log.going_on():
        if counting:
            tables = _with_turnovers(tables, orders, options, purpose, has_goods=goods is not None)
        elif purpose is Purpose.REPLAY and orders is not None:
            tables = _with_replay(tables, orders, options, log)
        else:
            tables = _with_history(tables, orders, options, log)
    for at, own in enumerate(log.questions):  # the master may have what such a question lacks
        if master and own.advice == IF_PIECES:
            log.questions[at] = replace(own, answers=(*sizes_in(master.table), *own.answers))
    log.check()
    log.ask(*doubts_on_conditions(options, log.forms))
    return tables


def _with_moves(
    tables: Inputs,
    delivery: Table | None,
    wanted: Table | None,
    options: ReadOptions,
    *,
    as_lots: bool,
) -> Inputs:
    """Set a delivery or a pick list against the stock, which gives the spelling."""
    goods, stock, log = tables.goods, tables.stock, tables.log
    ids, changed = _spelled_as(stock.ids or (), goods.ids)
    log.will_move({*ids, *goods.ids})
    if delivery is not None:
        log.ask(*doubts_on_delivery(delivery, stock, options))
    dated = with_dates_as_lots(replace(goods, ids=ids), options), with_dates_as_lots(stock, options)
    log.ask(
        *doubts_on_order(dated[1], dated[0], options), *doubts_on_pallets(stock, goods, log.forms)
    )
    if as_lots:
        tables = tables._replace(goods=dated[0], stock=dated[1])
        _note_spellings(changed, "of the delivery matched the stock's")
    if wanted is not None:
        read = picks_in(wanted, tables.stock, tables.rack, options, tables.items, log)
        log.will_move({pick.id for pick in read.picks}, out=True)
        log.today = max((max(own.today, own.good_until) for own in read.picks), default=log.today)
        tables = tables._replace(pick_list=read)
    return tables


def _with_turnovers(
    tables: Inputs,
    orders: "Source | None",
    options: ReadOptions,
    purpose: Purpose,
    *,
    has_goods: bool,
) -> Inputs:
    """A plan names the goods, so they give the spelling."""
    goods, stock, items, on_read, movements = (
        tables.goods,
        tables.stock,
        tables.items,
        tables.log,
        None,
    )
    solves = purpose is Purpose.TURNOVER
    if orders is not None:
        movements = read_movements(
            orders,
            options,
            purpose,
            items=items,
            known=tables.ids,
            as_goods=not has_goods,
            on_read=on_read,
        )
        if solves and not movements.outbound.any():
            raise InputError(
                f"{movements.name}: no line is outbound; say which are with --outbound. If each "
                "direction has a column, name them with --column orders.in=HEADER and orders.out"
            )
        if not has_goods:
            goods = _one_of_each(movements, tables, options, on_read, weighed=solves)
        if not solves and own_keys(tables.rack):
            as_history(movements, tables.rack, stock, tables.ids, on_read)
    if not len(goods):
        return tables._replace(movements=movements)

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
    """The moves that led to the stock, if any are given."""
    if orders is None or (isinstance(orders, pd.DataFrame) and orders.empty):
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
    _note_spellings(changed, "of the stock matched the orders'")
    moving = {*moved.ids, *(own for own, _ in changed)}
    log.will_move(moving, out=True)
    if moved.dated and not options.today:
        log.today = as_iso(moved.seconds[-1])[:10]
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
    for own, other in changed[:1]:
        notes.warning(
            f"{counted(len(changed), 'id')} {matched} but for case or leading zeros, "
            f"and {quoted(own)} is written as {quoted(other)}."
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
    if question:
        tables.log.ask(question.at(Stake.EVERYTHING if weighed else Stake.NOTHING))
    declined = table.header.request.columns.get("weight") == "" or not weighed
    if not ("weight" in table or declined or (items and items.has("weight"))):
        raise InputError(
            f"{table.name}: there is no weight column. Name one with --column weight=HEADER, take "
            'weights from an item master with --items FILE, or plan without: --column weight=""'
        )
    goods, table, found = goods_in(
        table, options, items, tables.rack, ordered=True, weighed=weighed
    )
    if tables.rack.max_unit_height:
        goods = with_tags(goods, table, tables.rack, options, items, measured=weighed)[0]
    result = f"one unit of each of {counted(len(goods), 'article')} ordered"
    on_read(TableSummary("goods", [], result, [], list(filter(None, found))))
    return goods


def _taken_from(items: Items, goods: Goods, stock: Stock) -> dict[str, float]:
    """The master's turnover of each article whose units have no other."""
    ids = (*goods.ids, *(stock.ids or ("",) * len(stock)))
    figures = items.figures("turnover", ids)
    own = {ids[at] for at in np.flatnonzero(figures != np.r_[goods.turnover, stock.turnover])}
    return {
        name: figure for name, figure in zip(ids, figures.tolist(), strict=True) if name not in own
    }
