"""Figures that a table does not give directly.

These are turnovers that are given as classes, weights that may be those of a whole row, and cells
that are empty or cannot be used.
"""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.questions import Answer, Question
from sixway.base.wording import counted, listed, quoted
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.columns import MISSING, Fault
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold

CLASSES = "--classes A=10,B=3,C=1"
_MEDIAN = "and --missing median fills the figures in"


def with_classes(table: Table, options: ReadOptions) -> Table:
    """The table with the turnover of each row's class, which may stand in the turnover's column."""
    source = "class" if "class" in table else "turnover"
    if not options.classes or source not in table:
        return table
    rates = {fold(name): rate for name, rate in options.classes.items()}
    cells = table.texts(source)
    values = np.array([rates.get(fold(cell), np.nan) for cell in cells])
    if source == "turnover":
        return table.filled("turnover", np.where(np.isnan(values), table.values(source), values))
    unknown = list(dict.fromkeys(quoted(c, 20) for c in cells if c and fold(c) not in rates))
    cause = f"has no class among --classes, which lacks {listed(unknown)},"
    return table.filled("turnover", values, Fault(cause) if unknown else MISSING)


def doubt_on_weights(
    table: Table, ids: Sequence[str], weight: Floats, quantity: Floats, options: ReadOptions
) -> Question | None:
    """Weights that rise with an id's quantity are probably those of whole rows."""
    if "weight" in (*options.per_row, *options.per_unit):
        return None
    seen = defaultdict[str, dict[float, float]](dict)
    for key, kg, count in zip(ids, weight.tolist(), quantity.tolist(), strict=True):
        if kg > 0 and count > 0:
            seen[key][count] = kg
    varied = {key: rows for key, rows in seen.items() if max(rows) > 1.05 * min(rows)}
    rising = {key: rows for key, rows in varied.items() if _is_in_proportion(rows)}
    is_likely = 2 * len(rising) > len(varied)
    # Two pallets of an article may differ in weight, but its piece weighs the same on every order.
    uneven = {
        key: rows for key, rows in varied.items() if max(rows.values()) > 1.5 * min(rows.values())
    }
    if not is_likely and not (uneven and table.header.request.kind == "orders"):
        return None
    key, rows = next(iter((rising if is_likely else uneven).items()))
    cases = listed([f"{kg:g} kg for {count:g}" for count, kg in sorted(rows.items())[:3]])
    return table.question(
        f"the weight {'rises' if is_likely else 'varies'} with the quantity "
        f"({quoted(key)} has {cases})",
        "it is taken as that of one unit",
        Answer("it is that of the whole row", (("per-row", "weight"),)),
        Answer("it is that of one unit", (("per-unit", "weight"),)),
        about=[table.label("weight").text],
    )


def _is_in_proportion(weights: dict[float, float]) -> bool:
    """Whether weights, by quantity, scatter far less once they are divided by it."""
    whole, each = list(weights.values()), [kg / count for count, kg in weights.items()]
    return bool(np.ptp(each) / max(each) <= max(0.02, 0.25 * np.ptp(whole) / max(whole)))


def settle_gaps(
    table: Table, roles: Sequence[str], options: ReadOptions, *, keep_rows: bool = False
) -> tuple[Table, list[str]]:
    """Deal with unusable cells as `--missing` says, and list every row that this touches.

    With `keep_rows`, a figure that is skipped counts as 0. A cell that only raises a question,
    such as 1.250, is never skipped or replaced.
    """
    notes, dropped = [], np.zeros(len(table), bool)
    for role in roles if options.missing else ():
        gaps, values = table.unusable(role), table.values(role)
        if options.missing == "skip" and not keep_rows:
            dropped |= gaps
        elif gaps.any() and role not in ("id", "quantity") and np.isfinite(values).any():
            value = float(np.nanmedian(values)) if options.missing == "median" else 0.0
            value = round(value) if role == "per_slot" else value
            table = table.filled(role, np.where(gaps, value, values))
            median = ", the median," if options.missing == "median" else ""
            notes.append(f"the {role} is taken as {value:g}{median} on {table.every_line(gaps)}")
    if dropped.any():
        rows = counted(int(dropped.sum()), "row")
        notes.append(
            f"left out {rows} with a cell that cannot be used: {table.every_line(dropped)}"
        )
        table = table.without(dropped)
    table.check(roles, _advice(table, options, keep_rows=keep_rows))
    return table, notes


def _advice(table: Table, options: ReadOptions, *, keep_rows: bool) -> str:
    """The flags that would deal with the table's unusable cells, for an error message."""
    cells = {fold(cell) for cell in table.texts("turnover")}
    if not options.classes and "a" in cells and all(len(cell) <= 2 for cell in cells):
        return f"if these are classes, give each a turnover, as with {CLASSES}"
    if keep_rows:
        return "" if options.missing else f"--missing skip counts such a figure as 0, {_MEDIAN}"
    if options.missing or not table.unusable("weight", "turnover", "per_slot").any():
        return "--missing skip leaves such rows out"
    return f"--missing skip leaves such rows out, {_MEDIAN}"
