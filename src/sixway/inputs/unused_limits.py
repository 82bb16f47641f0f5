"""Columns of a stock list or a delivery that were not read, but look as if they restrict a move."""

from collections.abc import Iterator, Sequence

from sixway.inputs.tags import unit_of_length
from sixway.model.rack import Rack
from sixway.tables.dates import looks_like_a_date
from sixway.tables.numbers import spell
from sixway.tables.questions import Answer, Question, examples
from sixway.tables.table import Table
from sixway.tables.vocabulary import phrase
from sixway.wording import quoted

_MEANINGS = {"received": "the date of receipt", "expiry": "the expiry date", "height": "the height"}


def doubts_on_dates(table: Table) -> Iterator[Question]:
    """Unused dates that differ within an article, and so may say which unit is to leave first."""
    ids = table.texts("id")
    roles = _open(table, "received", "expiry") if any(ids) else []
    for at, label in table.header.unused().items():
        is_past = phrase("<made_on>").search(label.key)
        possible = [role for role in roles if not (is_past and role == "expiry")]
        is_unrelated = phrase("<unrelated_date>").search(label.key)
        if possible and not is_unrelated and any(map(looks_like_a_date, table.header.sample(at))):
            cells = (table.row(entry).cell(at).strip() for entry in range(len(table)))
            dated = {pair for pair in zip(ids, cells, strict=True) if looks_like_a_date(pair[1])}
            if len(dated) > len({id for id, _ in dated}):
                yield _question(table, at, possible, "it has no say in which lot leaves")


def doubts_on_heights(table: Table, rack: Rack) -> Iterator[Question]:
    """Unused lengths where the rack has a height limit, unless their header names another side."""
    if rack.max_unit_height and _open(table, "height"):
        for at, label in table.header.unused().items():
            is_a_length = unit_of_length(label.text) and any(map(spell, table.header.sample(at)))
            if is_a_length and not phrase("<other_side>").search(label.key):
                yield _question(table, at, ["height"], "the units' own heights are not checked")


def _open(table: Table, *roles: str) -> list[str]:
    """Those of some roles that were looked for, have no column, and were not declined."""
    sought, is_settled = table.header.request.roles, table.header.is_settled
    return [role for role in roles if role in sought and role not in table and not is_settled(role)]


def _question(table: Table, at: int, roles: Sequence[str], assumed: str) -> Question:
    title, kind = table.header.title(at), table.header.request.kind
    return table.question(
        f"the column {quoted(title)} ({examples(table.header.sample(at))}) could be "
        + " or ".join(_MEANINGS[role] for role in roles),
        assumed,
        *(
            Answer(f"it is {_MEANINGS[own]}", (("column", f"{kind}.{own}={title}"),))
            for own in roles
        ),
        Answer("it is something else", (("ignore", title),)),
        about=[title],
    )
