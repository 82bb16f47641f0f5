"""Finding the header among a grid's first rows, and the column of each role."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from sixway.errors import InputError
from sixway.files.tables.grid import Grid, Row
from sixway.files.tables.labels import Label, read_label
from sixway.files.tables.numbers import is_number
from sixway.files.tables.request import Request
from sixway.files.tables.text import fold
from sixway.files.tables.units import unit_named
from sixway.files.wording import listed, quoted

HEAD_ROWS = 100

Block = dict[str, int]
"""The column of each role. A list that is laid out side by side has several blocks."""

_UNIT_LIKE = re.compile(
    r"[-–—/]*|[(\[].*[)\]]|units?:?|text|单位|(?:per |1?/|[a-z次]+/)\w{2,}|次/."
)


@dataclass(frozen=True)
class Header:
    """The rows that look most like a header, and the columns that could have each role."""

    grid: Grid
    request: Request
    titles: Sequence[Row]
    rows: Sequence[Row]
    labels: Sequence[Label]
    candidates: dict[str, list[int]]

    @property
    def complete(self) -> bool:
        """Whether no needed column is missing."""
        return not self.request.missing(self.candidates)

    @property
    def merit(self) -> tuple[bool, int]:
        """The greater, the more likely it is that this is the header."""
        return self.complete, len(self.candidates)

    def blocks(self) -> list[Block]:
        """Settle the columns, or say what is missing or ambiguous."""
        if not self.complete:
            raise InputError(f"{self.grid.name}: {self._lack()}")
        self._refuse_near_misses()
        columns = sorted((at, role) for role, found in self.candidates.items() for at in found)
        width = len(self.candidates)
        groups = [columns[start : start + width] for start in range(0, len(columns), width)]
        if len({tuple((role, self.labels[at].key) for at, role in g) for g in groups}) == 1:
            return [{role: at for at, role in group} for group in groups]

        role, rivals = max(self.candidates.items(), key=lambda item: len(item[1]))
        names = [self.labels[at].text for at in rivals]
        if len(set(map(fold, names))) < len(names):
            names = [f"#{at + 1}" for at in rivals]
        raise InputError(
            f"{self.grid.name}: the columns {listed([quoted(name) for name in names])} could each "
            f"be the {role}; pick one, as with {self.request.flag(role, names[-1])}"
        )

    def _lack(self) -> str:
        names = [label.text for label in self.labels if label.text]
        if not names:
            return "there is no table: it is empty"
        missing, named = self.request.missing(self.candidates), self.request.columns
        wanted = [
            f"{role} column {quoted(named[role])}" if named.get(role) else f"{role} column"
            for role in missing
        ]
        if missing[-1] == "slot":
            wanted[-1] += " (nor x, y and z)"
        lack = f"there is no {' and no '.join(wanted)}"
        found = listed([quoted(name) for name in names], limit=20)
        if not self.candidates and any(map(is_number, names)):
            return f"{lack}: the table starts with {found}; add a row of headers above it"
        if missing[0] == "turnover" and (odd := [each for each in self.labels if each.misfit]):
            return (
                f"{lack}: {quoted(odd[0].text)} is {odd[0].misfit}. Add a column that says how "
                "often a unit is moved, such as picks per day or 365 / days, or name one with "
                f"{self.request.flag('turnover', 'HEADER')}"
            )
        hints = [label.text for label in self.labels if label.hints_at(missing[0])]
        flag = self.request.flag(missing[0], hints[0] if hints else "HEADER")
        meaning = " of one unit in kg" if missing[0] == "weight" else ""
        return (
            f"{lack}; the columns found are {found}. "
            f"If one holds the {missing[0]}{meaning}, name it, as with {flag}"
        )

    def _refuse_near_misses(self) -> None:
        """An optional column that went unrecognised would change the result without an error."""
        used = {at for found in self.candidates.values() for at in found}
        for role in self.request.roles:
            if role in self.candidates or self.request.columns.get(role) == "":
                continue
            for at, label in enumerate(self.labels):
                if at not in used and label.hints_at(role):
                    raise InputError(
                        f"{self.grid.name}: is the column {quoted(label.text)} the {role}? Say "
                        f"{self.request.flag(role, label.text)} if so, "
                        f"and {self.request.flag(role, '')} if not"
                    )


def find_header(grid: Grid, request: Request) -> Header:
    """The best header in a grid, which may still lack columns."""
    head: list[Row] = []
    best, fault = Header(grid, request, (), (), (), {}), None
    try:
        head.extend(row for row in islice(grid.rows(), HEAD_ROWS) if not row.is_empty())
    except InputError as error:  # if it lies below a header, reading the rows will meet it again
        fault = error
    for index, row in enumerate(head):
        if best.complete and row.line > best.rows[-1].line and _holds_numbers(row, best):
            break
        readings = [([row], [read_label(cell) for cell in row.cells])]
        if index + 1 < len(head) and (stacked := _stack(row, head[index + 1])):
            readings.insert(0, ([row, head[index + 1]], stacked))
        for rows, labels in readings:
            header = Header(grid, request, head[:index], rows, labels, _match(labels, request))
            wider = not best.candidates and len(labels) > len(best.labels)
            if header.merit > best.merit or wider:
                best = header
    if fault and not best.complete:
        raise fault
    return best


def _holds_numbers(row: Row, header: Header) -> bool:
    return any(is_number(row.cell(found[0])) for found in header.candidates.values())


def _match(labels: Sequence[Label], request: Request) -> dict[str, list[int]]:
    named = {role: _find(header, labels) for role, header in request.columns.items()}
    taken = {at for found in named.values() for at in found}
    candidates = {}
    for role in request.roles:
        found = named.get(role, [])
        settled = role in named and (request.binding or not request.columns[role])
        if not found and not settled:
            known = [
                at for at, label in enumerate(labels) if label.role == role and at not in taken
            ]
            rank = min((labels[at].rank for at in known), default=0)
            found = [at for at in known if labels[at].rank == rank]
        if found:
            candidates[role] = found
    return candidates


def _find(header: str, labels: Sequence[Label]) -> list[int]:
    """The columns that the user means by a header or by `#3`."""
    wanted = fold(" ".join(header.split()))
    found = [at for at, label in enumerate(labels) if wanted and fold(label.text) == wanted]
    return found or [
        at
        for at, label in enumerate(labels)
        if wanted == f"#{at + 1}" and not is_number(label.text)
    ]


def _stack(upper: Row, lower: Row) -> list[Label] | None:
    """The labels of a header of two rows, or None if these are a title or data and a header.

    The lower row may give units, or divide a merged `Weight` into `Net` and `Gross`.
    """
    if any(map(is_number, lower.cells)):
        return None
    labels, group = [], ""
    uses_upper = uses_lower = may_be_data = False
    for at in range(max(len(upper.cells), len(lower.cells))):
        above, below = read_label(upper.cell(at)), read_label(lower.cell(at))
        group = above.text or group
        joined = read_label(f"{group} {below.text}") if below.text else above
        if joined.role or unit_named(below.text):
            label = joined if joined.role or not above.role else above
        elif above.role:
            label = above
            may_be_data |= above.role == "weight" or not _UNIT_LIKE.fullmatch(fold(below.text))
        else:
            label = below if below.role or not above.text else above
        labels.append(label)
        uses_upper |= bool(label.role and not below.role)
        uses_lower |= bool(below.text and (label.role or label.unit))
    weighs = any(
        label.role == "weight" and unit_named(c)
        for label, c in zip(labels, lower.cells, strict=False)
    )
    return labels if uses_upper and uses_lower and (weighs or not may_be_data) else None
