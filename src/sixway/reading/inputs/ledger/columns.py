"""The roles of a ledger's columns, with what speaks for a column in each."""

from collections.abc import Collection
from dataclasses import replace
from functools import cache, partial

from sixway.reading.inputs import evidence, kinds
from sixway.reading.inputs.evidence import IMPOSSIBLE, OVERRULING, TELLING, Settled, direction_of
from sixway.reading.inputs.ledger.directions import chosen_words, within
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.coded import one_of
from sixway.reading.tables.dates import looks_like_a_date
from sixway.reading.tables.request import Holds, Request, Role
from sixway.reading.tables.roles import CLEAR, ENOUGH, KNOWN
from sixway.reading.tables.sample import Sample
from sixway.reading.tables.vocabulary import phrase, words

PLACES = {"from": "<origin>", "to": "<destination>"}


def ledger_request(
    options: ReadOptions, known: Collection[str], *, timed: bool, binding: bool, as_goods: bool
) -> Request:
    """What to read from a ledger. The `known` ids are those of the command's other tables."""
    listed = set().union(*chosen_words(options))
    figure = partial(Role, holds=Holds.FIGURE, lenient=True, signed=True)
    place = partial(Role, holds=Holds.TEXT, lenient=True)
    is_told = bool(listed or options.site)
    roles = [
        replace(kinds.ARTICLE, weigh=evidence.article(known, repeats=True)),
        Role("date", Holds.TEXT, lenient=not timed, weigh=_date, otherwise="no date is read"),
        Role("time", Holds.TEXT, lenient=not timed),
        Role("date_out", Holds.TEXT, lenient=True, weigh=_date_out),
        Role("direction", Holds.TEXT, weigh=partial(_direction, listed, bool(options.site))),
        figure("quantity", weigh=_quantity, otherwise="each line counts as one unit"),
        *(figure(way, weigh=partial(_one_way, way)) for way in ("in", "out")),
        *(
            place(end, weigh=partial(_place, end, options), noun=way.strip("<>"))
            for end, way in PLACES.items()
        ),
        kinds.LOT,
        kinds.lenient(kinds.PER_SLOT),
        *[kinds.WEIGHT, kinds.UNIT] * as_goods,
    ]
    needs = [("id", "time"), ("id", "date")] if timed else [("id",)]
    elsewhere = ("weight", "unit", "per_slot")  # which an item master may have instead
    request = kinds.request("orders", roles, needs, options, binding=binding, elsewhere=elsewhere)
    if is_told or "quantity" in request.columns or request.columns.get("direction"):
        # The user has said how these are given, so no pair of columns overrules that.
        paired = {way: figure(way, weigh=lambda *_: IMPOSSIBLE) for way in ("in", "out")}
        request = replace(request, roles={**request.roles, **paired})
    named = within(options.site) if options.site else one_of(listed)
    return replace(request, names_a_cell=cache(named) if is_told else None)


def direction_in(key: str, *classes: str) -> str:
    """The direction that a header such as `Qty in` names beside a word of some classes, if any."""
    cuts = [(key[:at], key[at:]) for at in range(len(key))]
    rests = [
        a for a, b in [*cuts, *(cut[::-1] for cut in cuts)] if words().get(b, set()) & {*classes}
    ]
    return next(filter(None, (direction_of(word) for word in rests if len(word) > 1)), "")


def direction_of_a_count(key: str) -> str:
    """The direction that a header such as `Out` or `Qty in` names, if any."""
    return (direction_of(key) if len(key) > 1 else "") or direction_in(key, "quantity")


def _date(column: Sample, said: float, settled: Settled) -> float:
    """Under any header, unless it speaks of expiry or the column of times has the dates."""
    if "date_out" in settled:
        return OVERRULING if _way_of_a_date(column) == "in" else said or IMPOSSIBLE
    times = settled["time"].kinds if "time" in settled else []
    is_needed = all(":" in cell and not looks_like_a_date(cell) for cell in times)
    if said or not (is_needed and column.holds_dates):
        return said or IMPOSSIBLE
    return IMPOSSIBLE if phrase("<expiry>").search(column.label.key) else TELLING


def _date_out(column: Sample, _: float, settled: Settled) -> float:
    """Where each line is a unit's stay, or receipts and issues each have a date of their own."""
    ways = sorted(filter(None, map(_way_of_a_date, column.table)))
    is_stated = any(
        own.label.role == "direction" or evidence.holds_directions(own) for own in column.table
    )
    # An order is received and shipped too.
    is_an_order = any(phrase("<of_an_order>").search(own.label.key) for own in column.table)
    fits = ways == ["in", "out"] and _way_of_a_date(column) == "out"
    return OVERRULING + 1 if fits and not (is_stated or is_an_order) else IMPOSSIBLE


def _way_of_a_date(column: Sample) -> str:
    is_dated = column.holds_times or not column.kinds
    return direction_in(column.label.key, "date", "time") if is_dated else ""


def _direction(
    listed: set[str], has_site: bool, column: Sample, said: float, settled: Settled
) -> float:
    """Under any header, if its cells are known words, or those that the user listed."""
    if {"in", "out"} & {*settled} or (has_site and not said):
        return IMPOSSIBLE
    if said:
        return said
    if listed and len(column.kinds) <= 100:
        found = sum(any(map(one_of([word]), column.kinds)) for word in listed)
        return min(CLEAR * found, KNOWN + CLEAR) if found else IMPOSSIBLE
    return TELLING if evidence.holds_directions(column) else IMPOSSIBLE


def _quantity(column: Sample, said: float, settled: Settled) -> float:
    """A list of outbound lines may head it `Shipped` or the like."""
    if {"in", "out"} & {*settled}:
        return IMPOSSIBLE
    is_issued = _way_of(column) == "out" and column.kinds and all(map(str.isdecimal, column.kinds))
    if is_issued and not said and "direction" not in settled:
        return ENOUGH
    if column.label.role == "turnover" and column.numbers:  # as `Demand` or `Picks` on each line
        return 0.0
    return evidence.count(column, said, settled)


def _one_way(way: str, column: Sample, said: float, settled: Settled) -> float:
    """One of a pair of columns, for what came in and what went out."""
    pair = [own for own in column.table if _way_of(own) in ("in", "out")]
    if _way_of(column) != way or sorted(map(_way_of, pair)) != ["in", "out"]:
        return IMPOSSIBLE
    # Beside a quantity or a direction, columns such as "Purchase" and "Sale" may be prices.
    rivals = {own for own in column.table if own.label.role in ("quantity", "direction")}
    one, other = ([bool(cell.strip(" 0.,-")) for cell in own.cells] for own in pair)
    take_turns = 2 * sum(a != b for a, b in zip(one, other, strict=True)) > len(one)
    return OVERRULING if rivals <= {*pair} or take_turns else IMPOSSIBLE


def _way_of(column: Sample) -> str:
    return direction_of_a_count(column.label.key) if column.numbers or not column.kinds else ""


def _place(end: str, options: ReadOptions, column: Sample, _: float, settled: Settled) -> float:
    """With `--site`: a move's origin or its destination, by its header or by holding that site."""
    if not options.site:
        return IMPOSSIBLE
    said = [own for own, way in PLACES.items() if phrase(way).fullmatch(column.label.key)]
    if said and said[-1] != end:
        return IMPOSSIBLE
    holds_it = any(map(within(options.site), column.kinds))
    return KNOWN * bool(said) + (CLEAR + 0.5) * holds_it or IMPOSSIBLE
