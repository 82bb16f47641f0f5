"""The roles of a warehouse's columns, and the user's options as they apply to one table."""

from collections.abc import Collection, Iterable
from dataclasses import replace

from sixway.base.errors import InputError
from sixway.base.wording import quoted
from sixway.reading.inputs.evidence import says_pallets, whole_count
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.grid import BY_SLOT, LONG, SHORT
from sixway.reading.tables.labels import Label
from sixway.reading.tables.request import Holds, Request, Role
from sixway.reading.tables.units import UnitOfMeasure, unit_of

PLAN_HEADER = ("id", "slot", "x", "y", "z", "weight", "turnover", "time", "sequence")
STOCK_HEADER = ("id", "lot", "slot", "x", "y", "z")
"""How the files that `solve` and `put-away` write begin."""


def _is_article_number(label: Label) -> bool:
    return label.form == 1 and not label.rank[0]


ID = Role("id", Holds.NAME)
ARTICLE = replace(ID, prefers=_is_article_number)
"""The id in a database's table, where a bare `id` beside `product_id` only numbers the rows."""
WEIGHT = Role("weight", Holds.FIGURE, dispensable=True)
TURNOVER = Role("turnover", Holds.FIGURE, dispensable=True)
QUANTITY = Role(
    "quantity",
    Holds.COUNT,
    prefers=says_pallets,
    weigh=whole_count,
    otherwise="each row counts as one unit",
)
PER_SLOT = Role("per_slot", Holds.COUNT)
UNIT, CLASS = Role("unit", Holds.UNIT), Role("class", Holds.TEXT)
LOT = Role("lot", Holds.TEXT, lenient=True)

_SHARED = {
    "stock": ("slot", "code", "x", "y", "z", "weight", "turnover", "unit"),
    "plan": ("id", "slot", "code", "x", "y", "z"),
}
"""The roles for which even `#3` and `""` pass to a table that the options do not bind."""
_LIMITS = dict.fromkeys(["orders", "codes"], LONG) | dict.fromkeys(
    ["stock", "plan", "slots"], BY_SLOT
)


def lenient(role: Role) -> Role:
    """A role that the table can do without, and that is not worth a question."""
    return replace(role, lenient=True)


def request(
    kind: str,
    roles: Iterable[Role],
    needs: Iterable[tuple[str, ...]],
    options: ReadOptions,
    *,
    binding: bool = False,
    elsewhere: Collection[str] = (),
) -> Request:
    """What to read from a table. `elsewhere` are roles whose named header another table has."""
    by_name = {role.name: role for role in roles}
    columns, insisted = {}, []
    for role in by_name:
        scoped, plain = options.columns.get(f"{kind}.{role}"), options.columns.get(role)
        is_a_header = bool(plain) and not str(plain).startswith("#")
        if scoped is not None:
            columns[role] = scoped
            # There may be several stock files, and a flag that only one of them needs.
            insisted += [role] * (kind not in _SHARED)
        elif plain is not None and (binding or is_a_header or role in _SHARED.get(kind, ())):
            columns[role] = plain
            insisted += [role] * (binding and role not in elsewhere)
    return Request(
        kind,
        by_name,
        tuple(needs),
        columns,
        insisted,
        binding,
        sheet=options.sheet,
        shares_sheet=binding or kind in _SHARED,  # any sheet with ids would pass for orders
        encoding=options.encoding,
        decimal=options.decimal,
        unit=None if kind == "stock" else weight_unit(options),
        familiar=(PLAN_HEADER, STOCK_HEADER),
        limits=_LIMITS.get(kind, SHORT),
        ignored=options.ignore,
        variants=options.variant,
        totals=options.totals,
        continues=options.fill_down,
        saved_in=str(options.answers or ""),
        earlier=options.seen.get(kind, ()),
    )


def weight_unit(options: ReadOptions) -> UnitOfMeasure | None:
    """The unit that the user gave for weights."""
    unit = unit_of("weight", options.weight_unit or "")
    if options.weight_unit and not unit:
        raise InputError(
            f"--weight-unit needs kg, g, t, lb or oz, not {quoted(options.weight_unit)}"
        )
    return unit
