"""Which lines of a history are outbound: by a word, by the quantity's sign, or all of them."""

import numpy as np

from sixway.arrays import Bools
from sixway.errors import InputError
from sixway.files.options import ReadOptions
from sixway.files.tables.columns import distinct
from sixway.files.tables.header import Header
from sixway.files.tables.table import Table
from sixway.files.tables.text import fold
from sixway.files.vocabulary import bare, phrase, words
from sixway.wording import counted, listed, quoted

_SIGNS = {"+": "inbound", "-": "outbound", "−": "outbound"}


def with_direction(header: Header) -> Header:
    """The header with the columns that only their cells, or their neighbours, give away."""
    if {"direction", "quantity"} & set(header.request.insisted) or "direction" in header.candidates:
        return header
    for at in header.unused() if header.request.columns.get("direction") != "" else ():
        cells = header.sample(at)
        ways = [_way(cell) for cell in cells]
        is_telling = len(set(ways) - {""}) > 1 or all(len(cell) > 1 for cell in cells)
        if is_telling and 2 * sum(map(bool, ways)) > len(cells):
            return header.naming("direction", at)
    # A ledger may have one column for what came in, and another for what went out.
    ways = [_way_of_a_count(label.key) for label in header.labels]
    if ways.count("inbound") == ways.count("outbound") == 1:
        return header.naming("quantity", ways.index("outbound"))
    hinted = [at for at, label in header.unused().items() if label.hints_at("quantity")]
    if "quantity" not in (*header.candidates, *header.request.columns) and hinted:
        return header.naming("quantity", hinted[0])
    return header


def find_outbound(table: Table, options: ReadOptions, *, both: bool) -> tuple[Bools, str]:
    """Whether each line is outbound, and the rule in words. With `both`, there are inbound too."""
    chosen = {fold(word) for word in options.outbound}
    if "direction" in table and not chosen & {"positive", "negative"}:
        return _by_word(table, chosen)
    negative = table.values("quantity") < 0
    negative[[e for e in table.faults("quantity") if "-" in table.texts("quantity")[e]]] = True
    if chosen - {"positive", "negative"} or (both and not negative.any()):
        raise InputError(
            f"{table.name}: there is no direction column, nor a quantity that is negative where "
            f"goods leave. Name one, as with {table.header.request.flag('direction', 'HEADER')}"
        )
    if "positive" in chosen:
        return ~negative, "lines with a positive quantity are outbound"
    if not negative.any() and not chosen:
        return ~negative, "every line is outbound"
    # In a ledger, more lines take goods out than bring them in. A few are an order list's returns.
    if not (chosen or both) and 3 * negative.sum() < len(table):
        raise InputError(
            f"{table.name}: the quantity is negative on {counted(int(negative.sum()), 'line')} of "
            f"{len(table):,}. Say --outbound positive if those are returns, or --outbound negative "
            "if they are the goods that left"
        )
    return negative, "lines with a negative quantity are outbound"


def _by_word(table: Table, chosen: set[str]) -> tuple[Bools, str]:
    cells, index = distinct(table.texts("direction"))
    if chosen:
        ways = ["outbound" if fold(cell) in chosen else "inbound" for cell in cells]
    else:
        ways = [_way(cell) for cell in cells]
        if ("inbound" in ways) != ("outbound" in ways):
            other = "outbound" if "inbound" in ways else "inbound"
            ways = [other if way == "either_way" else way for way in ways]
    if unknown := [at for at, way in enumerate(ways) if way not in ("inbound", "outbound")]:
        first = [int(np.argmax(index == at)) for at in unknown[:20]]
        raise InputError(
            f"{table.name}: the {table.title('direction')} is neither in nor out on "
            f"{table.lines(first, (quoted(cells[at], 30) for at in unknown))}. List all that are "
            "outbound, as with --outbound WORD,WORD, or say "
            f"{table.header.request.flag('direction', '')}"
        )
    named = [quoted(cell, 30) for cell, way in zip(cells, ways, strict=True) if way == "outbound"]
    rule = f"lines with {listed(named, last='or')} are outbound" if named else "no line is outbound"
    return np.array([way == "outbound" for way in ways], bool)[index], rule


def _way(cell: str) -> str:
    word, ways = bare(fold(cell)[:80]), ("inbound", "outbound", "either_way")
    found = (way for way in ways if phrase(f"<{way}>").fullmatch(word))
    return next(found, _SIGNS.get(cell.strip(), ""))


def _way_of_a_count(key: str) -> str:
    """The direction in a header such as `Out` or `Qty in`."""
    cuts = [(key[:at], key[at:]) for at in range(len(key))]
    rests = [
        a for a, b in [*cuts, *(cut[::-1] for cut in cuts)] if "quantity" in words().get(b, ())
    ]
    return next(filter(None, (_way(word) for word in (key, *rests) if len(word) > 1)), "")
