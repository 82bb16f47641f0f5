"""The item master: what is known of each article, for the tables that lack it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.base.files.ids import match_ids
from sixway.base.wording import counted, listed, quoted
from sixway.model.goods import Tag
from sixway.model.rack import Rack
from sixway.reading.inputs import kinds
from sixway.reading.inputs.conditions import read_chosen
from sixway.reading.inputs.evidence import article
from sixway.reading.inputs.figures import with_classes
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.tags import read_heights, tag_roles
from sixway.reading.tables.columns import MISSING, Fault
from sixway.reading.tables.reader import Source, locate
from sixway.reading.tables.summary import OnRead, TableSummary
from sixway.reading.tables.table import Table

FIGURES = ("weight", "turnover", "per_slot")


@dataclass(frozen=True, eq=False)
class Items:
    """An item master. Only the rows of the articles that are asked for need be sound."""

    table: Table

    @property
    def named(self) -> list[str]:
        """The roles whose column the user named, and found here."""
        return [role for role in self.table.places if self.table.header.is_named(role)]

    def has(self, role: str) -> bool:
        """Whether there is a column for a figure."""
        return role in self.table

    def figures(self, role: str, ids: Sequence[str]) -> Floats:
        """Each id's figure; NaN where the master lacks the id or a figure that can be used."""
        matches = match_ids(ids, self._entries)
        entries = {entry for name in matches.values() for entry in self._entries[name]}
        self.table.check_questions(role, entries)
        values = self.table.values(role)
        figures = {name: self._figure(role, values, known) for name, known in matches.items()}
        return np.array([figures.get(name, np.nan) for name in ids], np.float64)

    def tags(self, ids: Sequence[str], rack: Rack) -> dict[str, Tag]:
        """The description of those ids that the master has, and any height that the rack needs.

        Beside `per_slot`, a height is a piece's, and says nothing about a unit's.
        """
        is_measured = self.has("height") and rack.max_unit_height and not self.has("per_slot")
        if not (is_measured or self.has("description")):
            return {}
        entries = {id: self._entries[own][0] for id, own in match_ids(ids, self._entries).items()}
        used = sorted(set(entries.values()))
        table = self.table.without(~np.isin(np.arange(len(self.table)), used))
        heights = read_heights(table, rack) if is_measured else [0.0] * len(used)
        rows = zip(used, table.texts("description"), heights, strict=True)
        tags = {entry: Tag(description=text, height=height) for entry, text, height in rows}
        return {id: tags[entry] for id, entry in entries.items()}

    def fill(self, table: Table, roles: Iterable[str]) -> tuple[Table, str]:
        """A table with the master's figures where it has none, and a note of how many."""
        taken = []
        for role in filter(self.has, roles):
            gaps = [e for e, fault in table.faults(role).items() if fault == MISSING]
            gaps, ids = gaps if role in table else list(range(len(table))), table.texts("id")
            values = table.values(role).copy()
            values[gaps] = self.figures(role, [ids[entry] for entry in gaps])
            left = dict.fromkeys(
                quoted(ids[entry], 30) for entry in gaps if np.isnan(values[entry])
            )
            fault = Fault(f"is not given for {listed(list(left))}, here or in {self.table.name},")
            table = table.filled(role, values, fault)
            if count := int(np.isfinite(values[gaps]).sum()):
                taken.append(f"the {role} of {counted(count, 'row')}")
        return table, f"{self.table.name} gave {listed(taken)}" if taken else ""

    @cached_property
    def _entries(self) -> dict[str, list[int]]:
        entries = defaultdict(list)
        for entry, name in enumerate(self.table.texts("id")):
            entries[name].append(entry)
        return dict(entries)

    def _figure(self, role: str, values: Floats, name: str) -> float:
        entries = [entry for entry in self._entries[name] if not np.isnan(values[entry])]
        if len({values[entry] for entry in entries}) > 1:
            lines = self.table.lines(entries, (f"{values[entry]:g}" for entry in entries))
            raise InputError(
                f"{self.table.name}: the {role} of {quoted(name)} differs between {lines}; "
                "keep one row for each id"
            )
        return float(values[entries[0]]) if entries else np.nan


def read_items(
    source: Source,
    options: ReadOptions = ReadOptions(),
    *,
    ordered: bool = False,
    on_read: OnRead = TableSummary.log_or_stop,
) -> Items:
    """Read an item master. With `ordered`, turnover comes from orders and is not looked for."""
    roles = [replace(kinds.ARTICLE, weigh=article()), kinds.WEIGHT, kinds.UNIT, kinds.PER_SLOT]
    if not ordered:
        roles += [kinds.TURNOVER, *[kinds.CLASS] * bool(options.classes)]
    roles += tag_roles(["height", "description"])
    needs = [("id", role.name) for role in roles if role.name not in ("id", "unit", "description")]
    table = read_chosen(locate(source, kinds.request("items", roles, needs, options)), options)
    if table.header.grid.encoding_doubt:
        table.check_questions("id")
    table = with_classes(table, options)
    on_read(table.summary(counted(len(set(table.texts("id")) - {""}), "article")))
    return Items(table)
