"""The goods file."""

from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.base.files.ids import is_rounded
from sixway.base.questions import Question, Stake, asking_too
from sixway.base.wording import counted
from sixway.model.goods import MAX_UNITS, Goods, Stock
from sixway.model.rack import Rack
from sixway.reading.inputs import evidence, kinds
from sixway.reading.inputs.conditions import read_chosen
from sixway.reading.inputs.figures import CLASSES, doubt_on_weights, settle_gaps, with_classes
from sixway.reading.inputs.holds import doubts_on_statuses, read_statuses
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.other_columns import with_telling_columns
from sixway.reading.inputs.pieces import counted_in_units, doubts_on_case_weights, doubts_on_pieces
from sixway.reading.inputs.tags import Remark, read_tags, tag_roles
from sixway.reading.inputs.unread import doubts_on_columns, unread_columns
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.columns import Fault
from sixway.reading.tables.header import Header
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.request import Holds
from sixway.reading.tables.roles import ENOUGH
from sixway.reading.tables.summary import OnRead, TableSummary
from sixway.reading.tables.table import Table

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
    on_read: OnRead = TableSummary.log_or_stop,
) -> Goods:
    """Read goods, with one entry for each unit, in the order of the file."""
    return read_batch(source, options, on_read=on_read)[0]


def read_batch(
    source: Source,
    options: ReadOptions,
    *,
    items: Items | None = None,
    needs: Collection[str] = ("weight", "turnover"),
    ordered: bool = False,
    rack: Rack = Rack(),
    tagged: Collection[str] = ("height",),
    on_read: OnRead,
) -> tuple[Goods, Table]:
    """The goods, and the rows that gave them. They can do without a figure that is not in `needs`.

    With `ordered`, turnover is to come from orders: it is not looked for, and is left at 0. The
    goods are `tagged` with the roles of a Tag that are named.
    """
    header = _locate(source, options, items, tagged, needs, ordered=ordered)
    with asking_too(questions := list(header.questions)):
        table = read_chosen(header, options)
        is_none = table.values("quantity") == 0
        if is_none.all():
            cause = "every quantity is 0" if len(table) else "no rows follow the header"
            raise InputError(f"{table.name}: there are no goods: {cause}")
        notes: list[Remark | None] = [*_rounded_ids(table)]
        if is_none.any():
            notes.append(f"quantity 0 on {table.lines(np.flatnonzero(is_none))}")
        table = with_classes(table.without(is_none), options)
        weight, quantity = table.values("weight"), table.values("quantity", 1)
        if "weight" in table and (rack.has_weight_limit or "turnover" in needs):
            notes.append(
                doubt := doubt_on_weights(table, table.texts("id"), weight, quantity, options)
            )
            questions += filter(None, [doubt])
        if "weight" in table and "weight" in options.per_row:
            table = table.filled("weight", weight / np.nan_to_num(quantity, nan=1))
        goods, table, more = goods_in(
            table, options, items, rack, ordered=ordered, weighed="weight" in needs
        )
        goods, remarks = with_tags(goods, table, rack, options, items)
    if len(goods) > len(table) and _may_be_the_articles(table, items, options):
        more.append(
            "each unit has its row's whole turnover; if that is the article's, "
            "share it among the units with --per-row turnover"
        )
    remarks += doubts_on_case_weights(table, rack, options)
    result = f"{counted(len(goods), 'unit')} in {counted(len(table), 'row')}"
    on_read(table.summary(result, *notes, *more, *remarks))
    return goods, table


def doubts_on_delivery(table: Table, stock: Stock, options: ReadOptions) -> Iterator[Question]:
    """Whether every row is to be put away, in units, and as the article and lot that it names."""
    statuses, ids = read_statuses(table, options), table.texts("id")
    yield from doubts_on_statuses(table, statuses, ids)
    if "per_slot" not in table:
        yield from doubts_on_pieces(table, stock=stock)
    columns = unread_columns(table, Coded.of(ids), options=options)
    yield from doubts_on_columns([own for own in columns if own.at not in statuses.columns])


def goods_in(
    table: Table,
    options: ReadOptions,
    items: Items | None,
    rack: Rack,
    *,
    ordered: bool,
    weighed: bool,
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
    elif rack.has_weight_limit and "weight" in table:
        weight = np.where(table.values("weight") == 0, np.nan, table.values("weight"))
        table = table.filled("weight", weight, Fault("is 0, in a rack with a weight limit,"))
    if "per_slot" in table:
        pieces = table.values("per_slot")
        if "quantity" in table:  # pallets of so many pieces each
            in_pieces = table.values("quantity") * np.where(counted_in_units(table), pieces, 1)
            table = table.filled(
                "quantity", np.where(pieces > 0, in_pieces, table.values("quantity"))
            )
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
    statuses = read_statuses(table, options)
    tags, remarks = read_tags(table, rack, options, statuses, usual)
    if "status" in table.header.request.roles:
        tags = with_telling_columns(table, tags, statuses.columns)
    heights = np.array([tag.height for tag in tags]) if tags else np.zeros(len(table))
    if measured and rack.max_unit_height and not heights.all():
        lacking = np.flatnonzero(heights == 0)
        if options.columns.get("goods.height", options.columns.get("height")) != "":
            raise InputError(
                f"{table.name}: the rack has a max_unit_height, but no height is given on "
                f"{table.lines(lacking)}. Give it here or in the item master, name its column with "
                '--column height=HEADER, or say --column height="" to use only the tallest levels'
            )
    entries = np.repeat(np.arange(len(table)), _slots(table).astype(np.int64)).tolist()
    return replace(goods, tags=tuple(tags[at] for at in entries) if tags else None), remarks


def _locate(
    source: Source,
    options: ReadOptions,
    items: Items | None,
    tagged: Collection[str],
    figures: Collection[str],
    *,
    ordered: bool,
) -> Header:
    # Without other tables to join, the rows' numbers will do as names.
    known, joined = items.table.texts("id") if items else (), ordered or items is not None
    weigh = evidence.article({*known} - {""}, serial=evidence.UNLIKELY if joined else ENOUGH)
    roles, needs = [replace(kinds.ID, weigh=weigh)], ["id"]
    for role in (kinds.WEIGHT, *[kinds.TURNOVER] * (not ordered)):
        declined = options.columns.get(f"goods.{role.name}", options.columns.get(role.name)) == ""
        supplied = items is not None and items.has(role.name)
        roles.append(role if role.name in figures else kinds.lenient(role))
        needs += [role.name] * (not (declined or supplied) and role.name in figures)
    has_sizes = (items and items.has("per_slot")) or options.columns.get("goods.per_slot")
    quantity = replace(kinds.QUANTITY, holds=Holds.FIGURE) if has_sizes else kinds.QUANTITY
    roles += [quantity, kinds.UNIT, kinds.PER_SLOT, kinds.LOT, *tag_roles(tagged)]
    choices = [tuple(needs)]
    if options.classes and not ordered:
        roles.append(kinds.CLASS)
        choices.append(tuple("class" if role == "turnover" else role for role in needs))
    elsewhere = items.named if items else ()
    request = kinds.request("goods", roles, choices, options, binding=True, elsewhere=elsewhere)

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


def _rounded_ids(table: Table) -> Iterator[Question]:
    """Two long ids that a spreadsheet has rounded may have become one."""
    ids = table.texts("id")
    if rounded := [entry for entry, name in enumerate(ids) if is_rounded(name)]:
        lines = table.lines(rounded, (ids[entry] for entry in rounded))
        seen = f"a spreadsheet seems to have rounded the id on {lines}"
        advice = "export that column as text"
        yield table.question(seen, "it is taken as it is", advice=advice).at(Stake.MOVING)
