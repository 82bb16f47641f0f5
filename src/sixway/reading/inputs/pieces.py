"""Whether a table's quantities and weights are those of whole units, or of the pieces on them."""

from collections.abc import Iterator

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.questions import Answer, Question, Stake, examples, ignoring
from sixway.base.wording import quoted
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.reading.inputs.evidence import says_pallets
from sixway.reading.inputs.options import ROLES, ReadOptions
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.labels import read_label
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, says_nothing
from sixway.reading.tables.vocabulary import phrase

IF_PIECES = (
    "A unit is what one slot holds, such as a pallet. If the quantities count pieces or kilograms, "
    "name the column that says how many fill a slot, here or in --items: --column per_slot=HEADER"
)
MANY_UNITS = 12
"""A line of a delivery or a pick list seldom has more pallets than this."""
TINY = 0.05
"""A weight below this share of what a slot bears is more likely a piece's than a pallet's."""
LIGHT = 100
"""In kg. Up to this, a weight beside a count of cases may well be that of one case."""
_COUNTS = ("quantity", "in", "out")


def units_of_quantities(table: Table) -> dict[int, Coded]:
    """The spare columns that say in which unit a quantity is counted, such as `UoM`.

    One that is headed `Weight unit`, or that follows the weight, is about the weight instead.
    """
    labels = table.header.labels
    after_a_weight = {at + 1 for at, label in enumerate(labels) if label.role == "weight"}
    return {
        at: column
        for at, column in table.spare_columns().items()
        if (labels[at].role == "unit" and labels[at].form and at not in after_a_weight)
        or (not labels[at].role and _holds_packs(column))
    }


def counted_in_units(table: Table) -> Bools:
    """Whether each entry's quantity is said to count whole units, by its header or in its row."""
    labels = [table.label(role) for role in _COUNTS if role in table]
    is_said = table.header.request.columns.get("per_slot") == "" or not labels
    in_rows = [own.where(_names_a_unit) for own in units_of_quantities(table).values()]
    everywhere = np.full(len(table), is_said or any(map(says_pallets, labels)))
    found: Bools = np.any([everywhere, *in_rows], axis=0)
    return found


def sizes_in(table: Table, role: str = "per_slot", *, any_count: bool = False) -> list[Answer]:
    """An answer for each unread column such as `Cases per pallet`, or with `any_count` `Cases`."""
    kind, header = table.header.request.kind, table.header
    return [
        Answer(
            f"{quoted(title)} says how many fill a slot", (("column", f"{kind}.{role}={title}"),)
        )
        for at, label in header.unused().items()
        if (phrase("<per_load>").search(label.key) or (any_count and label.role == "quantity"))
        and (title := header.title(at))
    ]


def about_pieces(table: Table, seen: str, assumed: str, *others: Answer) -> Question:
    """A question on whether the quantities count units."""
    kind, titles = table.header.request.kind, [table.label(r).text for r in _COUNTS if r in table]
    units = Answer("they count units such as pallets", (("column", f"{kind}.per_slot="),))
    question = table.question(
        seen, assumed, *sizes_in(table), *others, units, about=titles, advice=IF_PIECES
    )
    return question.at(Stake.MOVING)


def doubts_on_pieces(
    table: Table, kept: Bools | None = None, stock: Stock = Stock()
) -> Iterator[Question]:
    """Whether quantities that would be taken for units count cases, pieces or kilograms."""
    labels, kind = [table.label(r) for r in _COUNTS if r in table], table.header.request.kind
    pairs = zip(stock.ids or (), stock.tags or (), strict=False)
    loaded = {id: tag.pieces for id, tag in pairs if tag.pieces > 1}
    many = np.any([np.abs(table.values(role, 0)) > 1 for role in _COUNTS], axis=0)
    if kind == "picks" and loaded:  # even a 1 may then be one case
        many |= Coded.of(table.texts("id")).where(loaded.__contains__)
    if not (rows := many & ~counted_in_units(table) & (True if kept is None else kept)).any():
        return
    words = [cell for own in units_of_quantities(table).values() for cell in own.commonest(rows)]
    words = [cell for cell in words if not (says_nothing(cell) or fold(cell) in ("unit", "units"))]
    words += [own.unit.name for own in labels if own.unit and own.unit.role == "weight"]
    words += [own.text for own in labels if phrase(r"\b<packs>\b").search(fold(own.text))]
    ids = (
        [id for id in Coded.of(table.texts("id")).commonest(rows) if id in loaded] if loaded else []
    )
    most = (
        table.values("quantity", 0)[rows].max() if kind != "orders" and _is_an_export(table) else 0
    )
    if words:
        seen = f"the quantities are in {examples(words)}, and not in whole units"
    elif ids:
        seen = (
            f"one slot of the stock holds {loaded[ids[0]]:,g} of {quoted(ids[0], 30)}, so "
            f"{quoted(labels[0].text)} may count pieces too"
        )
    elif most > MANY_UNITS:
        seen = f"a line has {most:,g} under {quoted(labels[0].text)}, which may count pieces"
    else:
        return
    as_in_stock = Answer("they count what the stock's quantities count", (("pieces", ""),))
    one_each = Answer("each row is one unit", (("column", f"{kind}.quantity="),))
    others = [*[as_in_stock] * bool(kind == "picks" and ids), *[one_each] * (kind != "orders")]
    yield about_pieces(table, seen, "they are taken as units", *others)


def doubts_on_packs(table: Table, stock: Stock) -> Iterator[Question]:
    """With `--pieces`: whether a pick counts cases where the stock counts bottles, say."""
    stocked = {
        id: cell
        for id, tag in zip(stock.ids or (), stock.tags or (), strict=False)
        for header, cell in tag.others
        if read_label(header).role == "unit" and not says_nothing(cell)
    }
    in_units = counted_in_units(table)
    for at, column in units_of_quantities(table).items():
        for id, cell, is_whole in zip(table.texts("id"), column.cells, in_units, strict=True):
            if cell and not is_whole and fold(cell) != fold(stocked.get(id, cell)):
                title = table.header.title(at)
                yield table.question(
                    f"{quoted(id, 30)} is picked in {quoted(cell, 24)}, but stocked in "
                    f"{quoted(stocked[id], 24)}",
                    "both are taken for the same",
                    ignoring(title, "they are the same"),
                    about=[title],
                    advice="otherwise give both in one unit",
                ).at(Stake.MOVING)
                return


def doubts_on_case_weights(table: Table, rack: Rack, options: ReadOptions) -> Iterator[Question]:
    """In a rack with limits: whether a weight that would be taken for a unit's is a case's."""
    label, kind = table.label("weight"), table.header.request.kind
    role = "quantity" if kind == "stock" else "per_slot"
    is_settled = "weight" in (*options.per_unit, *options.per_row) or says_pallets(label)
    if (
        not (rack.has_weight_limit and "weight" in table and len(table))
        or is_settled
        or role in table
    ):
        return
    is_light = (table.values("weight") <= LIGHT).any() or phrase("<of_a_piece>").search(
        fold(label.text)
    )
    sizes = sizes_in(table, role, any_count=bool(is_light))
    in_layers = is_light and {"ti", "hi"} <= {own.key for own in table.header.labels}
    packs = [cell for own in units_of_quantities(table).values() for cell in own.kinds]
    is_named = any(phrase(r"\b<packs>\b").search(fold(own)) for own in (label.text, *packs))
    is_tiny = (table.values("weight") < TINY * min(rack.max_unit_weight or [0])).mean() > 0.5
    if sizes or in_layers or is_named or (is_tiny and _is_an_export(table)):
        yield table.question(
            "the rack has a weight limit, and the weight may be that of one case or piece",
            "it is taken as that of a whole unit",
            *sizes,
            Answer("it is that of a whole unit", (("per-unit", "weight"),)),
            about=[label.text],
            advice="" if sizes else f"otherwise add each unit's cases, under the header {role}",
        )


def _is_an_export(table: Table) -> bool:
    """A table under Sixway's own headers was written for it, and counts as the manual says."""
    texts = {own.text for own in table.header.labels}
    return not (table.header.is_familiar or texts <= {*ROLES[table.header.request.kind]})


def _names_a_unit(cell: str) -> bool:
    return bool(phrase("<loads>").search(fold(cell)))


def _holds_packs(column: Coded) -> bool:
    cells = [cell for cell in column.kinds[:20] if cell]
    is_a_pack = [bool(phrase("<packs>").fullmatch(fold(cell))) for cell in cells]
    return any(is_a_pack) and all(
        own or _names_a_unit(c) for own, c in zip(is_a_pack, cells, strict=True)
    )
