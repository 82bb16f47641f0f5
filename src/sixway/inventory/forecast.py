"""Forecasting how long units will stay, as a turnover: the inverse of that stay."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Floats
from sixway.inventory.history import Articles, History


class StockForecast(NamedTuple):
    """The forecast for the stock, with an entry for each article.

    The unit that leaves after n others of its article has the turnover pace ÷ (first + n).
    """

    units: Floats
    pace: Floats
    first: Floats

    def faster_than(self, turnover: float) -> int:
        """How many units have a higher turnover."""
        faster = np.ceil(self.pace / turnover - self.first)
        return int(np.minimum(np.maximum(faster, 0), self.units).sum())

    def turnovers(self) -> Floats:
        """The turnover of every unit."""
        units = self.units.astype(np.int64)
        before = np.arange(units.sum()) - (units.cumsum() - units).repeat(units)
        turnovers: Floats = self.pace.repeat(units) / (self.first.repeat(units) + before)
        return turnovers


@dataclass(frozen=True)
class Forecast:
    """A unit's turnover is its article's pace ÷ the units that must leave before it.

    The pace joins two signs of how fast an article goes: its demand while it was in stock, and the
    size of its delivery, since what is made or bought in bulk is wanted in bulk. Units are only
    ever ranked, so a common factor would change nothing. docs/policies.md has the formula.
    """

    half_life: float = 1.0
    """In stock turns."""
    power: float = 0.6
    """At 0.5, the pace is the geometric mean of the demand and the delivery, each per turn."""
    prior: float = 0.03
    """The share of the mean article's stock that is added to the demand and to the delivery.

    It keeps a few chance moves from deciding the pace of an article with little history."""
    cushion: float = 0.1
    """The share of that stock that is added to the units ahead, since demand comes in lumps."""
    presence: float = 0.25
    """Turns that are added to the time in stock, so that a new article's pace stays finite."""

    def arriving(self, history: History, id: str, delivery: int, later: float = 0) -> float:
        """The turnover of a delivery's next unit, or of the one `later` units after it."""
        article = history.of(id)
        ahead = article.stock + later + _pseudo_count(history, self.cushion)
        return float(self._pace(history, article, delivery) / ahead)

    def in_stock(self, history: History) -> StockForecast:
        """The turnovers of the units in stock.

        Each is taken over the unit's whole stay and not over what is left of it, so that it can be
        compared with that of an arriving unit.
        """
        articles = history.in_stock()
        usual = history.stock / max(1, history.articles) / 2
        delivery = np.where(articles.last_delivery, articles.last_delivery, usual)
        first = articles.gone + _pseudo_count(history, self.cushion)
        return StockForecast(articles.stock, self._pace(history, articles, delivery), first)

    def _pace(self, history: History, articles: Articles, delivery: Floats | int) -> Floats:
        prior, turns = _pseudo_count(history, self.prior), articles.present + self.presence
        pace: Floats = ((articles.demand + prior) * (delivery + prior) / turns**2) ** self.power
        return pace


def _pseudo_count(history: History, share: float) -> float:
    """The units to add to a count: one, plus a `share` of the mean article's stock."""
    return 1 + share * history.stock / max(1, history.articles)
