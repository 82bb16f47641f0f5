"""The unit of weights whose cells and header have none: that of a column, a title or a footnote."""

from collections.abc import Sequence

from sixway.errors import InputError
from sixway.files.tables.body import Body
from sixway.files.tables.grid import Row
from sixway.files.tables.header import Block, Header
from sixway.files.tables.units import Unit, weight_unit, weight_units_in_title
from sixway.files.wording import listed, quoted

_SAMPLE = 200


def settle_unit_column(header: Header, block: Block, rows: Sequence[Row]) -> None:
    """Leave in a block, as its `unit`, the column that gives the unit of its weights, or none."""
    known, named = block.pop("unit", None), header.request.columns.get("unit")
    if "weight" not in block or named == "":
        return
    weight = block["weight"]
    if known is not None and (named or header.labels[known].rank == 0):
        in_header = header.labels[weight].unit
        if not in_header or (named and _differs(rows, known, in_header)):
            block["unit"] = known
        elif _differs(rows, known, in_header):
            raise _question(header, known, weight)
        return
    if header.labels[weight].unit:
        return

    quantities = [
        at
        for at, label in enumerate(header.labels)
        if label.role == "quantity" or label.hints_at("quantity") or at == block.get("quantity")
    ]
    for at in sorted(range(len(header.labels)), key=lambda at: abs(at - weight - 0.6)):
        taken = at in block.values() or header.labels[at].role == "id"
        if taken or not (at == known or _holds_units(rows, at)):
            continue
        follows = at == weight + 1 and at + 1 not in quantities
        sure = (
            (follows or not quantities) if at == known else follows and not header.labels[at].text
        )
        if not _differs(rows, at, weight_unit("kg")):  # "kg", or "pcs" and "box"
            if follows and _holds_units(rows, at):
                return
        elif sure:
            block["unit"] = at
            return
        else:
            raise _question(header, at, weight)


def unit_in_titles(header: Header, body: Body) -> Unit | None:
    """The unit that the rows above and below the table state."""
    rows = (*header.titles, *body.remarks)
    lines = {unit: row.line for row in rows for unit in weight_units_in_title(row.cells)}
    if len(lines) > 1:
        raise InputError(
            f"{header.grid.name}: the weights are said to be in {listed([u.name for u in lines])} "
            f"on {header.grid.lines(sorted(set(lines.values())))}; "
            'put the right unit in the header, as in "Weight (kg)"'
        )
    return next(iter(lines), None)


def _holds_units(rows: Sequence[Row], at: int) -> bool:
    cells = [cell for row in rows[:_SAMPLE] if (cell := row.cell(at).strip())]
    return 2 * sum(bool(weight_unit(cell)) for cell in cells) > len(cells)


def _differs(rows: Sequence[Row], at: int, unit: Unit | None) -> bool:
    return any(weight_unit(cell) not in (None, unit) for cell in {row.cell(at) for row in rows})


def _question(header: Header, at: int, weight: int) -> InputError:
    texts, flag = [label.text for label in header.labels], header.request.flag
    name = texts[at] if texts[at] and texts.count(texts[at]) == 1 else f"#{at + 1}"
    return InputError(
        f"{header.grid.name}: does the column {quoted(name)} give the unit of "
        f"{quoted(texts[weight])}? Say {flag('unit', name)} if so, and {flag('unit', '')} if not"
    )
