"""What a caller wants of a table, and what the user said about it."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto

from sixway.base.questions import Answer, Flag
from sixway.reading.tables.grid import SHORT, Limits
from sixway.reading.tables.labels import Label
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.units import UnitOfMeasure


class Holds(Enum):
    """What the cells of a role are."""

    NAME = auto()  # what the entry is called
    TEXT = auto()
    FIGURE = auto()
    COUNT = auto()  # a whole number, by which a total may multiply the figures
    KEY = auto()  # a whole number that identifies, so that its sum means nothing
    CODE = auto()  # a text that identifies
    UNIT = auto()  # the unit of a figure


NUMERIC = (Holds.FIGURE, Holds.COUNT, Holds.KEY)
Weigh = Callable[[Sample, float, Mapping[str, Sample]], float]
"""A column's points for a role, from those of its header and the columns of the settled roles.

`sixway.reading.tables.roles` has the scale.
"""


@dataclass(frozen=True)
class Role:
    """What a column can mean. The vocabulary knows its headers and units by its `name`."""

    name: str
    holds: Holds
    lenient: bool = False
    """Not worth a refusal: of two columns the first counts, and a lookalike does not."""
    signed: bool = False
    dispensable: bool = False
    """Needed, unless the user says that no column has it."""
    prefers: Callable[[Label], bool] | None = None
    """Headers that win over the vocabulary's order."""
    fits: Callable[[str], bool] | None = None
    """Tells a code from any other text."""
    weigh: Weigh | None = None
    """Without it, the header alone decides."""
    otherwise: str = ""
    """What is assumed if no column has the role. If one could, that is then a question."""
    noun: str = ""
    """What a question calls it, if its name will not do."""


@dataclass(frozen=True)
class Request:
    """A kind of table. `needs` lists the sets of roles of which it must have one in full."""

    kind: str
    roles: Mapping[str, Role]
    needs: tuple[tuple[str, ...], ...]
    columns: Mapping[str, str] = field(default_factory=dict)
    """The headers that the user named, by role. An empty one says that no column has the role."""
    insisted: Collection[str] = ()
    """The roles whose named header must be there. The others may be meant for another table."""
    binding: bool = True
    """Whether `sheet`, `encoding` and `decimal` must fit, or only settle what is in doubt."""
    sheet: str | None = None
    shares_sheet: bool = True
    """Whether a sheet that was named for no kind of table may be meant for this one."""
    encoding: str | None = None
    decimal: str | None = None
    unit: UnitOfMeasure | None = None
    """The unit of figures whose table states none."""
    familiar: tuple[tuple[str, ...], ...] = ()
    """The first headers of each table that the caller knows: no other sheet is then looked at."""
    limits: Limits = SHORT
    ignored: Collection[str] = ()
    """The headers of columns that get no role and raise no question."""
    variants: Sequence[str] = ()
    """The headers of columns that are a part of each entry's name, such as a size."""
    totals: str | None = None
    """Whether to `skip` or to `keep` the rows that may be totals."""
    continues: bool = False
    """Whether the user has said that an empty date stands for the one above it."""
    saved_in: str = ""
    """The file that kept the user's choices from an earlier export, if there is one."""
    earlier: Collection[str] = ()
    """That export's headers."""
    names_a_cell: Callable[[str], bool] | None = None
    """Whether a cell is one that the user named, which shows what its column is."""

    def holding(self, *holds: Holds) -> list[str]:
        """The roles whose cells are of these sorts."""
        return [name for name, role in self.roles.items() if role.holds in holds]

    def missing(self, found: Collection[str]) -> list[str]:
        """The roles that a table with the roles `found` lacks, of the set that it comes nearest."""
        met = [need for need in self.needs if set(need) <= set(found)]
        nearest = max(met or self.needs, key=lambda need: sum(role in found for role in need))
        named = [role for role in self.insisted if self.columns[role]]
        return [role for role in dict.fromkeys([*nearest, *named]) if role not in found]

    def flag(self, role: str, header: str) -> str:
        """The flag that gives a role to a column of this table."""
        return str(self.answer("", **{role: header}))

    def answer(self, meaning: str, *others: Flag, **headers: str) -> Answer:
        """The answer that gives some roles to columns of this table, after any other flags."""
        scope = "" if self.binding else f"{self.kind}."
        columns = (("column", f"{scope}{role}={header}") for role, header in headers.items())
        return Answer(meaning, (*others, *columns))
