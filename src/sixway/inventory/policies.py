"""The rules that warehouses use: random, nearest-lane and class-based (ABC) storage."""

from dataclasses import dataclass

import numpy as np

from sixway.base.arrays import Floats
from sixway.inventory.arrival import Arrival
from sixway.inventory.history import Articles, History
from sixway.inventory.lanes import Lanes

REVIEW = 0.02
"""Classes and zones are drawn anew after moves that amount to this share of the stock."""


def random_lane(arrival: Arrival) -> int:
    """Any lane that the unit may take."""
    return int(arrival.choices[arrival.rng.integers(len(arrival.choices))])


def nearest_lane(arrival: Arrival) -> int:
    """The empty lane of least travel time; or with mixed lanes and none, the nearest with room."""
    return _nearest_from(arrival, 0)


def _nearest_from(arrival: Arrival, first: int) -> int:
    """The nearest choice from the lane `first` outwards, or else the furthest one before that.

    A new unit takes an empty lane while there is one. A unit that is being relocated may take any
    choice, and "nearest" then means the shortest trip from its slot.
    """
    usable = np.flatnonzero(arrival.held == 0)
    if arrival.source or not len(usable):
        usable = np.arange(len(arrival.choices))
    usable = usable[min(arrival.choices[usable].searchsorted(first), len(usable) - 1) :]
    return int(arrival.choices[usable[arrival.trips[usable].argmin() if arrival.source else 0]])


@dataclass(frozen=True)
class Zoning:
    """The parameters of class-based storage. `operation/tuning.py` searches for them."""

    shares: tuple[float, ...] = (0.1, 0.4)
    """The shares of the stock, fastest first, at which classes A and B end."""
    slack: float = 1.45
    """A zone has this many times as many slots as the lanes that its class's stock takes."""
    half_life: float = 0.15
    """In stock turns."""
    prior: float = 10.0
    """Units that are added to an article's counts, so that a few chance moves weigh little."""


class ClassBased:
    """The nearest lane in the zone of the article's class; from a full zone, the next one out."""

    def __init__(self, zoning: Zoning = Zoning()) -> None:
        self.zoning, self.history = zoning, History(zoning.half_life, own_moves_exact=True)
        self._next_review = 0.0
        self._lanes: Lanes | None = None
        self._least_turnover = np.zeros(0)
        self._first_lane = np.zeros(1, np.int64)

    def __call__(self, arrival: Arrival) -> int:
        self.history.catch_up(arrival)
        # A relocation may be taken back, and must then leave no trace.
        is_due = len(arrival.past) >= self._next_review or arrival.lanes is not self._lanes
        if is_due and not arrival.source:
            self._review(arrival)
        turnover = self._turnover(self.history.of(arrival.id))
        first = self._first_lane[np.count_nonzero(turnover < self._least_turnover)]
        return _nearest_from(arrival, first)

    def _turnover(self, articles: Articles) -> Floats:
        # In a small stock, the whole prior would drown the articles' own counts.
        return articles.turnover(min(self.zoning.prior, max(1.0, self.history.stock / 300)))

    def _review(self, arrival: Arrival) -> None:
        """Set the least turnover of each class, and the first lane of each zone."""
        history, shares = self.history, np.array(self.zoning.shares)
        self._next_review, self._lanes = len(arrival.past) + REVIEW * history.stock, arrival.lanes
        if not history.stock:
            return
        articles = history.in_stock()
        turnover = self._turnover(articles)
        order = np.argsort(-turnover, kind="stable")
        stock = articles.stock[order].cumsum()
        self._least_turnover = turnover[order[stock.searchsorted(shares * stock[-1])]]
        ends = shares * self.zoning.slack * arrival.store.open_slots
        self._first_lane = np.append(0, arrival.lanes.slots_up_to.searchsorted(ends, "right"))
