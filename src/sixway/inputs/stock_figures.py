"""The weight and the turnover of a row of stock, from its own cells or from the item master."""

import numpy as np
import pandas as pd

from sixway.inputs.figures import settle_gaps
from sixway.inputs.items import Items
from sixway.inputs.options import ReadOptions
from sixway.tables.columns import MISSING
from sixway.tables.questions import Question
from sixway.tables.table import Table
from sixway.tables.text import fold
from sixway.tables.vocabulary import phrase
from sixway.wording import quoted


def with_figures(
    table: Table, figures: list[str], items: Items | None, options: ReadOptions
) -> tuple[Table, list[str]]:
    """A slot is taken whatever it holds, so no row is left out for want of a figure."""
    notes, own = [], [role for role in figures if role in table]
    pieces = table.values("quantity") if (table.values("quantity") > 1).any() else np.nan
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
    return bool(is_said and (table.values("quantity") > 1).any())


def doubt_on_pieces(table: Table, options: ReadOptions) -> Question | None:
    """A weight that does not change with the quantity in the slot may be a piece's."""
    if "quantity" not in table or "weight" not in table or "stock.quantity" in options.columns:
        return None
    rows = pd.DataFrame({role: table.values(role) for role in ("weight", "quantity")})
    kinds = rows.groupby(table.texts("id")).nunique()
    varies = (kinds["weight"] > 1) & (kinds["quantity"] > 1)
    is_small = (rows["weight"] < rows["quantity"]).any() or (kinds["quantity"] > 1).any()
    if _weighs_a_piece(table, options) or varies.any() or not is_small or not rows["weight"].any():
        return None
    title, answer = table.label("quantity").text, table.header.request.answer
    return table.question(
        f"a slot holds several pieces under {quoted(title)}",
        "the weight is taken as that of them all",
        answer("it is that of one piece", quantity=title),
        answer("it is that of them all", quantity=""),
        about=(table.label("weight").text, title),
    )
