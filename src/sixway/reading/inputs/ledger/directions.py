"""What each line brings in and takes out.

A word, a sign, a column for each direction and a pair of places all spell the same two numbers.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Bools, Floats
from sixway.base.questions import Answer
from sixway.base.wording import counted, listed, quoted
from sixway.reading.inputs.evidence import direction_of
from sixway.reading.inputs.ledger.lines import Lines
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.coded import Coded, one_of
from sixway.reading.tables.columns import MISSING
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import fold, is_near, says_nothing

NO_QUANTITY = "they have no quantity"
EVERY = "all"
"""Under `--inbound`, this word says that the ledger has receipts alone."""
_SIGNS = {"positive", "negative"}
"""Under `--outbound`, these words stand for a quantity's sign, and not for a direction."""


class Flows(NamedTuple):
    """By line. A quantity with the less usual sign of its array takes an earlier one back."""

    received: Floats
    issued: Floats
    is_stated: bool = True
    """False where the file gives no direction, and every line is taken as outbound."""


def read_flows(lines: Lines, *, counting: bool) -> Flows:
    """The flows, with a note of the rule. In `counting` lines, an empty quantity is 0."""
    table, options = lines.table, lines.options
    is_paired = "in" in table or "out" in table
    roles = ["in", "out"] if is_paired else ["quantity"]
    for role in roles if is_paired or counting else ():
        table = lines.table = _with_gaps_as_zero(table, role)
    lines.require(*roles, assumed="such a line is counted as one unit")
    first, *second = (_quantities(table, role, absent=float(not is_paired)) for role in roles)
    lines.leave_out(~np.any([first, *second], axis=0), NO_QUANTITY)
    if second:
        titles = [f"{quoted(table.label(r).text)} is {r}bound" for r in roles if r in table]
        lines.notes.append(listed(titles))
        return Flows(first, second[0])
    if "date_out" in table:
        lines.notes.append("each line is a unit that came in, and that left if it has a date out")
        came, left = (
            ~Coded.of(table.texts(own)).where(says_nothing) for own in ("date", "date_out")
        )
        return Flows(first * came, first * left)
    if EVERY in map(fold, options.inbound):
        lines.notes.append("every line is inbound")
        return Flows(first, np.zeros(len(first)))
    if options.site:
        inbound, outbound = _by_place(lines)
    elif "direction" in table and not _SIGNS & set(map(fold, options.outbound)):
        inbound, outbound = _by_word(lines)
    else:
        return _by_sign(lines, first)
    return Flows(first * inbound, first * outbound)


def chosen_words(options: ReadOptions) -> tuple[set[str], set[str]]:
    """The directions that the user listed as inbound and as outbound."""
    return set(map(fold, options.inbound)) - {EVERY}, set(map(fold, options.outbound)) - _SIGNS


def within(sites: Sequence[str]) -> Callable[[str], bool]:
    """A test of whether a place is one of the sites or lies within one, as `A/1` lies in `A`."""
    names = "|".join(re.escape(fold(site).rstrip("/")).replace(r"\*", ".*") for site in sites)
    pattern = re.compile(rf"(?:{names})(?:[\W_].*)?")
    return lambda place: bool(place and pattern.fullmatch(fold(place)[:200]))


def outbound_answers(lines: Lines, title: str, values: Sequence[str]) -> list[Answer]:
    """The ways in which a column of these values, the likeliest first, may be the direction."""
    answer, named = lines.table.header.request.answer, {"direction": title}
    if len(values) == 1:
        return [
            answer(f"{quoted(values[0], 30)} means that goods {verb}", (flag, values[0]), **named)
            for verb, flag in (("left", "outbound"), ("came in", "inbound"))
        ]
    values = sorted(values, key=lambda value: direction_of(value) != "out")
    answers = [
        answer(
            f"the lines with {quoted(value, 30)} are the outbound ones",
            ("outbound", value),
            **named,
        )
        for value in values[: 2 if len(values) == 2 and not direction_of(values[0]) else 1]
    ]
    return [own._replace(among=tuple(values) * (len(values) > 2)) for own in answers]


def _with_gaps_as_zero(table: Table, role: str) -> Table:
    if not (gaps := [entry for entry, fault in table.faults(role).items() if fault == MISSING]):
        return table
    values = table.values(role).copy()
    values[gaps] = 0
    return table.filled(role, values)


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
    leaves, enters = (column.where(within(sites)) for column in places)
    if not (leaves | enters).any():
        known = listed([quoted(place, 30) for place in places[0].commonest(lines.kept)])
        raise lines.refusal(f"no place is within --site {site}. The origins are {known}")
    lines.notes.append(
        f"a line is outbound if it leaves {site}, going from its {quoted(table.label('from').text)}"
        f" to its {quoted(table.label('to').text)}, and inbound if it enters"
    )
    lines.leave_out(leaves & enters, "they move within the site")
    lines.leave_out(~leaves & ~enters, "they do not touch the site")
    return enters, leaves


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
        title, request = table.header.title(table.places["direction"]), table.header.request
        opening = table.texts("direction")[int(lines.kept.argmax())]  # is likely to be a receipt
        answers = outbound_answers(lines, title, sorted(filter(None, known), key=opening.__eq__))
        if cells("in") and cells("out"):
            flags = ("outbound", ",".join(cells("out"))), ("inbound", ",".join(cells("in")))
            answers = [Answer("the other lines move nothing", flags, tuple(filter(None, known)))]
        lines.ask(
            f"the {table.title('direction')} is neither in nor out on "
            f"{table.lines(first, (quoted(table.texts('direction')[e], 30) for e in first))}",
            "",
            *answers,
            request.answer("the column is no direction", direction=""),
            about=[title],
            advice="--outbound takes a list, and with --inbound too, the other lines are left out",
        )
    unsure = [cell for cell in cells("in") if known[cell] not in ("in", "either")]
    if (
        outbound
        and not inbound
        and unsure
        and "*" not in "".join(outbound)
        and len(cells("in")) > 1
    ):
        sure = [cell for cell in cells("in") if cell not in unsure] or unsure[:1]
        every = tuple(filter(None, cells("in")))
        lines.ask(
            f"lines with {named(unsure)} may bring no goods in",
            "they are taken as inbound",
            Answer(f"only {named(sure)} does", (("inbound", ",".join(sure)),), every),
            Answer("all do", (("inbound", ",".join(every)),)),
            about=[table.label("direction").text],
            advice="list a code that takes an issue back under --outbound too",
        )
    if absent := [word for word in sorted(inbound | outbound) if not column.among([word]).any()]:
        # That is a slip only if it may have been meant for a word that is not listed.
        seen = f"no line has the direction {named(absent)}"
        unlisted_cells = [cell for cell in ways if not (is_in(cell) or is_out(cell))]
        if others := [cell for word in absent for cell in unlisted_cells if is_near(word, cell)]:
            lines.ask(
                seen, f"it is not taken for {named(others)}", about=[table.label("direction").text]
            )
        else:
            lines.notes.append(seen)
    lines.notes.append(f"lines with {named(cells('out'))} are outbound" if cells("out") else "")
    way = np.array([ways.get(cell, "") for cell in column.kinds])[column.index]
    lines.leave_out(way == "neither", f"{named(cells('neither'))} is neither in nor out")
    return way == "in", way == "out"


def _by_sign(lines: Lines, quantity: Floats) -> Flows:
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
    sizes = np.abs(quantity) * lines.kept
    if (
        not signs
        and 3 * negative.sum() < lines.kept.sum()
        and 3 * sizes[negative].sum() < sizes.sum()
    ):
        lines.ask(
            f"the quantity is negative on {counted(int(negative.sum()), 'line')} of "
            f"{lines.kept.sum():,}",
            "those are taken as the goods that left",
            Answer("those are returns", (("outbound", "positive"),)),
            Answer("they are the goods that left", (("outbound", "negative"),)),
            about=[lines.table.label("quantity").text],
        )
    sign = "positive" if "positive" in signs else "negative"
    lines.notes.append(f"lines with a {sign} quantity are outbound")
    outbound = ~negative if sign == "positive" else negative
    return Flows(np.abs(quantity) * ~outbound, np.abs(quantity) * outbound)
