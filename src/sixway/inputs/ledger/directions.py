"""What each line brings in and takes out.

A word, a sign, a column for each direction and a pair of places all spell the same two numbers.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sixway.arrays import Bools, Floats
from sixway.errors import InputError
from sixway.inputs.ledger.lines import Lines, as_argument
from sixway.inputs.options import ReadOptions
from sixway.tables.coded import Coded, one_of
from sixway.tables.columns import MISSING
from sixway.tables.table import Table
from sixway.tables.text import fold
from sixway.tables.vocabulary import bare, phrase
from sixway.wording import counted, listed, quoted

NO_QUANTITY = "they have no quantity"
_SIGNS = {"+": "in", "-": "out", "−": "out"}
_PHRASES = {"in": "<inbound>", "out": "<outbound>", "either": "<either_way>"}


class Flows(NamedTuple):
    """By line. A quantity with the less usual sign of its array takes an earlier one back."""

    received: Floats
    issued: Floats
    is_stated: bool = True
    """False where the file gives no direction, and every line is taken as outbound."""


def read_flows(lines: Lines, *, counting: bool) -> Flows:
    """The flows, with a note of the rule. In `counting` lines, a faulty quantity is taken as 1."""
    table, options = lines.table, lines.options
    is_paired = "in" in table or "out" in table
    roles = ["in", "out"] if is_paired else ["quantity"]
    for role in roles if is_paired or counting else ():
        table = lines.table = _with_gaps_as_zero(table, role)
    if not counting:
        lines.require(*roles)
    else:
        _doubt_faulty_quantities(lines, roles)
    first, *second = (_quantities(table, role, absent=float(not is_paired)) for role in roles)
    lines.leave_out(~np.any([first, *second], axis=0), NO_QUANTITY)
    if second:
        titles = [f"{quoted(table.label(r).text)} is {r}bound" for r in roles if r in table]
        lines.notes.append(listed(titles))
        return Flows(first, second[0])
    if options.site:
        inbound, outbound = _by_place(lines)
    elif "direction" in table and not {"positive", "negative"} & set(map(fold, options.outbound)):
        inbound, outbound = _by_word(lines)
    else:
        return _by_sign(lines, first, counting=counting)
    return Flows(first * inbound, first * outbound)


def direction_of(cell: str) -> str:
    """What a word says: `in`, `out`, `either` for a word such as "delivery", or nothing."""
    word = bare(fold(cell)[:80])
    found = (way for way, name in _PHRASES.items() if phrase(name).fullmatch(word))
    return next(found, _SIGNS.get(cell.strip(), ""))


def chosen_words(options: ReadOptions) -> tuple[set[str], set[str]]:
    """The directions that the user listed as inbound and as outbound."""
    return set(map(fold, options.inbound)), set(map(fold, options.outbound)) - {
        "positive",
        "negative",
    }


def is_at_site(places: Coded, sites: Sequence[str]) -> Bools:
    """Whether each place is one of the sites or lies within one, as `A/1` lies in `A`."""
    names = "|".join(re.escape(fold(site).rstrip("/")).replace(r"\*", ".*") for site in sites)
    within = re.compile(rf"(?:{names})(?:[\W_].*)?")
    return places.where(lambda place: bool(place and within.fullmatch(fold(place)[:200])))


def _with_gaps_as_zero(table: Table, role: str) -> Table:
    if not (gaps := [entry for entry, fault in table.faults(role).items() if fault == MISSING]):
        return table
    values = table.values(role).copy()
    values[gaps] = 0
    return table.filled(role, values)


def _doubt_faulty_quantities(lines: Lines, roles: list[str]) -> None:
    try:
        if any(map(lines.table.faults, roles)):
            lines.table.without(~lines.kept).check(roles)
    except InputError as error:
        cause = str(error).removeprefix(f"{lines.table.name}: ")
        lines.doubts.append(f"{cause}. Such a line is counted as one unit")


def _quantities(table: Table, role: str, absent: float) -> Floats:
    values, cells = table.values(role, absent).copy(), table.texts(role)
    for entry in table.faults(role):
        values[entry] = -1 if re.search(r"[-−(]", cells[entry]) else 1
    return np.where(np.abs(values) < 1e-9, 0, values)


def _by_place(lines: Lines) -> tuple[Bools, Bools]:
    table, sites = lines.table, lines.options.site
    flag, site = table.header.request.flag, listed([quoted(site) for site in sites], last="or")
    if "from" not in table or "to" not in table:
        raise lines.refusal(
            f"--site needs a column of origins and one of destinations that hold {site}. Name them "
            f"with {flag('from', 'HEADER')} {flag('to', 'HEADER')}. To choose lines by a single "
            "column, say --where HEADER=VALUE instead"
        )
    places = [Coded.of(table.texts(role)) for role in ("from", "to")]
    leaves, enters = (is_at_site(column, sites) for column in places)
    if not (leaves | enters).any():
        known = listed([quoted(place, 30) for place in places[0].commonest(lines.kept)])
        raise lines.refusal(f"no place is within --site {site}. The origins are {known}")
    lines.notes.append(
        f"a line is outbound if it leaves {site}, going from its {quoted(table.label('from').text)}"
        f" to its {quoted(table.label('to').text)}, and inbound if it enters"
    )
    if (enters & ~leaves).sum() > (leaves & ~enters).sum() and not _are_known_places(table):
        origin, destination = (table.label(role).text for role in ("to", "from"))
        lines.doubts.append(
            f"more lines come in than go out. If goods go from {quoted(origin)} to "
            f"{quoted(destination)}, say {flag('from', origin)} {flag('to', destination)}"
        )
    lines.leave_out(leaves & enters, "they move within the site")
    lines.leave_out(~leaves & ~enters, "they do not touch the site")
    return enters, leaves


def _are_known_places(table: Table) -> bool:
    """Whether the user or the headers said which is the origin, and not only their order."""
    return table.header.is_named("from")


def _by_word(lines: Lines) -> tuple[Bools, Bools]:
    table, (inbound, outbound) = lines.table, chosen_words(lines.options)
    column = Coded.of(table.texts("direction"))
    known = {cell: direction_of(cell) for cell in column.commonest(lines.kept)}
    if both := inbound & outbound:
        raise lines.refusal(f"{quoted(min(both))} cannot be both --inbound and --outbound")
    is_in, is_out = one_of(inbound), one_of(outbound)
    unlisted = ("neither" if inbound else "in") if outbound else None
    ways = {
        cell: "out" if is_out(cell) else "in" if is_in(cell) else unlisted or way
        for cell, way in known.items()
    }
    if len(clear := {"in", "out"} & set(ways.values())) == 1:
        other = "out" if "in" in clear else "in"
        ways = {cell: other if way == "either" else way for cell, way in ways.items()}

    def cells(*wanted: str) -> list[str]:
        return [cell for cell, way in ways.items() if way in wanted]

    def named(words: list[str]) -> str:
        return listed([quoted(word, 30) for word in words], limit=12, last="or")

    if unknown := cells("", "either"):
        first = sorted(
            int(np.argmax(column.where(cell.__eq__) & lines.kept)) for cell in unknown[:20]
        )
        lists = "--outbound WORD,WORD"
        if cells("in") and cells("out"):
            lists = f"--outbound {as_argument(cells('out'))} --inbound {as_argument(cells('in'))}"
        raise lines.refusal(
            f"the {table.title('direction')} is neither in nor out on "
            f"{table.lines(first, (quoted(table.texts('direction')[e], 30) for e in first))}. "
            f"List all directions that are outbound, as with {lists}. With --inbound too, the "
            f"lines that neither lists are left out. If the column is no direction, say "
            f"{table.header.request.flag('direction', '')}"
        )
    unsure = [cell for cell in cells("in") if known[cell] not in ("in", "either")]
    if (
        outbound
        and not inbound
        and unsure
        and "*" not in "".join(outbound)
        and len(cells("in")) > 1
    ):
        sure = [cell for cell in cells("in") if cell not in unsure] or ["WORD", "WORD"]
        lines.doubts.append(
            f"lines with {named(unsure)} are taken as inbound. If some bring no goods in, list the "
            f"directions that do, as with --inbound {as_argument(sure)}. List a code that takes an "
            "issue back under --outbound too"
        )
    if absent := [word for word in sorted(inbound | outbound) if not column.among([word]).any()]:
        lines.doubts.append(f"no line has the direction {named(absent)}")
    lines.notes.append(f"lines with {named(cells('out'))} are outbound" if cells("out") else "")
    way = np.array([ways.get(cell, "") for cell in column.kinds])[column.index]
    lines.leave_out(way == "neither", f"{named(cells('neither'))} is neither in nor out")
    return way == "in", way == "out"


def _by_sign(lines: Lines, quantity: Floats, *, counting: bool) -> Flows:
    signs, negative = set(map(fold, lines.options.outbound)), (quantity < 0) & lines.kept
    if words := sorted(set().union(*chosen_words(lines.options))):
        raise lines.refusal(
            "there is no direction column that holds "
            f"{listed([quoted(w) for w in words], last='or')}. "
            f"Name one, as with {lines.table.header.request.flag('direction', 'HEADER')}"
        )
    if not signs and not negative.any():
        lines.notes.append("every line is outbound")
        return Flows(np.zeros(len(quantity)), quantity, is_stated=False)
    # In a ledger, more lines take goods out than bring them in. A few are an order list's returns.
    if not signs and counting and 3 * negative.sum() < lines.kept.sum():
        raise lines.refusal(
            f"the quantity is negative on {counted(int(negative.sum()), 'line')} of "
            f"{lines.kept.sum():,}. Say --outbound positive if those are returns, or "
            "--outbound negative if they are the goods that left"
        )
    sign = "positive" if "positive" in signs else "negative"
    lines.notes.append(f"lines with a {sign} quantity are outbound")
    outbound = ~negative if sign == "positive" else negative
    return Flows(np.abs(quantity) * ~outbound, np.abs(quantity) * outbound)
