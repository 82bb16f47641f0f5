"""Stock files: what the rack holds already."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from sixway.arrays import Floats, Ints
from sixway.errors import InputError
from sixway.files import kinds
from sixway.files.figures import settle_gaps, with_classes
from sixway.files.items import Items
from sixway.files.options import ReadOptions
from sixway.files.slots import disagreement, find_cells, locate_with_slots, read_slots, zero_padding
from sixway.files.tables.columns import MISSING
from sixway.files.tables.reader import Source, read
from sixway.files.tables.summary import OnRead, TableSummary
from sixway.files.tables.table import Table
from sixway.files.vacancies import find_vacancies, is_serial
from sixway.model.goods import Stock
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.wording import counted, listed, quoted

_NO_SLOT = {
    "is in an aisle": (Kind.AISLE, Kind.LIFT),
    "is a wall or pillar": (Kind.WALL,),
    "has no route from a lift": (Kind.UNREACHED,),
}


def read_stock(
    sources: Sequence[Source],
    rack: Rack,
    options: ReadOptions = ReadOptions(),
    items: Items | None = None,
    *,
    ordered: bool = False,
    on_read: OnRead = TableSummary.log,
) -> Stock:
    """Read the stock of all the sources together. Each row is one occupied slot.

    With `ordered`, turnover is to come from orders: it is not looked for, and is left at 0.
    """
    tables = []
    holders: dict[int, tuple[Table, int]] = {}
    figures = ["weight", *["turnover"] * (not ordered)]
    for source in sources:
        table, outside = _read_rows(source, figures, rack, options)
        slots, doubts = _checked_slots(table, rack)
        for entry, slot in enumerate(slots.tolist()):
            if slot in holders:
                first, first_entry = holders[slot]
                raise InputError(
                    f"{table.place(entry)}: slot {rack.codes(slot)[0] or slot} holds two goods; "
                    f"the other is at {first.place(first_entry)}"
                )
            holders[slot] = table, entry
        notes = _check_ids(table, rack) if rack.lanes or items or ordered else []
        table, filled = _with_figures(with_classes(table, options), figures, items, options)
        result = f"stock in {counted(len(table), 'slot')}"
        on_read(table.summary(result, outside, *doubts, *notes, *filled))
        tables.append(table)
    if not tables:
        return Stock()
    return Stock(
        slots=np.array(list(holders), np.int32),
        weight=_figures(tables, "weight"),
        turnover=_figures(tables, "turnover"),
        ids=_texts(tables, "id"),
        lots=_texts(tables, "lot"),
    )


def stock_table(stock: Stock, rack: Rack) -> pd.DataFrame:
    """The stock as a table that `read_stock` reads back. Weights are left out if none is known."""
    x, y, z = rack.coordinates(stock.slots)
    texts = (pd.Series(own or ("",) * len(stock), dtype=str) for own in (stock.ids, stock.lots))
    first = (*texts, stock.slots.astype(np.int64), x, y, z)
    table = pd.DataFrame(dict(zip(kinds.STOCK_HEADER, first, strict=True)))
    if rack.slot_code:
        table["code"] = pd.Series(rack.codes(stock.slots), dtype=str)
    return table.assign(weight=stock.weight) if stock.weight.any() else table


def _read_rows(
    source: Source, figures: list[str], rack: Rack, options: ReadOptions
) -> tuple[Table, str]:
    """The rows that hold stock in this rack, and a note of those that lie outside."""
    roles = [kinds.lenient(kinds.ARTICLE), kinds.LOT, kinds.WEIGHT, kinds.UNIT]
    if "turnover" in figures:
        roles += [kinds.TURNOVER, *[kinds.CLASS] * bool(options.classes)]
    header = locate_with_slots(source, "stock", roles, rack, options)
    ids = header.candidates.get("id")
    if ids and is_serial(header.labels[ids[0]]) and not header.is_named("id"):
        header = header.naming("id", None)
    # --weight-unit would spoil a plan's kilograms, so here it only answers a question.
    if any(header.labels[at].unknown_unit for at in header.candidates.get("weight", ())):
        header = replace(header, request=replace(header.request, unit=kinds.weight_unit(options)))

    table, note = read(header), ""
    if options.skip_outside:
        outside = find_cells(table, rack) == 0
        for role in ("slot", "code"):  # a code that a spreadsheet made a date of may be inside
            outside[[entry for entry, fault in table.faults(role).items() if fault.remedy]] = False
        if outside.any() and not outside.all():  # if all are, the codes are misunderstood
            texts = table.texts("code" if "code" in table else "slot")
            places = list(dict.fromkeys(quoted(texts[e], 30) for e in np.flatnonzero(outside)))
            where = listed(places) if any(texts) else table.lines(np.flatnonzero(outside))
            note = f"left out {counted(int(outside.sum()), 'row')} outside the rack: {where}"
            table = table.without(outside)
    return table.without(find_vacancies(table), "an empty slot"), note


def _checked_slots(table: Table, rack: Rack) -> tuple[Ints, list[str]]:
    slots = read_slots(table, rack)
    conflict, is_sure = disagreement(table, slots, rack)
    if is_sure:
        raise InputError(
            f"{table.name}: {conflict}. Was the file made for another rack? If a column has "
            f"another meaning, say so, as with {table.header.request.flag('slot', '')}"
        )
    for cause, sorts in _NO_SLOT.items():
        if entries := np.flatnonzero(np.isin(Layout.of(rack).kind[slots], sorts)).tolist():
            lines = table.lines(entries, (f"slot {slots[entry]}" for entry in entries))
            raise InputError(f"{table.name}: the slot {cause} on {lines}")
    return slots, [conflict, zero_padding(table, rack)]


def _check_ids(table: Table, rack: Rack) -> list[str]:
    """Where ids matter, one may be absent, but not spoiled."""
    unnamed = np.array([not name for name in table.texts("id")], bool)
    table.without(unnamed).check(["id"])
    if not unnamed.any():
        return []
    rows = f"on {table.lines(np.flatnonzero(unnamed))}" if "id" in table else "given"
    return [f"no id is {rows}" + ", and stock without one closes its lane" * bool(rack.lanes)]


def _with_figures(
    table: Table, figures: list[str], items: Items | None, options: ReadOptions
) -> tuple[Table, list[str]]:
    """A slot is taken whatever it holds, so no row is left out for want of a figure."""
    notes, own = [], [role for role in figures if role in table]
    if items and "id" in table:
        unweighed = np.isnan(table.values("weight"))
        table, note = items.fill(table, figures)
        notes.append(note)
        if items.has("per_slot") and items.has("weight"):  # so the master's weight is a piece's
            pieces = np.where(unweighed, items.figures("per_slot", table.texts("id")), 1)
            table = table.filled("weight", table.values("weight") * pieces, MISSING)
    for role in figures:
        if role not in table:
            notes.append(f"no {role} is given, so it counts as 0")
        elif role not in own and table.faults(role) and options.missing != "median":
            lines = table.lines(table.faults(role))
            notes.append(f"the items give no {role} for {lines}, so it counts as 0")
            table = table.filled(role, np.nan_to_num(table.values(role)))
    table, mended = settle_gaps(table, figures, options, keep_rows=True)
    return table, notes + mended


def _figures(tables: Sequence[Table], role: str) -> Floats:
    return np.concatenate([table.values(role, 0.0) for table in tables])


def _texts(tables: Sequence[Table], role: str) -> tuple[str, ...] | None:
    if not any(role in table for table in tables):
        return None
    return tuple(
        "" if entry in table.faults(role) else text
        for table in tables
        for entry, text in enumerate(table.texts(role))
    )
