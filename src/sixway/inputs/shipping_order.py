"""Signs that the lots of a stock would leave in another order than its dates ask for."""

from bisect import insort
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, pairwise
from operator import attrgetter
from typing import TypeVar

from sixway.inputs.options import ReadOptions
from sixway.inventory.lots import Lot, age_among, earliest_dates
from sixway.model.goods import Goods, LotName, Stock, Tag
from sixway.tables.questions import Answer, Question
from sixway.wording import quoted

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
            whose = f"lot {quoted(lot)} of {quoted(id)}" if lot else f"{quoted(id)}, without lots,"
            yield Question(
                name,
                f"{whose} has units dated {min(dates)} and {max(dates)}",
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


def _in_order(tags: Mapping[LotName, list[Tag]]) -> Iterable[list[Lot]]:
    """Each article's lots, the oldest first."""
    lots = defaultdict[str, list[Lot]](list)
    for number, ((id, name), own) in enumerate(tags.items()):
        dates = earliest_dates(own)
        lot = Lot(id, name, age_among(lots[id], dates, number, by_expiry=False), 0, dates)
        insort(lots[id], lot, key=attrgetter("age"))
    return lots.values()
