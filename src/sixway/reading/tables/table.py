"""A table that has been read: its entries by role, their faults, and a summary of the reading."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from sixway.base.arrays import Bools, Floats, Ints
from sixway.base.questions import Answer, Question, Unanswered
from sixway.base.wording import SHOWN, counted, listed, quoted, ranges
from sixway.reading.tables.body import Body
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.columns import MISSING, NO_NUMBER, Column, Fault
from sixway.reading.tables.grid import LONG
from sixway.reading.tables.header import Header
from sixway.reading.tables.labels import Label
from sixway.reading.tables.summary import Form, TableSummary, Use
from sixway.reading.tables.units import base_unit


@dataclass(frozen=True, eq=False)
class Table:
    """A table's entries, numbered from 0. `kept` gives their places in `body`."""

    header: Header
    places: dict[str, int]
    """The column of each role."""
    body: Body
    columns: dict[str, Column]
    kept: Ints
    conditions: Mapping[str, int] = field(default_factory=dict)
    """The column of each condition by which the user has chosen among its entries."""

    def __len__(self) -> int:
        return len(self.kept)

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    @property
    def name(self) -> str:
        """The file, and the sheet if it has sheets."""
        return self.header.grid.name

    def texts(self, role: str) -> list[str]:
        """Each entry's cell; empty ones without such a column."""
        return self.columns[role].cells if role in self else [""] * len(self)

    def values(self, role: str, absent: float = np.nan) -> Floats:
        """Each entry's number; NaN where `check` finds a fault, `absent` without such a column."""
        return self.columns[role].values if role in self else np.full(len(self), absent)

    def faults(self, role: str) -> dict[int, Fault]:
        """The fault of each entry that has one."""
        return self.columns[role].faults if role in self else {}

    def label(self, role: str) -> Label:
        """A role's header; an empty one if its values came from elsewhere."""
        at = self.places.get(role)
        return Label("", "") if at is None else self.header.labels[at]

    def title(self, role: str) -> str:
        """A role and its header, for a message."""
        return Use(self.label(role).text, role).title

    def place(self, entry: int) -> str:
        """The file and line of an entry."""
        return self.header.grid.place(self._line(entry))

    def lines(self, entries: Iterable[int], details: Iterable[str] = ()) -> str:
        """`lines 3 and 5`, or with a detail for each entry `lines 3 (a) and 5 (b)`."""
        lines = [str(self._line(entry)) for entry in entries]
        for at, detail in zip(range(SHOWN), details, strict=False):
            lines[at] += f" ({detail})" if detail else ""
        return self.header.grid.lines(lines)

    def every_line(self, chosen: Bools) -> str:
        """`lines 3 to 6 and 9`, however many they are."""
        lines = sorted({self._line(entry) for entry in np.flatnonzero(chosen).tolist()})
        return f"{self.header.grid.noun}{'s' * (len(lines) > 1)} {ranges(lines)}"

    def without(self, dropped: Bools, reason: str = "") -> "Table":
        """The table without some entries. With a `reason`, its summary names their lines."""
        if not dropped.any():
            return self
        skipped = self.body.skipped.copy()
        if reason:
            skipped[reason] = [self._line(entry) for entry in np.flatnonzero(dropped).tolist()]
        left = np.flatnonzero(~dropped)
        columns = {role: column.take(left) for role, column in self.columns.items()}
        body = replace(self.body, skipped=skipped)
        return replace(self, body=body, columns=columns, kept=self.kept[left])

    def filled(self, role: str, values: Floats, fault: Fault = MISSING) -> "Table":
        """The table with other values for a role. A NaN keeps its fault, or else gets this one."""
        old, gaps = self.faults(role), np.flatnonzero(np.isnan(values)).tolist()
        column = self.columns.get(role) or Column(self.texts(role), values)
        faults = {entry: old.get(entry, fault) for entry in gaps}
        return replace(
            self, columns=self.columns | {role: replace(column, values=values, faults=faults)}
        )

    def check(self, roles: Iterable[str], advice: str = "") -> None:
        """Raise one InputError for all faulty cells of these roles.

        `advice` is for the faults that have no remedy of their own.
        """
        causes, remedies, answers = [], dict[str, None](), dict[Answer, None]()
        roles = [role for role in roles if self.faults(role)]
        for role in roles:
            by_fault = defaultdict[Fault, list[int]](list)
            for entry, fault in self.faults(role).items():
                by_fault[fault].append(entry)
            for fault, entries in by_fault.items():
                cells = (self.columns[role].cells[entry].strip() for entry in entries)
                lines = self.lines(entries, (cell and quoted(cell, 30) for cell in cells))
                causes.append(f"{self.title(role)} {fault.cause} on {lines}")
                answers |= dict.fromkeys(fault.answers)
                remedies[fault.remedy or self._remedy(role, fault, len(entries))] = None
                remedies["" if fault.is_a_question else advice] = None
        if causes:
            ending = ". ".join(f"{text[0].upper()}{text[1:]}" for text in remedies if text)
            columns = tuple(self.label(role).text for role in roles)
            seen = "; ".join(causes[:SHOWN])
            raise Unanswered(Question(self.name, seen, "", tuple(answers), columns, ending))

    def unusable(self, *roles: str) -> Bools:
        """The entries with a cell that gives nothing. Not so one that raises a question."""
        unusable = np.zeros(len(self), bool)
        for role in roles:
            entries = [entry for entry, f in self.faults(role).items() if not f.is_a_question]
            unusable[entries] = True
        return unusable

    def check_questions(self, role: str, among: Collection[int] | None = None) -> None:
        """Like `check`, but only for the cells that raise a question, in all entries or some."""
        asks = np.zeros(len(self), bool)
        entries = [entry for entry, fault in self.faults(role).items() if fault.is_a_question]
        asks[[entry for entry in entries if among is None or entry in among]] = True
        if asks.any():
            self.without(~asks).check([role])

    def question(
        self, seen: str, assumed: str, *answers: Answer, about: Iterable[str] = (), advice: str = ""
    ) -> Question:
        """A question about some of this table's columns, which are given by their headers."""
        return Question(self.name, seen, assumed, answers, tuple(about), advice)

    def summary(self, result: str, *remarks: str | Question | None) -> TableSummary:
        """How the table was read, what it gave, and the caller's notes and questions."""
        grid = self.header.grid
        form = list(grid.remarks)
        for mark, name in ((".", "decimal point"), (",", "decimal comma")):
            if any(column.mark == mark for column in self.columns.values()):
                overruled = self.header.request.decimal not in (None, mark)
                form.append(f"{name} in spite of --decimal" if overruled else name)

        skipped = [
            f"{grid.lines(sorted(set(lines)))} ({reason})"
            for reason, lines in self.body.skipped.items()
            if lines
        ]
        notes = [
            *[f"skipped {', '.join(skipped)}"] * bool(skipped),
            *(own for own in remarks if own and isinstance(own, str)),
        ]
        if self.body.continued:
            lines = counted(self.body.continued, grid.noun)
            notes.append(f"the empty head cells of {lines} are those of their document's first")
        notes += [
            f"{self.title(role)} is read as it is, but looks like {misfit}"
            for role in self.columns
            if (misfit := self.label(role).misfit(role))
        ]
        uses = [self._use(role) for role in self.places if role in self or role == "unit"]
        uses += [Use(self.header.labels[at].text, "variant") for at in self.header.variants]
        others = dict.fromkeys(label.text for label in self.unused().values() if label.text)
        questions = (*self.header.questions, *(own for own in remarks if isinstance(own, Question)))
        columns = [*uses, *map(Use, others)]
        return TableSummary(self.name, form, result, columns, notes, questions, form_of=self.form())

    def unused(self) -> dict[int, Label]:
        """The columns that were not read, but for those that the caller knows."""
        used = {*map(self.places.get, (*self.columns, "unit")), *self.header.variants}
        known = self.header.familiar_columns
        labels = enumerate(self.header.labels)
        return {at: label for at, label in labels if at not in used and at >= known}

    def coded(self, at: int) -> Coded:
        """Any column. In a long table, it has a role, was asked for, or is a spare one."""
        if at in self.body.others:
            return self.body.others[at].take(self.kept)
        if self.header.request.limits is LONG:
            return Coded.of(self.texts(next(r for r, own in self.places.items() if own == at)))
        return Coded.of(row.cell(at) for row in self.body.rows).trimmed().take(self.kept)

    def spare_columns(self) -> dict[int, Coded]:
        """The columns of which nothing is said or made. A long table lacks the most varied."""
        ignored = {*self.header.ignored, *self.conditions.values()}
        is_short = self.header.request.limits is not LONG
        return {
            at: self.coded(at)
            for at in self.unused()
            if (is_short or at in self.body.others) and at not in ignored
        }

    def form(self) -> Form:
        """What a later export of the same kind should share with this one."""
        header = self.header
        named = {role: "" for role, text in header.request.columns.items() if not text}
        found = {role: header.title(at) for role, at in self.places.items()}
        marks = {column.mark for column in self.columns.values() if column.mark}
        return Form(
            header.request.kind,
            tuple(label.text for label in header.labels if label.text),
            named | found,
            {"decimal": marks.pop()} if len(marks) == 1 else {},
            conditions=tuple(self.conditions),
            is_familiar=header.is_familiar,
        )

    def _line(self, entry: int) -> int:
        return self.body.lines[int(self.kept[entry])]

    def _use(self, role: str) -> Use:
        units = (
            [unit or base_unit(role) for unit in self.columns[role].units] if role in self else []
        )
        return Use(self.label(role).text, role, listed(list(dict.fromkeys(filter(None, units)))))

    def _remedy(self, role: str, fault: Fault, count: int) -> str:
        """A column that fails in every row is probably not what its header suggests."""
        if fault not in (MISSING, NO_NUMBER) or count < max(len(self), 2):
            return ""
        request = self.header.request
        remedy = f"if another column is the {role}, name it with {request.flag(role, 'HEADER')}"
        if request.missing(set(self.columns) - {role}) and not request.roles[role].dispensable:
            return remedy
        return f"{remedy}; if none is, say {request.flag(role, '')}"
