"""What a stock list or a delivery says of each unit beside its id, lot and weight."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping

import numpy as np

from sixway.base.questions import Answer, Question, Stake, examples, ignoring
from sixway.base.wording import quoted
from sixway.model.goods import Tag
from sixway.model.rack import MAX_HEIGHT, Rack
from sixway.reading.inputs.dates import read_dates
from sixway.reading.inputs.evidence import IMPOSSIBLE, OVERRULING, Settled
from sixway.reading.inputs.holds import Statuses, is_a_status
from sixway.reading.inputs.options import TAGS, ReadOptions
from sixway.reading.tables.columns import Fault
from sixway.reading.tables.numbers import spell
from sixway.reading.tables.request import Holds, Role
from sixway.reading.tables.roles import ENOUGH, KNOWN
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, says_nothing
from sixway.reading.tables.vocabulary import bare, phrase

Remark = str | Question
_METRES = {"mm": 0.001, "毫米": 0.001, "cm": 0.01, "厘米": 0.01, "m": 1, "米": 1, "ft": 0.3048}
_METRES |= dict.fromkeys(("in", "inch", "inches"), 0.0254)
_LENGTH = re.compile(rf"(?<![a-z])({'|'.join(_METRES)})\W*$")


def tag_roles(names: Collection[str] = TAGS) -> list[Role]:
    """These roles are known by their headers. A table can do without any of them."""
    fits: dict[str, Callable[[Sample], object]] = {
        "pallet": _is_a_pallets_number,
        "description": lambda own: own is next(filter(_is_a_name, own.table), None),
        "received": lambda own: _is_dated(own, "<received>"),
        "expiry": lambda own: _is_dated(own, "<expiry>"),
        "height": lambda own: phrase("<height>").fullmatch(own.label.key),
        "status": lambda own: own is next((c for c in own.table if is_a_status(c.label)), None),
    }

    def role(name: str) -> Role:
        # A pallet's number is settled before the id, and a description after it.
        points = {"pallet": OVERRULING, "description": ENOUGH}.get(name, KNOWN)

        def weigh(column: Sample, _: float, __: Settled) -> float:
            return points if fits[name](column) else IMPOSSIBLE

        return Role(name, Holds.TEXT, lenient=True, weigh=weigh)

    return list(map(role, names))


def _is_a_name(column: Sample) -> bool:
    """A name beside a surer id describes it."""
    ids = [own for own in column.table if own.label.role == "id" and not own.label.rank[0]]
    return bool(ids) and column.label.role == "id" and column not in ids and not column.numbers


def _is_a_pallets_number(column: Sample) -> bool:
    """If no other column could be the article, the pallet's number is the id."""
    numbers = [own for own in column.table if phrase("<pallet_number>").fullmatch(own.label.key)]
    is_small = column.numbers and max(column.numbers) < 100
    is_padded = any(re.match(r"0\d", cell) for cell in column.kinds)
    is_a_count = column.label.key == "pallet" and is_small and not is_padded
    ids = [own for own in column.table if own.label.role == "id" and own not in numbers]
    return column in numbers[:1] and not is_a_count and any(not own.is_running for own in ids)


def _is_dated(column: Sample, words: str) -> bool:
    """Under such a header may also stand a count, a user's name, or the days that are left."""
    is_a_day = column.numbers and max(column.numbers) > 10_100  # as 010127, or a day's number
    has_years = any(
        re.search(r"\D(?:19|20)\d\d$|^20\d\d\D|\w[/-]\d\d$", cell) for cell in column.kinds
    )
    has_dates = column.holds_times or is_a_day or has_years or not column.kinds
    return bool(phrase(words).search(bare(fold(column.label.text))) and has_dates)


def read_tags(
    table: Table,
    rack: Rack,
    options: ReadOptions,
    statuses: Statuses,
    usual: Mapping[str, Tag] | None,
) -> tuple[list[Tag] | None, list[Remark]]:
    """Each entry's tag, if any says something, and what is to be said of them.

    By id, `usual` has any height and description that they lack.
    """
    remarks: list[Remark] = [*_doubts_on_heights(table, rack)]
    if not (usual or any(statuses.words) or any(name in table for name in TAGS)):
        return None, remarks
    received, on_receipt = read_dates(table, "received", options)
    expiry, on_expiry = read_dates(table, "expiry", options)
    texts = table.texts("pallet"), table.texts("description")
    heights, held = read_heights(table, rack), statuses.held.tolist()
    tags = list(map(Tag, *texts, received, expiry, heights, statuses.words, held))
    for entry, id in enumerate(table.texts("id") if usual else ()):
        if usual and (other := usual.get(id)):
            own = tags[entry]
            height, description = own.height or other.height, own.description or other.description
            tags[entry] = own._replace(height=height, description=description)
    if "height" in table and not rack.max_unit_height:
        remarks.append("heights are not checked, as the rack has no max_unit_height")
    # A delivery's dates join those of the stock, which may be written in another order.
    is_stock = table.header.request.kind == "stock"
    remarks += (own if is_stock else own.at(Stake.MOVING) for own in (*on_receipt, *on_expiry))
    return tags if on_receipt or on_expiry or any(map(any, tags)) else None, remarks


def _doubts_on_heights(table: Table, rack: Rack) -> Iterator[Question]:
    """Unused lengths where the rack has a height limit, unless their header names another side."""
    header = table.header
    is_open = rack.max_unit_height and "height" not in table and not header.is_settled("height")
    for at, label in header.unused().items() if is_open else ():
        is_a_length = unit_of_length(label.text) and any(map(spell, header.sample(at)))
        if is_a_length and not phrase("<other_side>").search(label.key):
            title = header.title(at)
            yield table.question(
                f"the column {quoted(title)} ({examples(header.sample(at))}) could be the height",
                "it is not used",
                Answer("it is", (("column", f"{header.request.kind}.height={title}"),)),
                ignoring(title),
                about=[title],
            ).at(Stake.MOVING, table.texts("id"))


def unit_of_length(title: str) -> str:
    """The unit in which a header ends, such as mm; or nothing."""
    stated = _LENGTH.search(fold(title).replace("_", " "))
    return stated[1] if stated else ""


def read_heights(table: Table, rack: Rack) -> list[float]:
    """In metres, or 0. A height that cannot be read is an error only if the rack has a limit."""
    title, cells = table.label("height").text, table.texts("height")
    unit = unit_of_length(title) or "m"
    read = {cell: _metres(cell, unit) for cell in set(cells)}
    heights = np.array([read[cell] for cell in cells])
    if rack.max_unit_height and np.isnan(heights).any():
        remedy = "if it is not in metres, put its unit in the header, as in Height (mm)"
        fault = Fault(f"is no height from 2 cm to {MAX_HEIGHT} m", remedy)
        table.filled("height", heights, fault).check(["height"])
    known: list[float] = np.nan_to_num(heights).tolist()
    return known


def _metres(cell: str, unit: str) -> float:
    """Of the two readings of 1,850, only one is the height of a unit."""
    if says_nothing(cell):
        return 0.0
    if not (spelling := spell(cell)) or not (factor := _METRES.get(fold(spelling.suffix) or unit)):
        return np.nan
    readings = [float(digits) * factor for digits in spelling[:2] if digits]
    return round(
        max((own for own in readings if not own or 0.02 <= own <= MAX_HEIGHT), default=np.nan), 6
    )
