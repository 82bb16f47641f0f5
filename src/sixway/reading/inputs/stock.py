"""Stock files: what the rack holds already."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Bools, Ints
from sixway.base.errors import InputError
from sixway.base.questions import Question, asking_too
from sixway.base.wording import counted, listed, quoted
from sixway.inventory.lots import earliest_dates
from sixway.model.goods import NO_TAG, TOGETHER, Stock, Tag
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack
from sixway.reading.inputs import evidence, kinds
from sixway.reading.inputs.conditions import read_where
from sixway.reading.inputs.evidence import IMPOSSIBLE
from sixway.reading.inputs.figures import with_classes
from sixway.reading.inputs.holds import LOCKED_BIN, Statuses, doubts_on_statuses, read_statuses
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.other_columns import with_other_columns
from sixway.reading.inputs.pieces import doubts_on_case_weights
from sixway.reading.inputs.slots import (
    disagreement,
    find_cells,
    locate_with_slots,
    read_slots,
    with_addresses,
    zero_padding,
)
from sixway.reading.inputs.stock_figures import AMOUNTS, doubts_on_amounts, pieces_of, with_figures
from sixway.reading.inputs.tags import read_tags, tag_roles
from sixway.reading.inputs.unread import doubts_on_columns, doubts_on_sites, unread_columns
from sixway.reading.inputs.vacancies import find_vacancies
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.header import Header
from sixway.reading.tables.reader import Source
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.roles import KNOWN
from sixway.reading.tables.summary import OnRead, TableSummary
from sixway.reading.tables.table import Table
from sixway.reading.tables.vocabulary import phrase

_SITE = Role(
    "site",
    Holds.TEXT,
    lenient=True,
    weigh=lambda own, *_: KNOWN if phrase("<site>").search(own.label.key) else IMPOSSIBLE,
)
_Unit = tuple[str, str, float, float, Tag]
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


def read_shelves(
    sources: Sequence[Source],
    rack: Rack,
    options: ReadOptions = ReadOptions(),
    items: Items | None = None,
    *,
    ordered: bool = False,
    weighed: bool = True,
    known: Collection[str] = (),
    on_read: OnRead = TableSummary.log_or_stop,
) -> Shelves:
    """Read the stock of all the sources together. A row is an occupied slot, or a part of one.

    With `ordered`, turnover is to come from orders: it is not looked for, and is left at 0. Unless
    the stock is `weighed`, its weights matter only to the rack's limits.
    """
    units, roles, locked = list[_Unit](), set[str](), list[int]()
    holders: dict[int, tuple[Table, int]] = {}
    figures = ["weight", *["turnover"] * (not ordered)]
    for source in sources:
        header = _locate(source, figures, rack, options, known)
        with asking_too(questions := list(header.questions)):
            table, excluded, outside = _rows_in_the_rack(header, rack, options)
            questions += (asked := list(doubts_on_sites(table)))
            table, statuses, own, more = _occupied_rows(table, excluded, rack, options)
            slots, notes = _checked_slots(table, rack)
            notes += _check_ids(table, rack) if rack.lanes or items or ordered else []
            table, filled = with_figures(with_classes(table, options), figures, items, options)
            rows = _by_slot(table, slots, statuses, rack)
        for slot, entries in rows.items():
            if slot in holders:
                raise _taken_twice(slot, rack, (table, entries[0]), holders[slot])
            holders[slot] = table, entries[0]
        usual = items.tags(table.texts("id"), rack) if items else None
        tags, remarks = read_tags(table, rack, options, statuses, usual)
        tags = with_other_columns(table, tags or [NO_TAG] * len(table), statuses.columns, more)
        amounts = zip(tags, pieces_of(table).tolist(), strict=True)
        tags = [tag._replace(pieces=pieces) if pieces else tag for tag, pieces in amounts]
        units += _units(table, rows.values(), tags)
        notes += _restrictions(tags, own, slots, rack)
        if shared := [entry for entries in rows.values() if entries[1:] for entry in entries]:
            notes.append(
                f"different goods share a slot on {table.lines(shared)}. Such a slot bears all "
                "their weight, no lane tops it up, and it leaves only if it has one article"
            )
        remarks += doubts_on_amounts(table, rack, options, matters=weighed)
        remarks += doubts_on_case_weights(table, rack, options)
        result = f"stock in {counted(len(rows), 'slot')}"
        on_read(table.summary(result, outside, *notes, *filled, *asked, *more, *remarks))
        roles |= set(table.columns)
        locked += own
    if not sources:
        return Shelves(Stock())
    ids, lots, weight, turnover, all_tags = zip(*units, strict=True) if units else ((),) * 5
    stock = Stock(
        slots=np.array(list(holders), np.int32),
        weight=np.array(weight, float),
        turnover=np.array(turnover, float),
        ids=ids if "id" in roles else None,
        lots=lots if "lot" in roles else None,
        tags=all_tags if any(tag is not NO_TAG for tag in all_tags) else None,
    )
    return Shelves(stock, tuple(sorted({*locked} - {*holders})))


def _locate(
    source: Source, figures: list[str], rack: Rack, options: ReadOptions, known: Collection[str]
) -> Header:
    article = replace(kinds.ARTICLE, lenient=True, weigh=evidence.article(known, serial=IMPOSSIBLE))
    if rack.lanes:
        article = replace(article, otherwise="the stock has no ids, and so closes its lanes")
    roles = [article, kinds.LOT, kinds.WEIGHT, kinds.UNIT, *AMOUNTS, _SITE, *tag_roles()]
    if "turnover" in figures:
        roles += [kinds.TURNOVER, *[kinds.CLASS] * bool(options.classes)]
    header = locate_with_slots(source, "stock", roles, rack, options)
    # --weight-unit would spoil a plan's kilograms, so here it only answers a question.
    if any(header.labels[at].unknown_unit for at in header.candidates.get("weight", ())):
        header = replace(header, request=replace(header.request, unit=kinds.weight_unit(options)))
    return header


def _rows_in_the_rack(header: Header, rack: Rack, options: ReadOptions) -> tuple[Table, Bools, str]:
    """The rows of this rack, those of them that `--where` excludes, and a note of the others.

    Only a condition on the site leaves a row out, since any other row still takes up its slot.
    """
    table, by_column = read_where(header, options)
    table, nowhere, note = with_addresses(table), np.zeros(len(table), bool), ""
    elsewhere = by_column.pop(table.places.get("site", -1), nowhere)
    excluded, outside = np.any([nowhere, *by_column.values()], axis=0), nowhere
    if options.skip_outside or excluded.any():
        outside = find_cells(table, rack) == 0
        elsewhere = elsewhere | (outside & excluded)
        outside &= ~elsewhere & options.skip_outside
        for role in ("slot", "code"):  # a code that a spreadsheet made a date of may be inside
            outside[[e for e, fault in table.faults(role).items() if fault.is_a_question]] = False
        outside &= not outside[~elsewhere].all()  # if all are, the codes are misunderstood
    if outside.any():
        texts = table.texts("code" if "code" in table else "slot")
        places = list(dict.fromkeys(quoted(texts[e], 30) for e in np.flatnonzero(outside)))
        where = listed(places) if any(texts) else table.lines(np.flatnonzero(outside))
        note = f"left out {counted(int(outside.sum()), 'row')} outside the rack: {where}"
    table = table.without(elsewhere, "--where").without(outside[~elsewhere])
    return table, excluded[~elsewhere & ~outside], note


def _occupied_rows(
    table: Table, excluded: Bools, rack: Rack, options: ReadOptions
) -> tuple[Table, Statuses, list[int], list[Question]]:
    """The rows that hold stock, their statuses, the locked bins, and the doubts on any row."""
    vacant = find_vacancies(table)
    if "available" in table:
        free = np.nan_to_num(table.values("available"), nan=np.inf)
        excluded = excluded | (~vacant & ((free <= 0) | (free < pieces_of(table))))
    statuses = read_statuses(table, options, excluded)
    vacant |= _say_only_locked(table, statuses)
    ids = ["" if empty else id for id, empty in zip(table.texts("id"), vacant, strict=True)]
    columns = unread_columns(table, Coded.of(ids), options=options)
    # What a column says only of rows that are held anyway cannot matter.
    columns = [own for own in columns if not statuses.held[own.entries[own.filled]].all()]
    doubts = [
        *doubts_on_statuses(table, statuses, ids),
        *doubts_on_columns([own for own in columns if own.at not in statuses.columns]),
    ]
    locked = _locked_bins(table, vacant & statuses.held, rack)
    return table.without(vacant, "an empty slot"), statuses.without(vacant), locked, doubts


def _say_only_locked(table: Table, statuses: Statuses) -> Bools:
    """The rows that are held, but have no id, weight or quantity in a list that has ids."""
    if table.header.is_familiar or "id" not in table:
        return np.array([word == LOCKED_BIN for word in statuses.words], bool)
    has_figures = (table.values("weight") > 0) | (pieces_of(table) > 0)
    is_unnamed = np.array([not id for id in table.texts("id")], bool)
    is_locked: Bools = statuses.held & is_unnamed & ~has_figures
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
        "of no known height, and will not be moved to a lower level": (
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


def _by_slot(table: Table, slots: Ints, statuses: Statuses, rack: Rack) -> dict[int, list[int]]:
    """Each slot's entries. Two with the same goods and status are a mistake, or else boxes."""
    rows, seen = defaultdict[int, list[int]](list), dict[tuple[int, str, str, str], int]()
    is_a_plan = table.header.is_familiar and any(own.text == "time" for own in table.header.labels)
    in_boxes = (pieces_of(table) > 1).any() and "pallet" not in table
    for entry, key in enumerate(
        zip(slots.tolist(), table.texts("id"), table.texts("lot"), statuses.words, strict=True)
    ):
        first = rows[key[0]][0] if is_a_plan and key[0] in rows else seen.setdefault(key, entry)
        if first != entry and (is_a_plan or not in_boxes):
            raise _taken_twice(key[0], rack, (table, entry), (table, first))
        rows[key[0]].append(entry)
    return rows


def _taken_twice(slot: int, rack: Rack, *places: tuple[Table, int]) -> InputError:
    second, first = (table.place(entry) for table, entry in places)
    name = rack.codes(slot)[0] or slot
    return InputError(f"{second}: slot {name} holds two goods; the other is at {first}")


def _units(table: Table, by_slot: Iterable[list[int]], tags: Sequence[Tag]) -> Iterator[_Unit]:
    """The id, lot, weight, turnover and tag of what stands in each slot."""
    ids, lots = (
        ["" if e in table.faults(role) else text for e, text in enumerate(table.texts(role))]
        for role in ("id", "lot")
    )
    weights, turnovers = (table.values(role, 0).tolist() for role in ("weight", "turnover"))
    for entries in by_slot:
        if not entries[1:]:
            [first] = entries
            yield ids[first], lots[first], weights[first], turnovers[first], tags[first]
            continue
        own, is_one = [tags[e] for e in entries], len({ids[e] for e in entries}) == 1
        dates = earliest_dates(own)
        tag = max(own, key=attrgetter("held", "height"))._replace(
            received=dates.received,
            expiry=dates.expiry,
            pieces=sum(part.pieces for part in own),
            parts=tuple((ids[e], lots[e], weights[e], tags[e]) for e in entries),
        )
        name = (ids[entries[0]], TOGETHER.join(lots[e] for e in entries)) if is_one else ("", "")
        weight = sum(weights[e] for e in entries) * all(weights[e] for e in entries)
        yield *name, weight, sum(turnovers[e] for e in entries), tag
