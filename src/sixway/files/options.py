"""The user's answers to what a file leaves open."""

from typing import Literal

from pydantic import field_validator

from sixway.settings import Settings

ROLES = {
    "goods": ("id", "weight", "turnover", "quantity", "unit"),
    "stock": ("slot", "x", "y", "z", "weight", "turnover", "unit"),
    "plan": ("id", "slot", "x", "y", "z"),
}
"""What a column can mean in each kind of table."""


class ReadOptions(Settings):
    """How to read the tables of one command.

    The options bind the goods. A stock or plan file follows them only where they fit it, so an
    answer that was meant for one file does not spoil another.
    """

    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    """A header for a role, such as `weight`, or `stock.weight` for one kind of table alone.

    `#3` is the third column, and an empty header says that no column has the role.
    """
    sheet: str | None = None
    """A sheet's name, or several as `Inbound/Rack`, with that of the goods first."""
    encoding: str | None = None
    decimal: Literal[".", ","] | None = None

    @field_validator("columns")
    @classmethod
    def _check_roles(cls, columns: dict[str, str]) -> dict[str, str]:
        plain = list(dict.fromkeys(role for roles in ROLES.values() for role in roles))
        scoped = [f"{kind}.{role}" for kind, roles in ROLES.items() for role in roles]
        for role in columns:
            if role.strip().lower() not in plain + scoped:
                raise ValueError(
                    f"unknown role {role!r} (the roles are {', '.join(plain)}; "
                    "one such as stock.weight holds for that kind of file alone)"
                )
        return {role.strip().lower(): header.strip() for role, header in columns.items()}

    @field_validator("encoding")
    @classmethod
    def _check_encoding(cls, encoding: str | None) -> str | None:
        try:
            b"id\xff".decode(encoding or "utf-8", "replace")
        except (LookupError, ValueError):
            raise ValueError(
                f"unknown encoding {encoding!r} (usual ones are utf-8, gb18030 and cp1252)"
            ) from None
        return encoding
