"""The goods file."""

import math
from collections.abc import Collection
from dataclasses import replace

import numpy as np

from sixway.arrays import Floats
from sixway.errors import InputError
from sixway.files.ids import is_rounded
from sixway.inputs import evidence, kinds
from sixway.inputs.figures import CLASSES, doubt_on_weights, settle_gaps, with_classes
from sixway.inputs.holds import read_statuses
from sixway.inputs.items import Items
from sixway.inputs.options import ReadOptions
from sixway.inputs.tags import Remark, read_tags, tag_roles
from sixway.inputs.unused_limits import doubts_on_heights
from sixway.model.goods import MAX_UNITS, Goods
from sixway.model.rack import Rack
from sixway.tables.columns import Fault
from sixway.tables.header import Header
from sixway.tables.questions import Answer, Question
from sixway.tables.reader import Source, locate, read
from sixway.tables.roles import ENOUGH
from sixway.tables.summary import OnRead, TableSummary
from sixway.tables.table import Table
from sixway.tables.totals import names_a_summary
from sixway.tables.vocabulary import phrase
from sixway.wording import counted, quoted

PIECES = (
    'Each unit of a quantity takes a slot. If the quantity counts pieces, say --column quantity="" '
    "for one slot a row, or name the pieces a slot with --column per_slot=HEADER"
)
_OTHER_SOURCES = {
    "weight": "For the weight of a whole row add --per-row weight. --items FILE takes weights from "
    'an item master, and --column weight="" plans without them',
    "turnover": "It says how often a unit is moved, such as picks per day or 365 / days. --orders "
    "FILE counts it from order lines, --items FILE takes it from an item master, and "
    f'{CLASSES} from a column of classes. --column turnover="" plans without it',
}


def read_goods(
    source: Source,
    options: ReadOptions = ReadOptions(),
    *,
    items: Items | None = None,
    ordered: bool = False,
    weighed: bool = True,
    rack: Rack = Rack(),
    tagged: Collection[str] = ("height",),
    picked: bool = False,
    on_read: OnRead = TableSummary.log,
) -> Goods:
    """Read goods, with one entry for each unit, in the order of the file.

    With `ordered`, turnover is to come from orders: it is not looked for, and is left at 0.
    Unless they are `weighed`, the goods can do without weights. They are `tagged` with the roles
    of a Tag that are named. If they are `picked`, the table is a pick list.
    """
    table = read(
        _locate(
            source,
            "picks" if picked else "goods",
            options,
            items,
            tagged,
            ordered=ordered,
            weighed=weighed,
        )
    )
    is_none = table.values("quantity") == 0
    notes: list[str | Question | None] = (
        [f"quantity 0 on {table.lines(np.flatnonzero(is_none))}"] if is_none.any() else []
    )
    notes += _oddities(table)
    if is_none.all():
        cause = "every quantity is 0" if len(table) else "no rows follow the header"
        raise InputError(f"{table.name}: there are no goods: {cause}")
    table = with_classes(table.without(is_none), options)
    weight, quantity = table.values("weight"), table.values("quantity", 1)
    notes.append(doubt_on_weights(table, table.texts("id"), weight, quantity, options))
    if "weight" in options.per_row and "weight" in table:
        table = table.filled("weight", weight / np.nan_to_num(quantity, nan=1))
    goods, table, more = goods_in(table, options, items, ordered=ordered, weighed=weighed)
    goods, remarks = with_tags(goods, table, rack, options, items, measured=not picked)
    remarks += _doubts_on_picks(table) if picked else doubts_on_heights(table, rack)
    if len(goods) > len(table) and _may_be_the_articles(table, items, options):
        more.append(
            "each unit has its row's whole turnover; if that is the article's, "
            "share it among the units with --per-row turnover"
        )
    result = f"{counted(len(goods), 'unit')} in {counted(len(table), 'row')}"
    on_read(table.summary(result, *notes, *more, *remarks))
    return goods


def goods_in(
    table: Table, options: ReadOptions, items: Items | None, *, ordered: bool, weighed: bool = True
) -> tuple[Goods, Table, list[str]]:
    """A table's goods once its gaps are filled, the rows that gave them, and notes on the gaps."""
    figures, notes = ["weight", "per_slot", *["turnover"] * (not ordered)], []
    own_turnover = table.values("turnover")
    if items:
        table, note = items.fill(table, figures)
        notes.append(note)
    if not weighed:
        figures.remove("weight")
        if (gaps := table.unusable("weight")).any():
            notes.append(f"no weight is given on {table.every_line(gaps)}, and none is needed")
            table = table.filled("weight", np.where(gaps, 0.0, table.values("weight")))
    if "per_slot" in table:
        pieces = table.values("per_slot")
        table = table.filled("per_slot", np.where(pieces > 0, pieces, np.nan), Fault("is 0"))
    if "turnover" in options.per_row and "turnover" in table:  # the master's is shared by article
        slots = np.where(np.isnan(own_turnover), 1, np.nan_to_num(_slots(table), nan=1))
        table = table.filled("turnover", table.values("turnover") / slots)
    table, mended = settle_gaps(
        table, ["id", "weight", "turnover", "quantity", "per_slot"], options
    )
    notes += mended
    absent = [role for role in figures if role not in table and role != "per_slot"]
    notes += [f"no {role} is given, so it is left out of the score" for role in absent]
    return _units(table), table, notes


def with_tags(
    goods: Goods,
    table: Table,
    rack: Rack,
    options: ReadOptions,
    items: Items | None,
    *,
    measured: bool = True,
) -> tuple[Goods, list[Remark]]:
    """Give each unit the tag of its row."""
    usual = items.tags(table.texts("id"), rack) if items else None
    tags, remarks = read_tags(table, rack, options, read_statuses(table, options), usual)
    heights = np.array([tag.height for tag in tags]) if tags else np.zeros(len(table))
    if measured and rack.max_unit_height and not heights.all():
        lacking = np.flatnonzero(heights == 0)
        if options.columns.get("goods.height", options.columns.get("height")) != "":
            raise InputError(
                f"{table.name}: the rack has a max_unit_height, but no height is given on "
                f"{table.lines(lacking)}. Give it here or in the item master, name its column with "
                '--column height=HEADER, or plan without heights: --column height=""'
            )
    entries = np.repeat(np.arange(len(table)), _slots(table).astype(np.int64)).tolist()
    return replace(goods, tags=tuple(tags[at] for at in entries) if tags else None), remarks


def _doubts_on_picks(table: Table) -> list[Question]:
    """Whether a pick list says which units are to leave, in another way than by their lot."""
    return [
        table.question(
            f"the column {quoted(label.text)} seems to say which units are wanted",
            "it is not used, and Sixway chooses among the units of each article and lot",
            Answer("that is right", (("ignore", label.text),)),
            about=[label.text],
        )
        for label in (table.label("pallet"), *table.header.unused().values())
        if label.role == "slot" or phrase("<pallet_number>|.*<expiry>.*").fullmatch(label.key)
    ]


def _locate(
    source: Source,
    kind: str,
    options: ReadOptions,
    items: Items | None,
    tagged: Collection[str],
    *,
    ordered: bool,
    weighed: bool,
) -> Header:
    # Without other tables to join, the rows' numbers will do as names.
    known, joined = items.table.texts("id") if items else (), ordered or items is not None
    weigh = evidence.article({*known} - {""}, serial=evidence.UNLIKELY if joined else ENOUGH)
    roles, needs = [replace(kinds.ID, weigh=weigh)], ["id"]
    for role in (kinds.WEIGHT, *[kinds.TURNOVER] * (not ordered)):
        declined = options.columns.get(f"goods.{role.name}", options.columns.get(role.name)) == ""
        supplied = items is not None and items.has(role.name)
        roles.append(role)
        needs += [role.name] * (not (declined or supplied) and (weighed or role != kinds.WEIGHT))
    roles += [kinds.QUANTITY, kinds.UNIT, kinds.PER_SLOT, kinds.LOT, *tag_roles(tagged)]
    choices = [tuple(needs)]
    if options.classes and not ordered:
        roles.append(kinds.CLASS)
        choices.append(tuple("class" if role == "turnover" else role for role in needs))
    elsewhere = items.named if items else ()
    request = kinds.request(kind, roles, choices, options, binding=True, elsewhere=elsewhere)

    header = locate(source, request)
    if header.missing:
        raise header.lack(". ".join(filter(None, map(_OTHER_SOURCES.get, header.missing))))
    # Parsing so many rows, only to count too many units, would take ten seconds.
    if (rows := header.grid.known_rows - len(header.titles) - len(header.rows)) > MAX_UNITS:
        raise InputError(
            f"{header.grid.name}: {rows:,} rows follow the header, more than the limit of "
            f"{MAX_UNITS:,} units; if some are no goods, delete them or save the sheet as CSV"
        )
    return header


def _slots(table: Table) -> Floats:
    return np.ceil(table.values("quantity", 1) / table.values("per_slot", 1))


def _units(table: Table) -> Goods:
    """A unit for each slot that a row fills. Of pieces, the last slot takes what is left."""
    per_slot = table.values("per_slot", 1)
    pieces = table.values("quantity") if "quantity" in table else per_slot
    slots = _slots(table).astype(np.int64)
    if not len(table):
        raise InputError(
            f"{table.name}: there are no goods: every row has a cell that cannot be used"
        )
    if (units := int(slots.sum())) > MAX_UNITS:
        raise InputError(
            f"{table.name}: there are {units:,} units, more than the limit of {MAX_UNITS:,}"
            + f". {PIECES}" * ("quantity" in table)
        )
    entries = np.repeat(np.arange(len(table)), slots)
    load: Floats = per_slot[entries]
    load[slots.cumsum() - 1] = pieces - (slots - 1) * per_slot
    turnover = table.values("turnover", 0)

    def each(role: str) -> tuple[str, ...]:
        return tuple(map(table.texts(role).__getitem__, entries.tolist()))

    lots = each("lot") if "lot" in table else None
    return Goods(each("id"), table.values("weight", 0)[entries] * load, turnover[entries], lots)


def _may_be_the_articles(table: Table, items: Items | None, options: ReadOptions) -> bool:
    """Whether the turnover has a header such as `Picks`, which systems count by article."""
    label = table.label("turnover")
    if items and not label.text:
        label = items.table.label("turnover")
    settled = "turnover" in (*options.per_row, *options.per_unit) or bool(options.classes)
    return "turnover" in table and not settled and label.text not in ("", "turnover")


def _oddities(table: Table) -> list[str]:
    """What may have been misread, though nothing contradicts the reading."""
    doubts, weight, ids = [], table.values("weight"), table.texts("id")
    if len(table) > 3 and weight[-1] > 0 and math.isclose(weight[-1], weight[:-1].sum()):
        last = table.lines([len(table) - 1])
        doubts.append(f"{last} is read as a good, but weighs what all others do: is it a total?")
    if summaries := [entry for entry, name in enumerate(ids) if names_a_summary(name)]:
        lines = table.lines(summaries, (quoted(ids[entry]) for entry in summaries))
        doubts.append(f"read as goods, though named like a summary: {lines}")
    if rounded := [entry for entry, name in enumerate(ids) if is_rounded(name)]:
        lines = table.lines(rounded, (ids[entry] for entry in rounded))
        doubts.append(f"a spreadsheet seems to have rounded the id on {lines}")
    return doubts
