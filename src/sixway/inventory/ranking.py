"""The policy `forecast`: the sooner a unit will leave, the nearer its lane.

This is duration-of-stay storage. A unit leaves the near lanes to the share of the stock that is
faster, even while they are empty, since such goods will come again.
"""

from dataclasses import dataclass
from typing import NamedTuple

from sixway.inventory.arrival import Arrival
from sixway.inventory.forecast import Forecast
from sixway.inventory.history import History


@dataclass(frozen=True)
class Ranking:
    """How a unit's rank among the stock becomes a place in the rack."""

    margin: float = 1.1
    """Only units with this many times its turnover count as faster, so that ties stay near."""
    slack: float = 1.2
    """The slots to leave for each one that the faster units take."""
    enough: float = 0.25
    """The stock turns of history from which the forecast is trusted in full."""


class Outlook(NamedTuple):
    """What the policy makes of an arriving unit."""

    ahead: int
    """The units of its article that are in stock."""
    demand: float
    """Its article's share of the recent issues."""
    is_new: bool
    """Whether its article has hardly been in stock lately."""
    faster: float
    """The share of the stock that is forecast to stay clearly shorter."""
    trust: float
    """From 0 without any history to 1 with enough. The aim is shortened by this factor."""
    aim: int
    """The lane that would suit it, whether that is empty or not."""

    def closest_lane(self, arrival: Arrival) -> int:
        """The empty lane whose travel time is closest to the aim's; the nearer of two."""
        choices, travel = arrival.choices, arrival.lanes.travel
        beyond = int(choices.searchsorted(self.aim))
        either = choices[max(0, beyond - 1) : beyond + 1].tolist()
        return int(min(either, key=lambda lane: abs(travel[lane] - travel[self.aim])))


class ByForecast:
    """Opens the empty lane whose travel time is closest to that of the unit's rank."""

    def __init__(self, forecast: Forecast = Forecast(), ranking: Ranking = Ranking()) -> None:
        self.forecast, self.ranking, self.history = forecast, ranking, History(forecast.half_life)

    def __call__(self, arrival: Arrival) -> int:
        return self.outlook(arrival).closest_lane(arrival)

    def outlook(self, arrival: Arrival) -> Outlook:
        """Rank the unit among the stock, and find the lane that has this rank."""
        history, forecast, lanes = self.history, self.forecast, arrival.lanes
        history.catch_up(arrival)
        article = history.of(arrival.id)
        if not (history.stock and history.turns):
            return Outlook(int(article.stock), 0.0, True, 0.0, float(history.turns > 0), 0)

        turnover = forecast.arriving(history, arrival.id, arrival.size)
        faster = forecast.in_stock(history).faster_than(self.ranking.margin * turnover)
        share, trust = faster / history.stock, min(1.0, history.turns / self.ranking.enough)
        # Part-filled lanes count whole, and the stock counts as it usually is.
        needed = self.ranking.slack * arrival.store.open_slots * history.mean_stock / history.stock
        aim = lanes.slots_up_to.searchsorted(int(trust * share * needed), "right")
        demand = float(article.demand) / (history.mean_stock * history.turns)
        is_new = bool(article.present < 0.1 * history.turns)
        return Outlook(
            int(article.stock), demand, is_new, share, trust, min(int(aim), len(lanes) - 1)
        )
