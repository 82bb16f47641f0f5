"""A table that has been read: its entries by role, their faults, and an account of the reading."""

import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from sixway.arrays import Bools, Floats, Ints
from sixway.errors import InputError
from sixway.files.tables.body import Body
from sixway.files.tables.columns import MISSING, NO_NUMBER, Column, Fault
from sixway.files.tables.header import Block, Header
from sixway.files.tables.labels import Label
from sixway.files.tables.own import PLAN_HEADER
from sixway.files.wording import SHOWN, listed, quoted

logger = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Table:
    """A table's entries, numbered from 0. `kept` gives their places in `body` and `columns`."""

    header: Header
    blocks: Sequence[Block]
    body: Body
    columns: dict[str, Column]
    kept: Ints

    def __len__(self) -> int:
        return len(self.kept)

    def __contains__(self, role: str) -> bool:
        return role in self.columns

    @property
    def name(self) -> str:
        """The file, and the sheet if it has sheets."""
        return self.header.grid.name

    def ids(self) -> list[str]:
        """Each entry's id."""
        cells = self.columns["id"].cells
        return [cells[index] for index in self.kept.tolist()]

    def values(self, role: str) -> Floats:
        """Each entry's number; NaN where `check` finds a fault."""
        return np.array(self.columns[role].values, np.float64)[self.kept]

    def place(self, entry: int) -> str:
        """The file and line of an entry."""
        return self.header.grid.place(self.body.rows[self.kept[entry]].line)

    def lines(self, entries: Iterable[int], details: Iterable[str] = ()) -> str:
        """`lines 3 and 5`, or with a detail for each entry `lines 3 (a) and 5 (b)`."""
        lines = [str(self.body.rows[self.kept[entry]].line) for entry in entries]
        for at, detail in zip(range(SHOWN), details, strict=False):
            lines[at] += f" ({detail})" if detail else ""
        return self.header.grid.lines(lines)

    def check(self, roles: Iterable[str], where: Bools | None = None) -> None:
        """Raise one InputError for all faulty cells of these roles, in the entries `where`."""
        causes, remedies = [], dict[str, None]()
        for role in roles:
            column, by_fault = self.columns.get(role), defaultdict[Fault, list[int]](list)
            if not column or not column.faults:
                continue
            for entry, index in enumerate(self.kept.tolist()):
                if index in column.faults and (where is None or where[entry]):
                    by_fault[column.faults[index]].append(entry)
            for fault, entries in by_fault.items():
                cells = (column.cells[self.kept[entry]].strip() for entry in entries)
                lines = self.lines(entries, (cell and quoted(cell, 30) for cell in cells))
                causes.append(f"{self._title(role)} {fault.cause} on {lines}")
                remedies[fault.remedy or self._remedy(role, fault, len(entries))] = None
        if causes:
            advice = "".join(f". {text[0].upper()}{text[1:]}" for text in remedies if text)
            raise InputError(f"{self.name}: {'; '.join(causes[:SHOWN])}{advice}")

    def report(self, result: str, *remarks: str) -> None:
        """Log how the table was read: a line on the columns, and one on what was left out."""
        grid = self.header.grid
        form = list(grid.remarks)
        for mark, name in ((".", "decimal point"), (",", "decimal comma")):
            if any(column.mark == mark for column in self.columns.values()):
                overruled = self.header.request.options.decimal not in (None, mark)
                form.append(f"{name} in spite of --decimal" if overruled else name)
        if len(self.blocks) > 1:
            form.append(f"{len(self.blocks)} blocks side by side")
        roles = ", ".join(self._account(role) for role in self.columns)
        logger.info("%s%s: %s; %s", self.name, f" ({', '.join(form)})" * bool(form), result, roles)

        skipped = [
            f"{grid.lines(sorted(set(lines)))} ({reason})"
            for reason, lines in self.body.skipped.items()
            if lines
        ]
        roles_read = [*self.columns, "unit"]
        used = {block.get(role) for block in self.blocks for role in roles_read}
        labels = [label for at, label in enumerate(self.header.labels) if at not in used]
        unused = list(dict.fromkeys(quoted(label.text) for label in labels if label.text))
        left_out = [f"skipped {', '.join(skipped)}"] if skipped else []
        left_out += remarks
        if "turnover" in self and (misfit := self._label("turnover").misfit):
            left_out.append(f"{self._title('turnover')} is read as a rate, but looks like {misfit}")
        if unused and tuple(self.header.rows[0].cells) != PLAN_HEADER:
            left_out.append(f"other columns: {listed(unused, limit=8)}")
        if left_out:
            logger.info("%s: %s", self.name, "; ".join(left_out))

    def _label(self, role: str) -> Label:
        return self.header.labels[self.blocks[0][role]]

    def _title(self, role: str) -> str:
        text = self._label(role).text
        return role if text.lower() == role else f"{role} ({quoted(text)})"

    def _account(self, role: str) -> str:
        units = [unit or "kg" * (role == "weight") for unit in self.columns[role].units]
        names = list(dict.fromkeys(filter(None, units)))
        return self._title(role) + (f" in {listed(names)}" if names else "")

    def _remedy(self, role: str, fault: Fault, count: int) -> str:
        """A column that fails in every row is probably not what its header suggests."""
        if fault not in (MISSING, NO_NUMBER) or count < max(len(self), 2):
            return ""
        request = self.header.request
        remedy = f"if another column is the {role}, name it with {request.flag(role, 'HEADER')}"
        if request.missing(set(self.columns) - {role}):
            return remedy
        return f"{remedy}; if none is, say {request.flag(role, '')}"
