"""What speaks for a column in each of a warehouse's roles, beside its header.

Each function gives a column's points, on the scale of `tables.roles`: from 0 to 3 for cells
that merely suit the role, more for cells that can hardly be anything else, and IMPOSSIBLE.
A new kind of export may need a new word in the vocabulary, but no new function here.
"""

import re
from collections.abc import Collection, Mapping
from math import inf
from statistics import median

from sixway.base.files.ids import match_ids
from sixway.model.rack import Rack
from sixway.reading.tables.labels import Label
from sixway.reading.tables.request import Weigh
from sixway.reading.tables.roles import CLEAR, ENOUGH, KNOWN, WEAK
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.text import fold
from sixway.reading.tables.vocabulary import bare, phrase, words

Settled = Mapping[str, Sample]

IMPOSSIBLE = -inf
UNLIKELY = -0.5
"""Such a column is taken only if no other could be, and then with a question."""
TELLING = 6.0
"""For cells that can hardly be anything else."""
AGREEING = 10.0
"""For a column whose ids are all known from the command's other tables."""
OVERRULING = 30.0
"""For a column whose cells show that its header does not mean what it seems to."""

_SIGNS = {"+": "in", "-": "out", "−": "out"}
_PHRASES = {"in": "<inbound>", "out": "<outbound>", "either": "<either_way>"}
_ORDINAL = re.compile(r"[^\W\d_]*[ .-]?0*(\d{1,4})[^\W\d_]{0,2}|([a-z])[^\W\da-z_]?")


def is_serial(label: Label) -> bool:
    """Whether a header such as `No.` may only number the rows."""
    return "serial" in words().get(label.key, ())


def is_harmless(label: Label) -> bool:
    """Whether a header says that its column is about something else, such as a price."""
    return bool(phrase("<harmless>").search(label.key))


def says_pallets(label: Label) -> bool:
    """Whether a header speaks of whole units."""
    return bool(phrase("<loads>").search(fold(label.text)))


def direction_of(cell: str) -> str:
    """What a word says: `in`, `out`, `either` for a word such as "delivery", or nothing."""
    word = bare(fold(cell)[:80])
    found = (way for way, name in _PHRASES.items() if phrase(name).fullmatch(word))
    return next(found, _SIGNS.get(cell.strip(), ""))


def holds_directions(column: Sample) -> bool:
    """Whether most cells are known words for a direction. One letter alone proves nothing."""
    ways = {cell: direction_of(cell) for cell in column.kinds[:100]}
    is_telling = len(set(ways.values()) - {""}) > 1 or all(len(cell) > 1 for cell in ways)
    share = sum(bool(ways.get(cell)) for cell in column.cells) / max(len(column.cells), 1)
    return is_telling and share > 0.5 and len(column.kinds) <= 100


def ordinal(cell: str) -> int | None:
    """The number in a part of a slot's address, as in `03`, `3层`, `Level 3` or `C`."""
    if not (found := _ORDINAL.fullmatch(fold(cell))):
        return None
    if re.search(r"\d[a-eg-z]$", fold(cell)):  # 2L and 2R are two bins, but 2F is a floor
        return None
    return int(found[1]) if found[1] else ord(found[2]) - ord("a") + 1


def article(
    known: Collection[str] = (), *, repeats: bool = False, serial: float = UNLIKELY
) -> Weigh:
    """For the id. In a ledger, an article `repeats`, where a document's number does not come back.

    `serial` is the points of a column that numbers the rows and has a header that says so.
    """

    def weigh(column: Sample, said: float, _: Settled) -> float:
        label, rows = column.label, len(column.filled)
        if is_serial(label) and (column.is_running or serial == IMPOSSIBLE):
            return serial
        if not said and (label.role or not rows or _is_no_name(column)):
            return IMPOSSIBLE
        if column.is_running and (not said or (repeats and rows >= 5)):
            return UNLIKELY if said else IMPOSSIBLE
        # `ID`, `Code` and `Reference` may stand over anything, unlike `Item no.` and `Product`.
        is_vague = not said or label.form in (0, 2)
        if said >= KNOWN and is_vague:
            said = WEAK if repeats and label.form else KNOWN + (said > KNOWN) / 4
        elif 0 < said < KNOWN:
            said -= 1
        points = said - (not said and bool(column.numbers)) * 0.5
        is_sorted = not (said or column.is_counted) and 1 < len(column.kinds) <= rows / 2
        if repeats and (column.comes_back or is_sorted):
            # Under an unknown header, a few values are more likely a place or a month.
            points += 2 + (1 - len(column.kinds) / rows if said else 1 - len(column.kinds) ** -0.2)
        elif repeats and is_vague and said and len(column.kinds) >= 4:
            points = max(points - (6 if column.is_counted else 3), 0.25)
        elif repeats and not said and column.is_counted:
            points -= 0.5
        return points + AGREEING * _agreement(column, known)

    return weigh


def _is_no_name(column: Sample) -> bool:
    has_decimals = column.numbers and all("." in cell for cell in column.kinds)
    is_a_figure = (
        column.is_fractional
        or bool(has_decimals)
        or any(column.label.hints_at(role) for role in ("quantity", "weight", "turnover"))
    )
    return (
        is_harmless(column.label) or is_a_figure or column.holds_times or holds_directions(column)
    )


def _agreement(column: Sample, known: Collection[str]) -> float:
    """The share of its ids that the other tables have. Small numbers agree by chance."""
    if not known or not column.kinds:
        return 0.0
    share = len(match_ids(column.kinds, known)) / min(len(column.kinds), len(known))
    return min(share, 1) / (2 if column.numbers and max(column.numbers) < 1000 else 1)


def count(column: Sample, said: float, _: Settled) -> float:
    """For a quantity. A header that only has to do with one, as `Open qty`, is weak evidence."""
    label = column.label
    if said:
        return said + CLEAR * says_pallets(label) if column.kinds else 0.5
    if not column.numbers or label.role not in (None, "class"):
        return IMPOSSIBLE
    if label.hints_at("quantity"):
        return ENOUGH
    is_a_code = median(column.numbers) >= 10_000 and len({*map(len, column.kinds)}) == 1
    is_aside = phrase("<aside>").search(label.key) and not re.search("sale|total", label.key)
    is_a_measure = (
        label.unit or label.misfit("turnover") or phrase("<measurement>").search(label.key)
    )
    is_else = (
        is_harmless(label)
        or is_aside
        or is_a_measure
        or phrase("<money>").search(fold(label.text).replace("_", " "))
    )
    is_a_code |= bool(re.search(r"(?:[\W_]|[a-z](?=I))(?:ID|Id|id)$", label.text))
    if is_else or is_a_code or column.is_running or set(column.numbers) <= {1}:
        return IMPOSSIBLE
    return -1.0 if column.is_fractional else 0.0


def whole_count(column: Sample, said: float, settled: Settled) -> float:
    """For a quantity that must be whole."""
    points = count(column, said, settled)
    is_whole = not any(number % 1 for number in column.numbers)
    return points if said or (is_whole and points < ENOUGH) else IMPOSSIBLE


def code(rack: Rack) -> Weigh:
    """For the warehouse's own name of a slot. The header `Code` may as well be an article's."""

    def weigh(column: Sample, _: float, settled: Settled) -> float:
        fitting = sum(bool(rack.slot_codes.cell(cell)) for cell in column.filled)
        if 2 * fitting <= len(column.filled):
            return IMPOSSIBLE
        if column.label.key == "code":
            return OVERRULING
        is_needed = not (column.label.role or column.numbers or "slot" in settled)
        return TELLING if is_needed and not {"x", "y", "z"} <= {*settled} else IMPOSSIBLE

    return weigh


def slot(rack: Rack) -> Weigh:
    """For a slot's number or code. Beside x, y and z, `Location` may name something else."""

    def weigh(column: Sample, said: float, _: Settled) -> float:
        has_axes = {"x", "y", "z"} <= {own.label.role for own in column.table}
        fits = column.numbers or any(map(rack.slot_codes.cell, column.kinds))
        return said if said and (fits or not (has_axes and column.kinds)) else IMPOSSIBLE

    return weigh


def axis(size: int) -> Weigh:
    """For one of x, y and z, which runs up to `size`."""

    def weigh(column: Sample, said: float, settled: Settled) -> float:
        if said or {"slot", "code"} & {*settled} or not column.kinds:
            return said or IMPOSSIBLE
        is_inside = all(1 <= (ordinal(cell) or 0) <= size for cell in column.kinds)
        if not is_inside or column.label.role or column.label.hints_at("quantity"):
            return IMPOSSIBLE
        return ENOUGH + 1 if phrase("<address>").fullmatch(column.label.key) else 0.0

    return weigh
