"""Signs that the lots of a stock would leave in another order than its dates ask for."""

from bisect import insort
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from operator import attrgetter
from typing import TypeVar

from sixway.inputs.options import ReadOptions
from sixway.inventory.lots import Lot, Unit, age_among, earliest_dates
from sixway.inventory.refusals import named
from sixway.model.goods import Goods, LotName, Stock, Tag
from sixway.tables.questions import Answer, Question
from sixway.wording import listed, quoted

Units = TypeVar("Units", Goods, Stock)
_BY_EXPIRY = Answer("the first to expire is to leave first", (("lots", "expiry"),))
_AS_IT_IS = Answer("that is right", (("lots", "oldest"),))


def with_dates_as_lots(units: Units, options: ReadOptions) -> Units:
    """With `--lots expiry`, a unit that has no lot takes its expiry date as one."""
    if options.lots != "expiry" or not units.tags:
        return units
    pairs = zip(units.names, units.tags, strict=True)
    return replace(units, lots=tuple(lot or tag.expiry for (_, lot), tag in pairs))


def doubts_on_order(stock: Stock, delivery: Goods, options: ReadOptions) -> Iterator[Question]:
    """Questions on missing dates, on the lots' order, and on the order within a lot."""
    name, is_open = "the stock" + " and the delivery" * bool(delivery.tags), is_unsettled(options)
    if options.lots == "expiry":
        yield from _lack_of_expiry_dates(stock, delivery)
    tags = defaultdict[LotName, list[Tag]](list)
    for units in (stock, delivery):
        for (id, lot), tag in zip(units.names, units.tags or (), strict=False):
            if id and (tag.received or tag.expiry):
                tags[id, lot].append(tag)

    disorders = filter(None, map(against_expiry, _in_order(tags))) if is_open else ()
    for seen in islice(disorders, 1):
        yield Question(name, seen, "the oldest lot leaves first", (_BY_EXPIRY, _AS_IT_IS))
    for (id, lot), own in tags.items():
        dates = {tag.expiry for tag in own} - {""}
        answers = () if lot else (*[_BY_EXPIRY] * bool(dates), _AS_IT_IS)
        dates = dates or {tag.received[:10] for tag in own if not lot}
        if len(dates) > 1 and (lot or is_open):
            yield Question(
                name,
                _several_dates(id, lot, dates),
                "they count as one lot, so the newest unit of a lane leaves first",
                answers,
                advice="give each date a lot of its own to keep them apart",
            )
            return


def _lack_of_expiry_dates(stock: Stock, delivery: Goods) -> Iterator[Question]:
    """A lot that is in stock needs none in the delivery."""
    brings_a_new_lot = bool({*delivery.names} - {*stock.names})
    for name, kind, tags, needs_them, assumed in (
        ("the stock", "stock", stock.tags, len(stock) > 0, "the oldest lot leaves first"),
        ("the delivery", "goods", delivery.tags, brings_a_new_lot, "its new lots will leave last"),
    ):
        if needs_them and not any(tag.expiry for tag in tags or ()):
            seen = f"--lots expiry is given, but {name} has no expiry dates"
            advice = f'name their column with --column {kind}.expiry="HEADER"'
            yield Question(name, seen, assumed, advice=advice)


def is_unsettled(options: ReadOptions) -> bool:
    """Whether the user has not said which lot is to leave first."""
    return "lots" not in options.model_fields_set


def against_expiry(lots: Sequence[Lot]) -> str:
    """In words, a lot that leaves after one that expires later; or nothing."""
    for first, second in pairwise(lot for lot in lots if lot.dates.expiry):
        if second.dates.expiry < first.dates.expiry:
            return (
                f"lot {quoted(second.name)} of {quoted(second.id)} expires on "
                f"{second.dates.expiry}, and the older lot {quoted(first.name)} only on "
                f"{first.dates.expiry}"
            )
    return ""


def among_one_lot(lot: Lot) -> str:
    """In words, that a lot has units with different expiry dates; or nothing."""
    dates = {own.expiry for own in lot.by_dates} - {""}
    return _several_dates(lot.id, lot.name, dates) if len(dates) > 1 else ""


def latest_receipt(stock: Stock) -> str:
    """The latest date of receipt, which is the nearest that a stock list comes to its own date."""
    return max((tag.received for tag in stock.tags or ()), default="")


def past_their_date(units: Iterable[Unit], today: str) -> str:
    """A warning that some units expired before a day that the warehouse has reached; or nothing."""
    expired = [unit for unit in units if "" < unit.tag.expiry[:10] < today[:10]]
    if not expired:
        return ""
    lots = listed(list(dict.fromkeys(named(unit.lot.id, unit.lot.name) for unit in expired)))
    first = min(unit.tag.expiry for unit in expired)
    return f"Expired stock leaves: {lots}, with a date as early as {first}. A hold would stop it."


def _several_dates(id: str, lot: str, dates: Collection[str]) -> str:
    whose = f"lot {quoted(lot)} of {quoted(id)}" if lot else f"{quoted(id)}, without lots,"
    return f"{whose} has units dated {min(dates)} and {max(dates)}"


def _in_order(tags: Mapping[LotName, list[Tag]]) -> Iterable[list[Lot]]:
    """Each article's lots, the oldest first."""
    lots = defaultdict[str, list[Lot]](list)
    for number, ((id, name), own) in enumerate(tags.items()):
        dates = earliest_dates(own)
        lot = Lot(id, name, age_among(lots[id], dates, number, by_expiry=False), 0, dates)
        insort(lots[id], lot, key=attrgetter("age"))
    return lots.values()
