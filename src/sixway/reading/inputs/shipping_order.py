"""Signs that the units of a stock would leave in another order than their dates ask for."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import TypeVar

from sixway.base.questions import Answer, Question, Stake
from sixway.base.wording import quoted
from sixway.model.goods import Goods, LotName, Stock
from sixway.reading.inputs.dates import as_written
from sixway.reading.inputs.options import ReadOptions

Units = TypeVar("Units", Goods, Stock)


def with_dates_as_lots(units: Units, options: ReadOptions) -> Units:
    """A unit that has no lot takes its expiry date as one, so that it can leave in its turn."""
    if not (options.by_expiry and units.tags and any(tag.expiry for tag in units.tags)):
        return units
    pairs = zip(units.names, units.tags, strict=True)
    return replace(
        units, lots=tuple(lot or (id and as_written(tag.expiry)) for (id, lot), tag in pairs)
    )


def doubts_on_order(stock: Stock, delivery: Goods, options: ReadOptions) -> Iterator[Question]:
    """Questions on expiry dates that were asked for and are missing, and on the order in a lot."""
    brings_a_new_lot = bool({*delivery.names} - {*stock.names})
    for name, kind, tags, needs_them, assumed in (
        ("the stock", "stock", stock.tags, len(stock) > 0, "the oldest lot leaves first"),
        ("the delivery", "goods", delivery.tags, brings_a_new_lot, "its new lots will leave last"),
    ):
        if options.lots == "expiry" and needs_them and not any(tag.expiry for tag in tags or ()):
            seen = f"--lots expiry is given, but {name} has no expiry dates"
            advice = f'otherwise name their column with --column {kind}.expiry="HEADER"'
            answer = Answer("the oldest lot is to leave first", (("lots", "oldest"),))
            question = Question(name, seen, assumed, (answer,), advice=advice)
            yield question.at(Stake.LEAVING if kind == "stock" else Stake.MOVING)

    dates = defaultdict[LotName, set[str]](set)
    for units in (stock, delivery):
        for (id, lot), tag in zip(units.names, units.tags or (), strict=False):
            dates[id, lot].update(filter(None, [tag.expiry or ("" if lot else tag.received[:10])]))
    for (id, lot), own in dates.items():
        if id and len(own) > 1 and (lot or options.lots != "oldest"):
            assumed = "they count as one lot, so the newest unit of a lane leaves first"
            advice = "give each date a lot of its own to keep them apart"
            seen = several_dates(id, lot, own)
            yield Question("the stock", seen, assumed, advice=advice, stake=Stake.NOTHING)
            return


def several_dates(id: str, lot: str, dates: Collection[str]) -> str:
    """In words, that a lot has units with different dates."""
    whose = f"lot {quoted(lot)} of {quoted(id)}" if lot else f"{quoted(id)}, without lots,"
    return f"{whose} has units dated {min(dates)} and {max(dates)}"
