"""Stock files: what the rack holds already."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from sixway.arrays import Bools, Ints
from sixway.errors import InputError
from sixway.inputs import evidence, kinds
from sixway.inputs.evidence import IMPOSSIBLE
from sixway.inputs.figures import with_classes
from sixway.inputs.holds import LOCKED_BIN, Statuses, read_statuses, says_held
from sixway.inputs.items import Items
from sixway.inputs.options import TAGS, ReadOptions
from sixway.inputs.slots import (
    disagreement,
    find_cells,
    locate_with_slots,
    read_slots,
    with_addresses,
    zero_padding,
)
from sixway.inputs.stock_figures import doubt_on_pieces, with_figures
from sixway.inputs.tags import read_tags, tag_roles
from sixway.inputs.unused_limits import doubts_on_dates, doubts_on_heights
from sixway.inputs.vacancies import find_vacancies
from sixway.model.goods import NO_TAG, Stock, Tag
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.tables.reader import Source, read
from sixway.tables.request import Holds, Role
from sixway.tables.summary import OnRead, TableSummary
from sixway.tables.table import Table
from sixway.wording import counted, listed, quoted

_PIECES = Role("quantity", Holds.FIGURE, lenient=True)
_NO_SLOT = {
    "is in an aisle": (Kind.AISLE, Kind.LIFT),
    "is a wall or pillar": (Kind.WALL,),
    "has no route from a lift": (Kind.UNREACHED,),
}


class Shelves(NamedTuple):
    """What stock files say."""

    stock: Stock
    locked: tuple[int, ...] = ()
    """The empty slots that may take nothing."""


def read_stock(*arguments: Any, **keywords: Any) -> Stock:
    """The stock of `read_shelves` alone, for programs that were written against 0.3.0."""
    return read_shelves(*arguments, **keywords).stock


def read_shelves(
    sources: Sequence[Source],
    rack: Rack,
    options: ReadOptions = ReadOptions(),
    items: Items | None = None,
    *,
    ordered: bool = False,
    known: Collection[str] = (),
    on_read: OnRead = TableSummary.log,
) -> Shelves:
    """Read the stock of all the sources together. A row is an occupied slot, or a part of one.

    With `ordered`, turnover is to come from orders: it is not looked for, and is left at 0.
    """
    units, roles = list[tuple[str, str, float, float, Tag]](), set[str]()
    holders: dict[int, tuple[Table, int]] = {}
    figures, locked = ["weight", *["turnover"] * (not ordered)], list[int]()
    for source in sources:
        table, outside = _read_rows(source, figures, rack, options, known)
        statuses, vacant = read_statuses(table, options), find_vacancies(table)
        vacant |= _say_only_locked(table, statuses)
        locked += (own := _locked_bins(table, vacant & np.array(statuses.held, bool), rack))
        table = table.without(vacant, "an empty slot")
        slots, doubts = _checked_slots(table, rack)
        notes = _check_ids(table, rack) if rack.lanes or items or ordered else []
        table, filled = with_figures(with_classes(table, options), figures, items, options)
        rows = _by_slot(table, slots, rack)
        for slot, entries in rows.items():
            if slot in holders:
                raise _taken_twice(slot, rack, (table, entries[0]), holders[slot])
            holders[slot] = table, entries[0]
        usual = items.tags(table.texts("id"), rack) if items else None
        tags, remarks = read_tags(table, rack, options, statuses.without(vacant), usual)
        units += [_one_unit(table, entries, tags) for entries in rows.values()]
        remarks += doubts_on_dates(table) if ordered else ()
        remarks += doubts_on_heights(table, rack) if ordered else ()
        notes += _restrictions(tags or (), own, slots, rack)
        if shared := [entry for entries in rows.values() if entries[1:] for entry in entries]:
            notes.append(
                f"different goods share a slot on {table.lines(shared)}. Such a slot bears all "
                "their weight, and counts as stock without an id, which no lane tops up"
            )
        result = f"stock in {counted(len(rows), 'slot')}"
        asked = doubt_on_pieces(table, options)
        summary = table.summary(result, outside, *doubts, *notes, *filled, *remarks, asked)
        on_read(summary._replace(form_of=table.form()._replace(statuses=statuses.unknown)))
        roles |= set(table.columns)
    if not sources:
        return Shelves(Stock())
    ids, lots, weight, turnover, all_tags = zip(*units, strict=True) if units else ((),) * 5
    stock = Stock(
        slots=np.array(list(holders), np.int32),
        weight=np.array(weight, float),
        turnover=np.array(turnover, float),
        ids=ids if "id" in roles else None,
        lots=lots if "lot" in roles else None,
        tags=all_tags if any(map(any, all_tags)) else None,
    )
    return Shelves(stock, tuple(sorted({*locked} - {*holders})))


def stock_table(stock: Stock, rack: Rack, locked: Sequence[int] = ()) -> pd.DataFrame:
    """The stock as a table that `read_shelves` reads back, with a row for each `locked` bin too.

    A column for weights or from the tags is left out if it would be empty. The column `held`
    marks the holds that only `--held` made known, so that they last without that flag.
    """
    slots, more = np.array([*stock.slots.tolist(), *locked], np.int64), ("",) * len(locked)
    x, y, z = rack.coordinates(slots)
    names = ((*(own or ("",) * len(stock)), *more) for own in (stock.ids, stock.lots))
    first = (*(pd.Series(own, dtype=str) for own in names), slots, x, y, z)
    table = pd.DataFrame(dict(zip(kinds.STOCK_HEADER, first, strict=True)))
    if rack.slot_code:
        table["code"] = pd.Series(rack.codes(slots), dtype=str)
    if stock.weight.any():
        table["weight"] = np.append(stock.weight, np.zeros(len(locked)))
    tags = [*(stock.tags or [NO_TAG] * len(stock)), *[Tag(status=LOCKED_BIN)] * len(locked)]
    columns = zip(TAGS, zip(*tags, strict=True), strict=False)
    own_codes = {status for status in {tag.status for tag in tags} if not says_held(status)}
    flags = ["yes" if tag.held and tag.status in own_codes else "" for tag in tags]
    return table.assign(
        **{name: cells for name, cells in (*columns, ("held", flags)) if any(cells)}
    )


def _read_rows(
    source: Source, figures: list[str], rack: Rack, options: ReadOptions, known: Collection[str]
) -> tuple[Table, str]:
    """The rows that hold stock in this rack, and a note of those that lie outside."""
    article = replace(kinds.ARTICLE, lenient=True, weigh=evidence.article(known, serial=IMPOSSIBLE))
    if rack.lanes:
        article = replace(article, otherwise="the stock has no ids, and so closes its lanes")
    roles = [article, kinds.LOT, kinds.WEIGHT, kinds.UNIT, _PIECES, *tag_roles()]
    if "turnover" in figures:
        roles += [kinds.TURNOVER, *[kinds.CLASS] * bool(options.classes)]
    header = locate_with_slots(source, "stock", roles, rack, options)
    # --weight-unit would spoil a plan's kilograms, so here it only answers a question.
    if any(header.labels[at].unknown_unit for at in header.candidates.get("weight", ())):
        header = replace(header, request=replace(header.request, unit=kinds.weight_unit(options)))

    table, note = with_addresses(read(header)), ""
    if options.skip_outside:
        outside = find_cells(table, rack) == 0
        for role in ("slot", "code"):  # a code that a spreadsheet made a date of may be inside
            outside[
                [entry for entry, fault in table.faults(role).items() if fault.is_a_question]
            ] = False
        if outside.any() and not outside.all():  # if all are, the codes are misunderstood
            texts = table.texts("code" if "code" in table else "slot")
            places = list(dict.fromkeys(quoted(texts[e], 30) for e in np.flatnonzero(outside)))
            where = listed(places) if any(texts) else table.lines(np.flatnonzero(outside))
            note = f"left out {counted(int(outside.sum()), 'row')} outside the rack: {where}"
            table = table.without(outside)
    return table, note


def _say_only_locked(table: Table, statuses: Statuses) -> Bools:
    """The rows that are held, but have no id, weight or quantity in a list that has ids."""
    if table.header.is_familiar or "id" not in table:
        return np.array([word == LOCKED_BIN for word in statuses.words], bool)
    has_figures = (table.values("weight") > 0) | (table.values("quantity") > 0)
    is_unnamed = np.array([not id for id in table.texts("id")], bool)
    is_locked: Bools = np.array(statuses.held, bool) & is_unnamed & ~has_figures
    return is_locked


def _locked_bins(table: Table, is_locked: Bools, rack: Rack) -> list[int]:
    cells = find_cells(table.without(~is_locked), rack) if is_locked.any() else np.zeros(0, int)
    slots: list[int] = cells[
        (cells > 0) & (Layout.of(rack).kind_as_built[cells] == Kind.SLOT)
    ].tolist()
    return slots


def _restrictions(tags: Sequence[Tag], locked: Sequence[int], slots: Ints, rack: Rack) -> list[str]:
    """Notes on what cannot be moved or used."""
    unmeasured = len(slots) - sum(bool(tag.height) for tag in tags)
    counts = {
        "on hold, and will not leave": (sum(tag.held for tag in tags), "unit"),
        "locked, and will take nothing": (len(locked), "empty bin"),
        "cut off by a blocked aisle or lift, and will stay in the books": (
            int(np.sum(Layout.of(rack).kind[slots] != Kind.SLOT)),
            "unit",
        ),
        "of no known height, and may be moved to any level": (
            unmeasured * bool(rack.max_unit_height),
            "unit",
        ),
    }
    return [
        f"{counted(count, noun)} {'is' if count == 1 else 'are'} {what}"
        for what, (count, noun) in counts.items()
        if count
    ]


def _checked_slots(table: Table, rack: Rack) -> tuple[Ints, list[str]]:
    slots = read_slots(table, rack)
    conflict, is_sure = disagreement(table, slots, rack)
    if is_sure:
        raise InputError(
            f"{table.name}: {conflict}. Was the file made for another rack? If a column has "
            f"another meaning, say so, as with {table.header.request.flag('slot', '')}"
        )
    for cause, sorts in _NO_SLOT.items():
        if entries := np.flatnonzero(np.isin(Layout.of(rack).kind_as_built[slots], sorts)).tolist():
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


def _by_slot(table: Table, slots: Ints, rack: Rack) -> dict[int, list[int]]:
    """Each slot's entries. Two that name the same goods are more likely a mistake."""
    rows, seen = defaultdict[int, list[int]](list), dict[tuple[int, str, str], int]()
    for entry, key in enumerate(
        zip(slots.tolist(), table.texts("id"), table.texts("lot"), strict=True)
    ):
        first = (
            rows[key[0]][0]
            if table.header.is_familiar and key[0] in rows
            else seen.setdefault(key, entry)
        )
        if first != entry:
            raise _taken_twice(key[0], rack, (table, entry), (table, first))
        rows[key[0]].append(entry)
    return rows


def _taken_twice(slot: int, rack: Rack, *places: tuple[Table, int]) -> InputError:
    second, first = (table.place(entry) for table, entry in places)
    name = rack.codes(slot)[0] or slot
    return InputError(f"{second}: slot {name} holds two goods; the other is at {first}")


def _one_unit(
    table: Table, entries: list[int], tags: Sequence[Tag] | None
) -> tuple[str, str, float, float, Tag]:
    """The id, lot, weight, turnover and tag of what stands in one slot."""
    id, lot = (
        table.texts(role)[entries[0]]
        if role in table and len(entries) == 1 and entries[0] not in table.faults(role)
        else ""
        for role in ("id", "lot")
    )
    weight, turnover = (
        sum(table.values(role)[entries].tolist()) if role in table else 0.0
        for role in ("weight", "turnover")
    )
    own = (tags[entry] for entry in entries) if tags else ()
    return id, lot, weight, turnover, max(own, key=attrgetter("held", "height"), default=NO_TAG)
