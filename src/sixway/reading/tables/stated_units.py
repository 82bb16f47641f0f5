"""The unit of a figure whose cell has none: that of a column, the header, a title or a footnote."""

from collections.abc import Sequence

from sixway.base.errors import InputError
from sixway.base.questions import Question, Unanswered
from sixway.base.wording import listed, quoted
from sixway.reading.tables.body import Body
from sixway.reading.tables.grid import Row
from sixway.reading.tables.header import Header
from sixway.reading.tables.request import Holds
from sixway.reading.tables.units import UnitOfMeasure, base_unit, unit_of, units_in_title
from sixway.reading.tables.vocabulary import roles

_SAMPLE = 200
_COUNTS = [role for role, facts in roles().items() if facts.get("counts")]


def settle_unit_column(header: Header, places: dict[str, int], rows: Sequence[Row]) -> None:
    """Leave among the roles' columns, as `unit`, the one that gives the measure's unit, or none."""
    known, named = places.pop("unit", None), header.request.columns.get("unit")
    role = next(filter(base_unit, places), None)
    if role is None or named == "":
        return
    measure = places[role]
    in_header = header.labels[measure].unit

    def differs(at: int, unit: UnitOfMeasure | None) -> bool:
        return any(unit_of(role, cell) not in (None, unit) for cell in {r.cell(at) for r in rows})

    def holds_units(at: int) -> bool:
        cells = [cell for row in rows[:_SAMPLE] if (cell := row.cell(at).strip())]
        return 2 * sum(bool(unit_of(role, cell)) for cell in cells) > len(cells)

    if known is not None and (named or header.labels[known].form == 0):
        if not in_header or (named and differs(known, in_header)):
            places["unit"] = known
        elif differs(known, in_header):
            raise _question(header, known, measure)
        return
    if in_header:
        return

    counts = [  # which have a unit of their own
        at
        for at, label in enumerate(header.labels)
        if any(label.role == r or label.hints_at(r) or at == places.get(r) for r in _COUNTS)
    ]
    names = header.request.holding(Holds.NAME)
    for at in sorted(range(len(header.labels)), key=lambda at: abs(at - measure - 0.6)):
        taken = at in places.values() or header.labels[at].role in names
        if taken or not (at == known or holds_units(at)):
            continue
        follows = at == measure + 1 and at + 1 not in counts
        sure = (follows or not counts) if at == known else follows and not header.labels[at].text
        if not differs(at, unit_of(role, base_unit(role))):  # "kg", or "pcs" and "box"
            if follows and holds_units(at):
                return
        elif sure:
            places["unit"] = at
            return
        else:
            raise _question(header, at, measure)


def stated_units(header: Header, body: Body, role: str) -> list[UnitOfMeasure | None]:
    """Each entry's unit by its column of units, else its header, else a title, else the user."""
    unit = header.labels[header.candidates[role][0]].unit
    unit = unit if unit and unit.role == role else None
    if base_unit(role) and "unit" in body.cells:
        return [unit_of(role, cell) for cell in body.cells["unit"]]
    if base_unit(role):
        unit = unit or _unit_in_titles(header, body, role) or header.request.unit
    return [unit] * len(body.lines)


def _unit_in_titles(header: Header, body: Body, role: str) -> UnitOfMeasure | None:
    rows = (*header.titles, *body.remarks)
    lines = {u: row.line for row in rows for u in units_in_title(row.cells) if u.role == role}
    if len(lines) > 1:
        raise InputError(
            f"{header.grid.name}: the {role} is said to be in {listed([u.name for u in lines])} "
            f"on {header.grid.lines(sorted(set(lines.values())))}; "
            f'put the right unit in the header, as in "{role} ({base_unit(role)})"'
        )
    return next(iter(lines), None)


def _question(header: Header, at: int, measure: int) -> InputError:
    name, answer = header.title(at), header.request.answer
    seen = f"the column {quoted(name)} may give the unit of {quoted(header.labels[measure].text)}"
    answers = answer("it does", unit=name), answer("it does not", unit="")
    return Unanswered(Question(header.grid.name, seen, "", answers, (name,)))
