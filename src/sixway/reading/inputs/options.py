"""The user's answers to what a file leaves open."""

import datetime
import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from sixway.base.validation import Settings

if TYPE_CHECKING:
    from sixway.base.questions import Answer

_PLACE = ("slot", "code", "x", "y", "z")
_FLOW = ("direction", "quantity", "in", "out", "from", "to")
_HOLDING = ("quantity", "on_hand", "available", "site")
TAGS = ("pallet", "description", "received", "expiry", "height", "status")
ROLES = {
    "goods": ("id", "weight", "turnover", "quantity", "unit", "lot", "class", "per_slot", *TAGS),
    "stock": (*_PLACE, "id", "lot", "weight", "turnover", "unit", "class", *_HOLDING, *TAGS),
    "picks": ("id", "quantity", "lot", "per_slot", "pallet", "slot", "date", "shelf_life"),
    "plan": ("id", *_PLACE, "lot"),
    "items": ("id", "weight", "turnover", "unit", "class", "per_slot", "height", "description"),
    "orders": ("id", "date", "time", "date_out", *_FLOW, "lot", "per_slot", "weight", "unit"),
    "opening": ("id", "quantity", "lot"),
    "codes": _PLACE,
}
"""What a column can mean in each kind of table."""

Figure = Literal["weight", "turnover"]


class Condition(NamedTuple):
    """What `--where` asks of a row: that a column has one of some values, or has none of them."""

    name: str
    """As it was given, up to the values."""
    kind: str
    """The kind of table that it is for; empty if it is for any that it fits."""
    header: str
    negated: bool
    values: tuple[str, ...]


class ReadOptions(Settings):
    """How to read the tables of one command.

    The goods must fit these options. The other tables follow them only where they fit, so an
    answer for one file does not spoil another. Each field is also a flag of the commands.

    Example:
        >>> options = sixway.ReadOptions(where="Item no.=10010", since="2025-02-16")
        >>> sixway.inspect(orders="examples/history.csv", options=options).goods.id.tolist()
        ['10010']
    """

    columns: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    """A header for a role, such as `weight`, or `stock.weight` for one kind of table alone.

    `#3` is the third column, and an empty header says that no column has the role.
    """
    sheet: str | None = None
    """A sheet's name, or several as `Inbound/Rack/items:Master`, with that of the goods first."""
    encoding: str | None = None
    """The code page of text that is not Unicode, such as `cp1251`."""
    decimal: Literal[".", ","] | None = None
    """The decimal mark in a number such as 1.250."""
    dates: Literal["dmy", "mdy", "ymd"] | None = None
    """The order of day, month and year in a date such as 01/02/25."""
    weight_unit: str | None = None
    """The unit of weights in goods and items that state none."""
    per_row: tuple[Figure, ...] = ()
    """Figures that are for a whole row, to be shared among its units."""
    per_unit: tuple[Figure, ...] = ()
    """Figures that are for one unit, whatever they look like."""
    classes: dict[str, Annotated[float, Field(ge=0, le=1e9)]] = {}  # noqa: RUF012
    """The turnover of each class, such as A, B and C."""
    missing: Literal["skip", "median"] | None = None
    """What becomes of a row with a figure that cannot be used."""
    skip_outside: bool = False
    """Whether to leave out stock that is not in the rack."""
    outbound: tuple[str, ...] = ()
    """The directions that are outbound, or the sign of such a quantity: `positive`, `negative`."""
    inbound: tuple[str, ...] = ()
    """The directions that are inbound, or `all`. With `outbound` too, other lines are left out."""
    site: tuple[str, ...] = ()
    """The places that make up the rack, in a ledger with an origin and a destination."""
    where: tuple[str, ...] = ()
    """Which rows count, such as `Status=Done,Posted` or `picks.Status!=Cancelled`."""
    variant: tuple[str, ...] = ()
    """The headers of columns that are a part of the article, such as a size."""
    totals: Literal["skip", "keep"] | None = None
    """What becomes of rows that may be totals."""
    fill_down: bool = False
    """Whether a ledger's line without a date belongs to the document above it."""
    pieces: bool = False
    """Whether a pick list's quantities count what those of the stock list count."""
    today: datetime.date | None = None
    """The day by which stock has expired. By default it is that of the move, or the clock's."""
    lots: Literal["oldest", "named", "expiry"] | None = None
    """Which lot leaves. By default it is the first to expire, or without such dates the oldest."""
    held: tuple[str, ...] = ()
    """More words for a status that keeps stock from leaving, or an empty bin from being used."""
    free: tuple[str, ...] = ()
    """More words for a status that does neither."""
    since: datetime.date | None = None
    """The first day whose orders count."""
    until: datetime.date | None = None
    """The last day whose orders count."""
    ignore: tuple[str, ...] = ()
    """The headers of columns that have no role, and need no question."""
    strict: bool = False
    """Whether a question is an error even if it cannot change the result."""
    answers: Path | None = None
    """A file that `sixway inspect --save-answers` wrote. The other fields override it."""
    seen: dict[str, tuple[str, ...]] = {}  # noqa: RUF012
    """From that file: each kind of table's headers, and the `directions`, when it was written."""

    def answered(self, answer: "Answer") -> "ReadOptions":
        """These options, with one of a question's answers."""
        given = self.model_dump(exclude={"answers"})
        for flag, value in answer.flags:
            key = flag.replace("-", "_")
            if key == "column":
                given["columns"] |= dict([value.split("=", 1)])
            elif isinstance(given[key], tuple):
                given[key] = (*given[key], value)
            else:
                given[key] = value or True
        return type(self)(**given).model_copy(update={"answers": self.answers})

    @model_validator(mode="before")
    @classmethod
    def _lay_over_the_answers(cls, given: Any) -> Any:
        if not isinstance(given, dict) or not isinstance(given.get("answers"), str | os.PathLike):
            return given
        from sixway.reading.inputs.saved_options import under  # slow to import, and seldom needed

        return under(given, cls)

    @field_validator("ignore", "variant", mode="before")
    @classmethod
    def _take_one_as_a_list(cls, given: Any) -> Any:
        return [given] if isinstance(given, str) else given

    @field_validator(
        "per_row", "per_unit", "outbound", "inbound", "site", "held", "free", mode="before"
    )
    @classmethod
    def _split_at_commas(cls, given: Any) -> Any:
        words = [given] if isinstance(given, str) else given
        if isinstance(words, list | tuple) and all(isinstance(word, str) for word in words):
            return [part.strip() for word in words for part in word.split(",") if part.strip()]
        return given

    @field_validator("where", mode="before")
    @classmethod
    def _check_conditions(cls, given: Any) -> Any:
        if isinstance(given, dict):
            lists = {
                key: own if isinstance(own, list | tuple) else [own] for key, own in given.items()
            }
            given = [f"{key}={value}" for key, values in lists.items() for value in values]
        for text in (texts := [given] if isinstance(given, str) else given):
            if isinstance(text, str) and "=" not in text[1:]:
                raise ValueError(f"it needs HEADER=VALUE, such as Status=Done, not {text!r}")
        return texts

    @property
    def conditions(self) -> list[Condition]:
        """`where`, with the values for one column together. A value may itself hold a comma."""
        values: dict[tuple[str, bool], list[str]] = {}
        for text in self.where:
            header, _, listing = text.partition("=")
            key = header.removesuffix("!").strip(), header.endswith("!")
            values.setdefault(key, []).extend(map(str.strip, [listing, *listing.split(",")]))
        conditions = []
        for (name, negated), own in values.items():
            kind, _, header = name.partition(".")
            scope = (kind, header) if kind in ROLES and header else ("", name)
            conditions.append(
                Condition(name + "!" * negated, *scope, negated, (*dict.fromkeys(own),))
            )
        return conditions

    @property
    def by_expiry(self) -> bool:
        """Whether the first lot to expire leaves first."""
        return self.lots != "oldest"

    @property
    def day(self) -> str:
        """Today in ISO 8601, where no move gives a day."""
        return (self.today or datetime.date.today()).isoformat()

    @model_validator(mode="after")
    def _refuse_contradictions(self) -> Self:
        if both := set(self.per_row) & set(self.per_unit):
            raise ValueError(f"the {min(both)} cannot be both per row and per unit")
        if self.since and self.until and self.since > self.until:
            raise ValueError(f"since {self.since} is later than until {self.until}")
        return self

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
