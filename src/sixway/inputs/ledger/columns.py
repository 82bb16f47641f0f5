"""Which columns of a ledger give the article, the time, the quantity and the direction."""

from collections.abc import Collection

import numpy as np

from sixway.files.ids import match_ids
from sixway.inputs import kinds
from sixway.inputs.ledger.directions import chosen_words, direction_of, is_at_site
from sixway.inputs.ledger.lines import column_of
from sixway.inputs.options import ReadOptions
from sixway.inputs.vacancies import is_serial
from sixway.tables.columns import says_nothing
from sixway.tables.dates import looks_like_a_date
from sixway.tables.header import Header
from sixway.tables.numbers import is_number
from sixway.tables.reader import Source, locate, read
from sixway.tables.request import Holds, Role
from sixway.tables.table import Table
from sixway.tables.vocabulary import phrase, words

MOST_DIRECTIONS = 100
"""A column with more values than this is not taken for the direction because of its cells."""


def read_table(
    source: Source,
    options: ReadOptions,
    known: Collection[str],
    *,
    timed: bool,
    binding: bool,
    as_goods: bool,
) -> Table:
    """Read a ledger's lines. Its headers decide the roles first, and then its cells."""
    roles = [
        kinds.ARTICLE,
        *(Role(name, Holds.TEXT, lenient=not timed) for name in ("date", "time")),
        Role("direction", Holds.TEXT),
        *(
            Role(name, Holds.FIGURE, lenient=True, signed=True)
            for name in ("quantity", "in", "out")
        ),
        *(Role(name, Holds.TEXT, lenient=True) for name in ("from", "to")),
        kinds.LOT,
        kinds.lenient(kinds.PER_SLOT),
        *[kinds.WEIGHT, kinds.UNIT] * as_goods,
    ]
    needs = [("id", "time"), ("id", "date")] if timed else [("id",)]
    elsewhere = ("weight", "unit", "per_slot")  # which an item master may have instead
    request = kinds.request("orders", roles, needs, options, binding=binding, elsewhere=elsewhere)
    header = _with_quantities(_with_date(_with_id(locate(source, request), known)), options)
    if options.site and (places := named_places(header)):
        header = header.naming("from", places[0]).naming("to", places[1])
    if header.missing:
        raise header.lack()
    table = read(header, keep=[column_of(condition, header) for condition in options.conditions])
    return _with_places(table, options) if options.site else _with_direction(table, options)


def is_open(header: Header, *roles: str) -> bool:
    """Whether no column has any of these roles, and the user has not said that none has."""
    return not any(
        role in header.candidates or header.request.columns.get(role) == "" for role in roles
    )


def named_places(header: Header) -> tuple[int, int] | None:
    """The columns whose headers say that they are a move's origin and its destination."""
    spare = {at: label.key for at, label in header.unused().items()}
    origins, destinations = (
        [at for at, key in spare.items() if phrase(way).fullmatch(key)]
        for way in ("<origin>", "<destination>")
    )
    origins = [at for at in origins if at not in destinations]
    if not (origins and destinations and is_open(header, "from", "to")):
        return None
    # A source document is no place, and stands further from the destination.
    return min(((a, b) for a in origins for b in destinations), key=lambda ab: abs(ab[1] - ab[0]))


def direction_of_a_count(key: str) -> str:
    """The direction that a header such as `Out` or `Qty in` names, if any."""
    cuts = [(key[:at], key[at:]) for at in range(len(key))]
    rests = [
        a for a, b in [*cuts, *(cut[::-1] for cut in cuts)] if "quantity" in words().get(b, ())
    ]
    return next(filter(None, (direction_of(word) for word in (key, *rests) if len(word) > 1)), "")


def _with_id(header: Header, known: Collection[str]) -> Header:
    """Of several columns that could be the id, take the one with known ids, or whose ids repeat."""
    best = header.candidates.get("id", [])
    rivals = [
        at
        for at, label in header.unused().items()
        if label.role == ("id" if best else None) and not is_serial(label)
    ]
    if header.is_named("id") or "id" in header.request.insisted or not (rivals or best[1:]):
        return header
    samples = {at: [cell.strip() for cell in header.sample(at)] for at in best + rivals}
    matched = {
        at: len(match_ids(cells, known)) / max(len(set(cells)), 1) for at, cells in samples.items()
    }
    likeliest = max(matched, key=matched.__getitem__)
    others = [matched[at] for at in best if at != likeliest]
    if matched[likeliest] > 2 * max(others, default=0.25):
        return header if best == [likeliest] else header.naming("id", likeliest)
    if (
        len(best) != 1
        or matched[best[0]]
        or "tag" not in words().get(header.labels[best[0]].key, ())
    ):
        return header
    # A header such as "Reference" may stand over documents' numbers, which repeat less often.
    firm = [at for at in best + rivals if not header.labels[at].rank[0]]
    fewest = min(firm, key=lambda at: len(set(samples[at])))
    return header.naming("id", fewest) if len(set(samples[fewest])) > 1 else header


def _with_date(header: Header) -> Header:
    """Where no header says date, take the only column that has one on most lines."""
    counts = {at: sum(map(looks_like_a_date, header.sample(at))) for at in header.unused()}
    dates = [at for at, count in counts.items() if count > 0.6 * len(header.below)]
    timed = [cell for at in header.candidates.get("time", ()) for cell in header.sample(at)]
    is_needed = not timed or all(":" in cell and not looks_like_a_date(cell) for cell in timed)
    is_expiry = any(phrase("<expiry>").search(header.labels[at].key) for at in dates)
    if len(dates) == 1 and is_open(header, "date") and is_needed and not is_expiry:
        return header.naming("date", dates[0])
    return header


def _with_quantities(header: Header, options: ReadOptions) -> Header:
    """A ledger may have one column for what came in and another for what went out."""
    if header.is_named("in") or header.is_named("out"):
        return header.naming("quantity", None)
    if header.is_named("quantity") or header.request.columns.get("quantity") == "":
        return header
    ways = [
        direction_of_a_count(label.key) if _holds_numbers(header.sample(at)) else ""
        for at, label in enumerate(header.labels)
    ]
    is_told = header.is_named("direction") or options.site or any(chosen_words(options))
    if ways.count("in") == ways.count("out") == 1 and is_open(header, "in", "out") and not is_told:
        pair = ways.index("in"), ways.index("out")
        # Beside a quantity or a direction, columns such as "Purchase" and "Sale" may be prices.
        rivals = {*header.candidates.get("quantity", ()), *header.candidates.get("direction", ())}
        if rivals <= set(pair) or _exclude_each_other(header, *pair):
            header = header.naming("in", pair[0]).naming("out", pair[1])
            return header.naming("quantity", None).naming("direction", None)
    hinted = [at for at, label in header.unused().items() if label.hints_at("quantity")]
    if not hinted and "direction" not in header.candidates:
        outbound = [at for at, way in enumerate(ways) if way == "out"]
        hinted = [at for at in outbound if all(map(str.isdecimal, header.sample(at)))]
    return (
        header.naming("quantity", hinted[0]) if hinted and is_open(header, "quantity") else header
    )


def _exclude_each_other(header: Header, *pair: int) -> bool:
    filled = [[bool(row.cell(at).strip(" 0.,-")) for at in pair] for row in header.below]
    return 2 * sum(a != b for a, b in filled) > len(filled)


def _holds_numbers(cells: list[str]) -> bool:
    """Whether a column is meant for numbers. A few faulty cells are reported later."""
    filled = [cell for cell in cells if not says_nothing(cell)]
    numbers = [
        cell for cell in filled if is_number(cell.strip("()")) and not looks_like_a_date(cell)
    ]
    return 2 * len(numbers) >= len(filled)


def _with_direction(table: Table, options: ReadOptions) -> Table:
    """The direction may stand under any header, if its cells are known words or listed ones."""
    if (
        "direction" in table
        or "in" in table
        or "out" in table
        or table.header.request.columns.get("direction") == ""
    ):
        return table
    listed = set().union(*chosen_words(options))
    found: dict[int, int] = {}
    for at, column in table.spare_columns().items():
        if len(column.kinds) > MOST_DIRECTIONS:
            continue
        if listed:
            found[at] = sum(bool(column.among([word]).any()) for word in listed)
            continue
        ways = np.array([direction_of(cell) for cell in column.kinds])
        is_telling = len(set(ways) - {""}) > 1 or all(len(cell) != 1 for cell in column.kinds)
        found[at] = is_telling and bool((ways != "")[column.index].mean() > 0.5)
    best = [at for at, count in found.items() if count and count == max(found.values())]
    return table.naming("direction", best[0]) if len(best) == 1 or (best and not listed) else table


def _with_places(table: Table, options: ReadOptions) -> Table:
    """With `--site`, unknown headers are an origin and a destination if both hold that place."""
    if "from" in table or "to" in table:
        return table
    columns = table.spare_columns().items()
    places = [at for at, column in columns if is_at_site(column, options.site).any()]
    return table.naming("from", places[0]).naming("to", places[1]) if len(places) == 2 else table
