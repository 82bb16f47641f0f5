"""The rows below the header: which of them are entries of the list, and which are not."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from sixway.base.errors import InputError
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.grid import Row
from sixway.reading.tables.header import Header
from sixway.reading.tables.numbers import is_number
from sixway.reading.tables.request import NUMERIC, Holds
from sixway.reading.tables.text import fold
from sixway.reading.tables.units import units_in_title
from sixway.reading.tables.vocabulary import phrase

MOST_IN_A_REMARK = 3
"""A row with more filled cells is an entry, even if it lacks its name."""
_REMARK = r"[-=_`~*:\s]{3,}$|[#*] |//|<remark>"


@dataclass
class Body:
    """The entries, and the lines that were skipped, by reason."""

    lines: list[int] = field(default_factory=list)
    cells: dict[str, list[str]] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    """Each entry's whole row; none in a long table."""
    others: dict[int, Coded] = field(default_factory=dict)
    """In a long table, the other columns, unless they have very many different cells."""
    continued: int = 0
    """How many lines took their head cells from a line above."""
    remarks: list[Row] = field(default_factory=list)
    skipped: defaultdict[str, list[int]] = field(default_factory=lambda: defaultdict(list))


class Sieve:
    """Tells the entries below a header from its repetitions, and from remarks."""

    def __init__(self, header: Header, places: Mapping[str, int], body: Body) -> None:
        def holding(*holds: Holds) -> list[int]:
            roles = header.request.holding(*holds)
            return [places[role] for role in roles if role in places]

        self.body, self.numeric = body, holding(*NUMERIC)
        self.columns = holding(Holds.NAME, Holds.CODE, *NUMERIC)
        self.repeats = {self._texts(row) for row in header.rows}
        self.titles = {tuple(row.cells) for row in header.titles}
        body.skipped["above the header"] = [row.line for row in header.titles]

    def keeps(self, row: Row) -> bool:
        """Whether a row that is not empty is an entry. If it is not, the body notes why."""
        if any(map(is_number, map(row.cell, self.numeric))):
            return True
        if self._texts(row) in self.repeats or tuple(row.cells) in self.titles:
            self.body.skipped["the header again"].append(row.line)
        elif self._is_remark(row):
            self.body.remarks.append(row)
            self.body.skipped["a remark"].append(row.line)
        else:
            return True
        return False

    def _texts(self, row: Row) -> tuple[str, ...]:
        return tuple(fold(row.cell(at)) for at in self.columns)

    def _is_remark(self, row: Row) -> bool:
        """Whether a row without numbers is plainly no entry. A bare `B,,` is one, with faults."""
        texts = list(filter(None, self._texts(row)))
        if not texts and sum(bool(cell.strip()) for cell in row.cells) > MOST_IN_A_REMARK:
            return False  # such as an entry whose cells have slipped to the right
        if not texts or (len(texts) == 1 and units_in_title(texts)):
            return True
        first = next(cell for cell in row.cells if cell.strip())
        return reads_as_a_remark(first) or reads_as_a_remark(texts[0])


def reads_as_a_remark(cell: str) -> bool:
    """Whether a cell starts as a footer or a note does."""
    return bool(phrase(_REMARK).match(fold(cell)[:200]))


def read_body(header: Header, places: Mapping[str, int]) -> Body:
    """Read the rest of the grid."""
    body, rows, gap = Body(), [], []
    sieve = Sieve(header, places, body)
    for row in list(header.body_rows()):  # whole, so that a limit is met before any other work
        if row.is_empty():
            gap.append(row.line)
            continue
        if gap:  # only here, so that the empty rows at the end go unmentioned
            body.skipped["empty"] += gap
            gap = []
        if sieve.keeps(row):
            rows.append(row)

    refuse_split_cells(header, rows, sieve.columns)
    body.rows, body.lines = rows, [row.line for row in rows]
    return body


def refuse_split_cells(header: Header, rows: Sequence[Row], columns: Sequence[int]) -> None:
    """In `A,12,5,1`, a separator inside a value has moved the cells after it to other columns."""
    width = len(header.labels)
    widest = max(map(len, map(attrgetter("cells"), rows)), default=0)  # quick, for a million rows
    if not header.grid.separator or widest <= width:
        return
    named = 1 + max(at for at, label in enumerate(header.labels) if label.text or at in columns)
    usual = Counter(len(row.cells) for row in rows).most_common(1)
    lines = [
        row.line
        for row in rows
        if len(row.cells) > width
        and (
            "".join(row.cells[named:]).strip()
            # The move may also end in a last column that is mostly empty.
            or (len(row.cells) > usual[0][0] and named - 1 not in columns and row.cell(named - 1))
        )
    ]
    if lines:
        raise InputError(
            f"{header.grid.name}: there are more cells on {header.grid.lines(lines)} than in the "
            f"header; a value that holds the separator {header.grid.separator!r} needs quotes"
        )
