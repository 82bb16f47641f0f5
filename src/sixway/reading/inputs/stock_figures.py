"""The amount, the weight and the turnover of a row of stock, from its cells or the item master."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.questions import Answer, Question, Stake
from sixway.base.wording import quoted
from sixway.model.rack import Rack
from sixway.reading.inputs.evidence import IMPOSSIBLE, Settled, says_pallets
from sixway.reading.inputs.figures import settle_gaps
from sixway.reading.inputs.items import Items
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.columns import MISSING
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.roles import KNOWN
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import ADDED, fold
from sixway.reading.tables.vocabulary import phrase


def _on_hand(column: Sample, *_: float | Settled) -> float:
    return (
        KNOWN if column.numbers and phrase("<on_hand>").fullmatch(column.label.key) else IMPOSSIBLE
    )


AMOUNTS = (
    Role("quantity", Holds.FIGURE, lenient=True),
    Role("on_hand", Holds.FIGURE, lenient=True, weigh=_on_hand),
    Role("available", Holds.FIGURE, lenient=True, signed=True, weigh=lambda *_: IMPOSSIBLE),
)
"""What a slot holds under two names, of which only `quantity` multiplies a weight; what is free."""


def pieces_of(table: Table) -> Floats:
    """The quantity in each row's slot; 0 where it is not known."""
    return np.nan_to_num(table.values("quantity" if "quantity" in table else "on_hand"))


def with_figures(
    table: Table, figures: list[str], items: Items | None, options: ReadOptions
) -> tuple[Table, list[str]]:
    """A slot is taken whatever it holds, so no row is left out for want of a figure."""
    notes, own = [], [role for role in figures if role in table]
    amounts = pieces_of(table)
    pieces = np.where(amounts > 0, amounts, np.nan) if (amounts > 1).any() else np.nan
    for role in own if table.header.is_familiar else ():  # a row that Sixway added has none
        table = table.filled(
            role, np.where(np.equal(table.texts(role), ADDED), 0, table.values(role))
        )
    if "weight" in table and items:  # a 0 says as little as an empty cell
        is_known = np.isfinite(items.figures("weight", table.texts("id")))
        is_open = is_known & (table.values("weight") == 0)
        table = table.filled("weight", np.where(is_open, np.nan, table.values("weight")))
    if "weight" in table and _weighs_a_piece(table, options):
        table = table.filled("weight", table.values("weight") * np.nan_to_num(pieces, nan=1))
        notes.append(
            "the weight is a piece's, and a slot bears it times the quantity. If it is the "
            'slot\'s, say --column stock.quantity=""'
        )
    if items and "id" in table:
        unweighed = np.isnan(table.values("weight"))
        table, note = items.fill(table, figures)
        notes.append(note)
        if items.has("per_slot") and items.has("weight"):  # so the master's weight is a piece's
            pieces = np.where(
                np.isnan(pieces), items.figures("per_slot", table.texts("id")), pieces
            )
        elif options.columns.get("stock.quantity"):
            pieces = np.nan_to_num(pieces, nan=1)
        else:
            pieces = 1
        if "weight" in table:
            weight = table.values("weight") * np.where(unweighed, pieces, 1)
            table = table.filled("weight", weight, MISSING)
    for role in figures:
        if role not in table:
            notes.append(f"no {role} is given, so it counts as 0")
        elif role not in own and table.faults(role) and options.missing != "median":
            lines = table.lines(table.faults(role))
            notes.append(f"the items give no {role} for {lines}, so it counts as 0")
            table = table.filled(role, np.nan_to_num(table.values(role)))
    table, mended = settle_gaps(table, figures, options, keep_rows=True)
    return table, notes + mended


def _weighs_a_piece(table: Table, options: ReadOptions) -> bool:
    """Whether a slot holds several pieces, and the user or a header says that one was weighed."""
    is_said = options.columns.get("stock.quantity") or phrase("<of_a_piece>").search(
        fold(table.label("weight").text)
    )
    return bool(is_said and not table.header.is_familiar and (pieces_of(table) > 1).any())


def doubts_on_amounts(
    table: Table, rack: Rack, options: ReadOptions, *, matters: bool
) -> Iterator[Question]:
    """Whether a slot holds anything, and whether its weight is a piece's, if a weight `matters`."""
    role, ids = "quantity" if "quantity" in table else "on_hand", table.texts("id")
    if role not in table:
        return
    title, cells = table.label(role).text, table.texts(role)
    # A spreadsheet shows 0 as a dash, but a dash may also stand for an amount that is not known.
    faults = [e for e, f in table.faults(role).items() if not f.is_a_question]
    faults *= table.places[role] not in table.conditions.values()
    if odd := [e for e in faults if table.faults(role)[e] != MISSING or cells[e].strip() == "-"]:
        lines = table.lines(odd, (quoted(cells[entry], 30) for entry in odd))
        yield table.question(
            f"{quoted(title)} is no amount on {lines}",
            "such a slot counts as taken",
            Answer(
                "such a unit is not to leave",
                (("where", f"stock.{title}!={cells[odd[0]].strip()}"),),
            ),
            Answer("every row is a unit, whatever it says there", (("ignore", title),)),
            about=[title],
            advice="otherwise correct it",
        ).at(Stake.MOVING, (ids[entry] for entry in odd))

    is_settled = "stock.quantity" in options.columns or table.header.is_familiar
    if "weight" not in table or is_settled or _weighs_a_piece(table, options):
        return
    rows = pd.DataFrame({"weight": table.values("weight"), "quantity": pieces_of(table)})
    kinds = rows.groupby(ids).nunique()
    varies = (kinds["weight"] > 1) & (kinds["quantity"] > 1)
    is_small = (rows["weight"] < rows["quantity"]).any() or (kinds["quantity"] > 1).any()
    is_a_units = says_pallets(table.label("weight")) or "weight" in options.per_unit
    if is_small and rows["weight"].any() and not (varies.any() or is_a_units):
        yield table.question(
            f"a slot holds several pieces under {quoted(title)}",
            "the weight is taken as that of them all",
            table.header.request.answer("the weight is that of one piece", quantity=title),
            Answer("it is that of them all", (("per-unit", "weight"),)),
            about=(table.label("weight").text, title),
        ).at(Stake.EVERYTHING if matters or rack.has_weight_limit else Stake.NOTHING)
