"""What a reader wants of a table, with the options as they apply to that kind of table."""

from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property

from sixway.files.options import ROLES, ReadOptions
from sixway.files.wording import quoted


@dataclass(frozen=True)
class Request:
    """A kind of table. `needs` lists the sets of roles of which it must have one in full."""

    kind: str
    needs: tuple[tuple[str, ...], ...]
    options: ReadOptions

    @property
    def roles(self) -> tuple[str, ...]:
        return ROLES[self.kind]

    @property
    def binding(self) -> bool:
        """Whether the options must fit this table. Otherwise they may be meant for another."""
        return self.kind == "goods"

    @cached_property
    def columns(self) -> dict[str, str]:
        """The headers that the user named, by role."""
        given = self.options.columns
        return {
            role: given[key]
            for role in self.roles
            for key in (role, f"{self.kind}.{role}")
            if key in given
        }

    def missing(self, found: Collection[str]) -> list[str]:
        """The roles that a table with the roles `found` lacks, of the set that it comes nearest."""
        met = [need for need in self.needs if set(need) <= set(found)]
        nearest = max(met or self.needs, key=lambda need: sum(role in found for role in need))
        named = [role for role, header in self.columns.items() if header and self.binding]
        return [role for role in dict.fromkeys([*nearest, *named]) if role not in found]

    def flag(self, role: str, header: str) -> str:
        """The flag that gives a role to a column of this table."""
        return f"--column {'' if self.binding else self.kind + '.'}{role}={quoted(header)}"
