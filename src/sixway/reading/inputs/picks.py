"""A pick list: what is to leave."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace
from functools import partial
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
from sixway.reading.inputs.other_columns import filled_columns
from sixway.reading.inputs.pieces import counted_in_units, doubts_on_packs, doubts_on_pieces
from sixway.reading.inputs.shelf_life import SHELF_LIFE, doubts_on_shelf_life, good_until
from sixway.reading.inputs.tags import tag_roles
from sixway.reading.inputs.unread import SHORT_BECAUSE, Unread, doubts_on_columns, unread_columns
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.numbers import whole_number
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
    quantity: float
    per_slot: float
    """How much of the quantity a unit holds. It is 0 with `--pieces`, where each has its own."""
    slot: int
    """It is 0 if the row names none, and UNKNOWN if that is not in the stock list."""
    today: str
    good_until: str
    place: str
    """The file and the line."""
    entry: int


UNKNOWN = -1


class PickList(NamedTuple):
    """The picks in the order of their rows, and the table that they come from."""

    picks: list[Pick]
    table: Table

    def own_columns(self, taken: Collection[str]) -> dict[str, list[str]]:
        """What the rows say beside what is to leave. Those on orders and routes come first."""
        table, labels = self.table, self.table.header.labels
        read = (table.places[role] for role in ("date", SHELF_LIFE.name) if role in table)
        own = [at for at in sorted({*table.unused(), *read}) if labels[at].text != SHORT_BECAUSE]
        own.sort(key=lambda at: not phrase("<of_an_order>|route|tour").search(labels[at].key))
        return filled_columns(table, own, taken)

    def rest(self, lacking: Sequence[tuple[Pick, float, str]]) -> dict[str, list[str]]:
        """A pick list in the same form, of some rows with their quantities left and the causes."""
        table, labels, columns = self.table, self.table.header.labels, dict[str, list[str]]()
        for at in (at for at, label in enumerate(labels) if label.text != SHORT_BECAUSE):
            for name, cells in filled_columns(table, [at], columns).items():
                is_the_quantity = at == table.places.get("quantity")
                columns[name] = [
                    f"{left:.12g}" if is_the_quantity else cells[pick.entry]
                    for pick, left, _ in lacking
                ]
        return columns | {SHORT_BECAUSE: [cause for *_, cause in lacking]}


def locate_picks(source: Source, rack: Rack, options: ReadOptions, items: Items | None) -> Table:
    """The rows that ask for something. What they mean depends on the stock, which is read later."""

    def slot(column: Sample, said: float, _: Settled) -> float:
        is_plain = rack.slot_code or column.label.form == 0  # unlike "Position", with 1, 2 and 3
        return (
            said
            if said and is_plain and any(_cell(rack, own) for own in column.kinds)
            else IMPOSSIBLE
        )

    def date(column: Sample, said: float, _: Settled) -> float:
        is_booked = phrase("<booked_on>").search(column.label.key)
        return said if said and not is_booked else IMPOSSIBLE

    known = {*(items.table.texts("id") if items else ())} - {""}
    roles = [
        replace(kinds.ID, weigh=evidence.article(known)),
        replace(kinds.QUANTITY, holds=Holds.FIGURE) if options.pieces else kinds.QUANTITY,
        *(kinds.PER_SLOT, kinds.LOT, *tag_roles(["pallet"]), SHELF_LIFE),
        *(Role(own.__name__, Holds.TEXT, lenient=True, weigh=own) for own in (slot, date)),
    ]
    elsewhere = (*(items.named if items else ()), "slot", "date", SHELF_LIFE.name)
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
) -> PickList:
    """The picks, with the stock's spelling of each id."""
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

    days = _days(table, stock, options, questions)
    until, on_dates = good_until(table, days, options)
    columns = unread_columns(table, Coded.of(ids))
    naming = [
        *_naming_units(columns, stock, rack),
        *doubts_on_shelf_life(table, until, columns, stock),
    ]
    asked = {title for question in naming for title in question.columns}
    others = doubts_on_columns([own for own in columns if own.title not in asked])
    on_read(
        table.summary(counted(len(table), "row"), *notes, *naming, *others, *questions, *on_dates)
    )
    sizes = np.where(options.pieces & ~counted_in_units(table), 0, table.values("per_slot", 1))
    lots = ("" if says_nothing(lot) else lot for lot in table.texts("lot"))
    rows = range(len(table))
    facts = quantity.tolist(), sizes.tolist(), slots, days, until, map(table.place, rows), rows
    return PickList(list(map(Pick, ids, lots, *facts)), table)


def _cell(rack: Rack, name: str) -> int:
    """The cell with this code, or in a rack without codes with this number; 0 if there is none."""
    if rack.slot_code:
        return rack.slot_codes.cell(name)
    return number if 0 < (number := whole_number(name) or 0) <= rack.cells else 0


def _slots(table: Table, stock: Stock, rack: Rack) -> list[int]:
    """The slot that each row names, by a pallet's number or by its code."""
    pairs = zip(stock.tags or (), stock.slots.tolist(), strict=False)
    by_pallet = {tag.pallet: slot for tag, slot in pairs if tag.pallet}
    pallets, slots = match_ids(table.texts("pallet"), by_pallet), [0] * len(table)
    finders: dict[str, Callable[[str], int]] = {
        "slot": partial(_cell, rack),
        "pallet": lambda own: by_pallet.get(pallets.get(own, ""), 0),
    }
    for role in ("pallet", "slot"):
        cells = table.texts(role)
        naming = (at for at, cell in enumerate(cells) if not (slots[at] or says_nothing(cell)))
        found = {at: finders[role](cells[at]) for at in naming}
        if found and not any(found.values()) and not table.header.is_named(role):
            first = next(iter(found))
            raise InputError(
                f"{table.place(first)}: the {role} {quoted(cells[first])} is not in the stock "
                "list. If that column does not say which unit is wanted, say "
                f'--column picks.{role}=""'
            )
        for at, slot in found.items():
            slots[at] = slot or UNKNOWN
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
