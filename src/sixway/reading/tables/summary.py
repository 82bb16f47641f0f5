"""How a table was read, for the user to check."""

import logging
from collections.abc import Callable
from typing import NamedTuple

from sixway.base.questions import Question, Unanswered
from sixway.base.wording import listed, quoted

logger = logging.getLogger(__name__)


class Use(NamedTuple):
    """A column's header, its role if it has one, and the units of its cells."""

    header: str
    role: str = ""
    units: str = ""

    @property
    def title(self) -> str:
        """The role, and the header where that is another word."""
        plain = self.header.lower() in (self.role, "")
        return self.role if plain else f"{self.role} ({quoted(self.header)})"


class Form(NamedTuple):
    """What is settled about a kind of table, and should hold for its next export too."""

    kind: str
    headers: tuple[str, ...]
    roles: dict[str, str]
    """Each role's header. An empty one says that the user gave the role to no column."""
    marks: dict[str, str]
    """What the cells prove of the options `decimal` and `dates`."""
    directions: tuple[str, ...] = ()
    """The words in its column of directions."""
    conditions: tuple[str, ...] = ()
    """Those of `--where` that it was read with, as they were given."""
    is_familiar: bool = False


class TableSummary(NamedTuple):
    """A table's form, what it gave, its columns, and what was left out or assumed."""

    name: str
    form: list[str]
    result: str
    columns: list[Use]
    notes: list[str]
    questions: tuple[Question, ...] = ()
    account: tuple[str, ...] = ()
    """Lines of figures for `sixway inspect` to show."""
    form_of: Form | None = None

    @property
    def heading(self) -> str:
        """The table, its form and what it gave."""
        return f"{self.name}{' (' + ', '.join(self.form) + ')' if self.form else ''}: {self.result}"

    def log(self) -> None:
        """Log a line on the columns, and one on the rest."""
        roles = [c.title + (f" in {c.units}" if c.units else "") for c in self.columns if c.role]
        if self.result:
            logger.info("%s", "; ".join(filter(None, (self.heading, ", ".join(roles)))))
        unused = [quoted(column.header) for column in self.columns if not column.role]
        notes = [*self.notes, *[f"other columns: {listed(unused, limit=8)}"] * bool(unused)]
        if notes:
            logger.info("%s: %s", self.name, "; ".join(notes))

    def log_or_stop(self) -> None:
        """The same for a table that is read on its own, whose questions cannot wait for others."""
        self.log()
        if grave := [own for own in self.questions if own.could_change(None)]:
            raise Unanswered(*grave)
        for question in self.questions:
            logger.warning("%s", question)


OnRead = Callable[[TableSummary], None]
"""Takes the summary of each table as it is read."""
