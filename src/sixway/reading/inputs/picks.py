"""A pick list: what is to leave."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from sixway.base.errors import InputError
from sixway.base.files.ids import match_ids
from sixway.base.questions import Answer, Question, Stake, asking_too
from sixway.base.wording import counted, quoted
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.reading.inputs import evidence, kinds
from sixway.reading.inputs.conditions import read_chosen
from sixway.reading.inputs.dates import read_dates
from sixway.reading.inputs.evidence import IMPOSSIBLE, Settled
from sixway.reading.inputs.figures import settle_gaps
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.pieces import counted_in_units, doubts_on_packs, doubts_on_pieces
from sixway.reading.inputs.tags import tag_roles
from sixway.reading.inputs.unread import Unread, doubts_on_columns, unread_columns
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.summary import OnRead
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import says_nothing
from sixway.reading.tables.vocabulary import phrase


class Pick(NamedTuple):
    """One row. If it names a slot or a pallet, that one unit leaves."""

    id: str
    lot: str
    units: int
    pieces: float
    """With `--pieces`, these are wanted in place of `units`."""
    slot: int
    today: str
    place: str
    """The file and the line."""


def locate_picks(source: Source, rack: Rack, options: ReadOptions, items: Items | None) -> Table:
    """The rows that ask for something. What they mean depends on the stock, which is read later."""

    def slot(column: Sample, said: float, _: Settled) -> float:
        return said if said and any(map(rack.slot_codes.cell, column.kinds)) else IMPOSSIBLE

    def date(column: Sample, said: float, _: Settled) -> float:
        is_booked = phrase("<booked_on>").search(column.label.key)
        return said if said and not is_booked else IMPOSSIBLE

    known = {*(items.table.texts("id") if items else ())} - {""}
    roles = [
        replace(kinds.ID, weigh=evidence.article(known)),
        replace(kinds.QUANTITY, holds=Holds.FIGURE) if options.pieces else kinds.QUANTITY,
        *(kinds.PER_SLOT, kinds.LOT, *tag_roles(["pallet"])),
        *(Role(own.__name__, Holds.TEXT, lenient=True, weigh=own) for own in (slot, date)),
    ]
    elsewhere = (*(items.named if items else ()), "slot", "date")
    header = locate(
        source, kinds.request("picks", roles, [("id",)], options, binding=True, elsewhere=elsewhere)
    )
    with asking_too(header.questions):
        table = read_chosen(header, options)
        return table.without(table.values("quantity") == 0, "quantity 0")


def picks_in(
    table: Table,
    stock: Stock,
    rack: Rack,
    options: ReadOptions,
    items: Items | None,
    on_read: OnRead,
) -> list[Pick]:
    """The picks in the order of their rows, with the stock's spelling of each id."""
    questions, needs_a_size = list[Question](), ~counted_in_units(table) & (not options.pieces)
    if items and needs_a_size.any():
        table = items.fill(table, ["per_slot"])[0]
    if "per_slot" in table:
        size = np.where(needs_a_size, table.values("per_slot"), 1)
        table = table.filled("per_slot", np.where(size > 0, size, np.nan))
    table, notes = settle_gaps(table, ["id", "quantity", "per_slot"], options)
    matches = match_ids(table.texts("id"), {*(stock.ids or ())})
    ids = [matches.get(id, id) for id in table.texts("id")]
    table = replace(table, columns=table.columns | {"id": replace(table.columns["id"], cells=ids)})
    slots, quantity = _slots(table, stock, rack), table.values("quantity", 1)
    if "per_slot" not in table and not options.pieces:
        questions += doubts_on_pieces(table, np.equal(slots, 0), stock)
    elif options.pieces:
        questions += doubts_on_packs(table, stock)

    columns = unread_columns(table, Coded.of(ids))
    naming = list(_naming_units(columns, stock, rack))
    asked = {title for question in naming for title in question.columns}
    questions += [*naming, *doubts_on_columns([own for own in columns if own.title not in asked])]
    days = _days(table, stock, options, questions)
    units = np.ceil(quantity / table.values("per_slot", 1)).astype(np.int64).tolist()
    pieces = (quantity * (options.pieces & ~counted_in_units(table))).tolist()
    on_read(table.summary(counted(len(table), "row"), *notes, *questions))
    places = map(table.place, range(len(table)))
    lots = ("" if says_nothing(lot) else lot for lot in table.texts("lot"))
    return list(map(Pick, ids, lots, units, pieces, slots, days, places))


def _slots(table: Table, stock: Stock, rack: Rack) -> list[int]:
    """The slot that each row names, by a pallet's number or by its code; 0 if it names none."""
    pairs = zip(stock.tags or (), stock.slots.tolist(), strict=False)
    by_pallet, slots = {tag.pallet: slot for tag, slot in pairs if tag.pallet}, []
    pallets = match_ids(table.texts("pallet"), by_pallet)
    for entry, (pallet, code) in enumerate(
        zip(table.texts("pallet"), table.texts("slot"), strict=True)
    ):
        role, name = ("slot", code) if says_nothing(pallet) else ("pallet", pallet)
        slot = (
            rack.slot_codes.cell(name)
            if role == "slot"
            else by_pallet.get(pallets.get(name, ""), 0)
        )
        if not (slot or says_nothing(name)):
            raise InputError(
                f"{table.place(entry)}: the {role} {quoted(name)} is not in the stock list. If "
                f'that column does not say which unit is wanted, say --column picks.{role}=""'
            )
        slots.append(slot)
    return slots


def _naming_units(columns: list[Unread], stock: Stock, rack: Rack) -> Iterator[Question]:
    """A column whose cells are the stock's lots, pallets or slots says which units are wanted."""
    known = {"lot": {*(stock.lots or ())}, "pallet": {tag.pallet for tag in stock.tags or ()}}
    known["slot"] = {*rack.codes(stock.slots)}
    for own in columns:
        for role, names in known.items():
            found = own.cells.where(names.__contains__)[own.filled]
            if role not in own.table and found.all() and (role == "slot" or not own.holds_dates):
                yield own.question(f"the {role}", own.filled, own.as_role("it is", role))


def _days(table: Table, stock: Stock, options: ReadOptions, questions: list[Question]) -> list[str]:
    """The day of each pick. Only stock with expiry dates needs one."""
    today, tags = options.day, zip(stock.ids or (), stock.tags or (), strict=False)
    expiring = [(id, tag) for id, tag in tags if tag.expiry]
    if options.today or not expiring or "date" not in table:
        return [today] * len(table)
    dates, asked = read_dates(table, "date", options)
    questions += (own.at(Stake.LEAVING, (id for id, _ in expiring)) for own in asked)
    days, label = [date[:10] or today for date in dates], table.label("date")
    first = min(days, default=today)
    since = {id for id, tag in expiring if tag.has_expired(today) and not tag.has_expired(first)}
    if since and not table.header.is_named("date"):
        questions.append(
            table.question(
                f"the date {first} under {quoted(label.text)} is past, and stock has expired since",
                "it is taken as the day of the pick",
                Answer("the goods leave today", (("column", "picks.date="),)),
                Answer("they leave on that day", (("column", f"picks.date={label.text}"),)),
                about=[label.text],
            ).at(Stake.LEAVING, since)
        )
    return days
