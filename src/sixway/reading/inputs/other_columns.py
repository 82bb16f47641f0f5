"""The user's own columns, which are kept so that the outputs can list them again."""

from collections.abc import Collection, Iterable, Sequence

from sixway.base.files.ids import unescape_id
from sixway.base.questions import Question
from sixway.model.goods import NO_TAG, TOGETHER, Tag
from sixway.reading.inputs.kinds import STOCK_HEADER
from sixway.reading.inputs.options import TAGS
from sixway.reading.inputs.unread import UNCLEAR, is_plainly_harmless, unread_columns
from sixway.reading.tables.coded import Coded
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold

_OWN_COLUMNS = (*STOCK_HEADER, "code", "weight", *TAGS, "held", "time", UNCLEAR)


def filled_columns(
    table: Table, places: Iterable[int], taken: Collection[str] = ()
) -> dict[str, list[str]]:
    """The cells of some columns by their headers, which differ from each other and from `taken`."""
    cells = dict[str, list[str]]()
    for at in places:
        if any((column := table.coded(at)).kinds):
            name = unescape_id(table.header.labels[at].text) or f"column {at + 1}"
            name += f" (column {at + 1})" * (fold(name) in map(fold, (*taken, *cells)))
            cells[name] = column._replace(kinds=list(map(unescape_id, column.kinds))).cells
    return cells


def with_other_columns(
    table: Table, tags: list[Tag], dropped: Collection[int], doubts: Sequence[Question]
) -> list[Tag]:
    """Give each tag the cells of its row that a new stock list would otherwise lose."""
    header = table.header
    written = {*map(table.places.get, (*_OWN_COLUMNS, "unit")), *dropped, *header.variants}
    ours = _OWN_COLUMNS if header.is_familiar else ()
    others = (
        at for at, own in enumerate(header.labels) if at not in written and own.text not in ours
    )
    cells = filled_columns(table, others, _OWN_COLUMNS)
    unclear = {
        own.columns[0]: own.articles for own in doubts if own.articles and {*own.columns} & {*cells}
    }
    if unclear:
        ids = table.texts("id")
        cells[UNCLEAR] = [
            TOGETHER.join(name for name in unclear if id in unclear[name]) for id in ids
        ]
    rows = zip(tags, *cells.values(), strict=True)
    return [
        tag._replace(others=tuple(zip(cells, own, strict=True))) if cells else tag
        for tag, *own in rows
    ]


def with_telling_columns(
    table: Table, tags: list[Tag] | None, statuses: Collection[int]
) -> list[Tag] | None:
    """The same for a delivery, with only the columns that could later keep a unit from leaving."""
    columns = unread_columns(table, Coded.of(table.texts("id")))
    kept = {own.at for own in columns if not (is_plainly_harmless(own) or own.is_a_count)}
    if not kept - {*statuses}:
        return tags
    dropped = {*range(len(table.header.labels))} - kept | {*statuses}
    return with_other_columns(table, tags or [NO_TAG] * len(table), dropped, ())
