"""Finding the header among a grid's first rows, and the column of each role."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, islice

from sixway.base.errors import InputError
from sixway.base.questions import Question, Unanswered, examples, refuse_if_blocked
from sixway.base.wording import listed, quoted
from sixway.reading.tables.grid import Grid, Row
from sixway.reading.tables.labels import Label, label_in, read_label
from sixway.reading.tables.matching import find_named, match, stack
from sixway.reading.tables.numbers import is_number
from sixway.reading.tables.request import NUMERIC, Request
from sixway.reading.tables.text import trim
from sixway.reading.tables.units import base_unit

HEAD_ROWS = 100


@dataclass(frozen=True)
class Header:
    """The rows that look most like a header, and the columns that could have each role."""

    grid: Grid
    request: Request
    titles: Sequence[Row] = ()
    rows: Sequence[Row] = ()
    below: Sequence[Row] = ()
    """The first rows that follow, as a sample."""
    labels: Sequence[Label] = ()
    candidates: dict[str, list[int]] = field(default_factory=dict)
    """By role: at first those of the vocabulary, and then those that `roles` has settled on."""
    possible: dict[str, list[int]] = field(default_factory=dict)
    """By role, the other columns that could have it."""
    points: float = 0.0
    """Of each role's best column, added up."""
    questions: tuple[Question, ...] = ()

    @property
    def missing(self) -> list[str]:
        """The roles that are needed and have no column."""
        return self.request.missing(self.candidates)

    @property
    def merit(self) -> tuple[bool, int]:
        """The greater, the more likely it is that this is the header."""
        # A row of data may well hold "kg" or "Box".
        if self.missing and any(is_number(label.text) for label in self.labels):
            return False, 0
        if self.candidates and all(self._goes_on(own[0]) for own in self.candidates.values()):
            return False, 0
        return not self.missing, len(self.candidates)

    def _goes_on(self, at: int) -> bool:
        """Whether most rows have a column's header as their cell, as they may have "No"."""
        cells = [row.cell(at) for row in (*self.titles, *self.below)]
        return 2 * cells.count(self.labels[at].text) > len(cells) > 2

    @property
    def familiar_columns(self) -> int:
        """How many columns at the table's start are those of a table that the caller knows."""
        texts = tuple(label.text for label in self.labels)
        return next((len(own) for own in self.request.familiar if texts[: len(own)] == own), 0)

    @property
    def is_familiar(self) -> bool:
        """Whether the table starts with the columns that the caller knows."""
        return self.familiar_columns > 0

    def sample(self, at: int) -> list[str]:
        """A column's first cells, without the empty ones."""
        return [row.cell(at) for row in self.below if trim(row.cell(at))]

    def body_rows(self) -> Iterator[Row]:
        """The rows below the header. A merged text holds for each of its rows, but no figure."""
        last = self.rows[-1].line
        rows = dropwhile(lambda row: row.line <= last, self.grid.rows())
        roles, starts = self.request.holding(*NUMERIC), defaultdict[int, dict[int, int]](dict)
        figures = {at for role in roles for at in self.candidates.get(role, ())}
        for first, end, column in self.grid.merged():
            if first > last and column not in figures:
                starts[first][column] = end
        return _filled_down(rows, starts) if starts else rows

    def unused(self) -> dict[int, Label]:
        """The columns that no role lays claim to."""
        used = {at for found in self.candidates.values() for at in found}
        used |= {*self.ignored, *self.variants}
        return {at: label for at, label in enumerate(self.labels) if at not in used}

    def title(self, at: int) -> str:
        """How the user can name a column: by its header if that is unique, and else as `#3`."""
        text = self.labels[at].text
        return text if find_named(text, self.labels) == [at] else f"#{at + 1}"

    def is_named(self, role: str) -> bool:
        """Whether a role's column is the one that the user named."""
        return bool(find_named(self.request.columns.get(role, ""), self.labels))

    def is_settled(self, role: str) -> bool:
        """Whether the user, or a familiar table, says which column has a role, or that none has."""
        named = self.request.columns.get(role)
        is_own = self.is_familiar and any(label.text == role for label in self.labels)
        return named == "" or is_own or self.is_named(role) or role in self.request.insisted

    @property
    def ignored(self) -> set[int]:
        """The columns that the user wants nothing to be made of."""
        return {at for text in self.request.ignored for at in find_named(text, self.labels)}

    @property
    def variants(self) -> list[int]:
        """The columns that the user has made a part of each entry's name."""
        return [at for text in self.request.variants for at in find_named(text, self.labels)[:1]]

    def settle(self) -> dict[str, int]:
        """The column of each role. Or else say what is missing or ambiguous."""
        if self.missing:
            raise self.lack()
        refuse_if_blocked(self.questions)
        return {role: found[0] for role, found in self.candidates.items()}

    def lack(self, advice: str = "") -> InputError:
        """The refusal of a header that is not complete. `advice` names other ways out."""
        names = [label.text for label in self.labels if label.text]
        if not names:
            return InputError(f"{self.grid.name}: there is no table: it is empty")
        request, role = self.request, self.missing[0]
        if role == "time" and "date" in request.roles:  # under which numbers would be seconds
            advice = f"For seconds, say {request.flag('time', 'HEADER')}"
            role = "date"
        lack, found = self._wanted(), listed([quoted(name) for name in names], limit=20)
        if self.grid.encoding_doubt and not "".join(names).isascii():
            cause = f"{lack}, and the encoding is unclear: {self.grid.encoding_doubt}"
            return InputError(f"{self.grid.name}: {cause}; name it with --encoding")
        if not self.merit[1] and any(map(is_number, names)):
            cause = f"{lack}: the table starts with {found}; add a row of headers above it"
            return InputError(f"{self.grid.name}: {cause}")
        if odd := next((label for label in self.labels if label.misfit(role)), None):
            lack += f", as {quoted(odd.text)} is {odd.misfit(role)}"
        hints = [label.text for label in self.labels if label.hints_at(role)]
        meaning = f" in {base_unit(role)}" if base_unit(role) else ""
        possible = [] if hints or odd else self.possible.get(role, [])
        if request.columns.get(role) in request.earlier:
            lack += f", which this export had when {request.saved_in} was saved"
            possible = [at for at, own in self.unused().items() if own.text not in request.earlier]
        answers = [
            request.answer(
                f"{quoted(title)} ({examples(self.sample(at))}) is the {role}{meaning}",
                **{role: title},
            )
            for at in possible
            if (title := self.title(at))
        ]
        if not answers:
            flag = request.flag(role, hints[0] if hints else "HEADER")
            naming = f"If one holds the {role}{meaning}, name it, as with {flag}"
            advice = ". ".join(filter(None, [naming, advice]))
        seen, titles = f"{lack}; the columns found are {found}", tuple(map(self.title, possible))
        return Unanswered(Question(self.grid.name, seen, "", tuple(answers), titles, advice))

    def _wanted(self) -> str:
        named, needs = self.request.columns, self.request.needs
        wanted = [
            f"{role} column {quoted(named[role])}" if named.get(role) else f"{role} column"
            for role in self.missing
        ]
        if self.missing[-1] in needs[0] and self.missing[-1] not in needs[-1]:
            wanted[-1] += f" (nor {listed([role for role in needs[-1] if role not in needs[0]])})"
        return f"there is no {' and no '.join(wanted)}"


def find_header(grid: Grid, request: Request) -> Header:
    """The best header in a grid, which may still lack columns."""
    head: list[Row] = []
    best, fault = Header(grid, request), None
    try:
        head.extend(row for row in islice(grid.rows(), HEAD_ROWS) if not row.is_empty())
    except InputError as error:  # if it lies below a header, reading the rows will meet it again
        fault = error
    for index, row in enumerate(head):
        if not best.missing and row.line > best.rows[-1].line and _holds_numbers(row, best):
            break
        readings = [([row], [read_label(cell) for cell in row.cells])]
        if index + 1 < len(head) and (stacked := stack(row, head[index + 1], request)):
            readings.insert(0, ([row, head[index + 1]], stacked))
        for rows, labels in readings:
            titles, below = head[:index], head[index + len(rows) :]
            header = Header(grid, request, titles, rows, below, labels, match(labels, request))
            wider = not best.merit[1] and len(labels) > len(best.labels)
            if header.merit > best.merit or wider:
                best = header
    if fault and best.missing:
        raise fault
    return best


def _filled_down(rows: Iterator[Row], starts: dict[int, dict[int, int]]) -> Iterator[Row]:
    """`starts` has, by first line and column, the last line of each merged cell."""
    above: dict[int, tuple[int, str]] = {}
    for row in rows:
        above = {at: own for at, own in above.items() if own[0] >= row.line}
        above |= {at: (end, row.cell(at)) for at, end in starts.get(row.line, {}).items()}
        width = max(len(row.cells), max(above, default=0) + 1)
        cells = [above[at][1] if at in above else row.cell(at) for at in range(width)]
        yield row if row.is_empty() or label_in(row.cells) else Row(row.line, cells)


def _holds_numbers(row: Row, header: Header) -> bool:
    """Whether the entries have begun. A lone column may also be a title such as `Order no.`."""
    columns = [found[0] for found in header.candidates.values()]
    telling = len(columns) > 1 or len(header.labels) >= len(row.cells)
    return telling and any(is_number(row.cell(at)) for at in columns)
