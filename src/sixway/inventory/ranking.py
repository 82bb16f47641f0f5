"""The policy `forecast`: the sooner a unit will leave, the nearer its lane.

This is duration-of-stay storage. A unit leaves the near lanes to the share of the stock that is
faster, even while they are empty, since such goods will come again.
"""

from dataclasses import dataclass
from math import ceil
from typing import NamedTuple

import numpy as np

from sixway.inventory.arrival import Arrival
from sixway.inventory.forecast import Forecast
from sixway.inventory.history import History
from sixway.inventory.policies import nearest_lane

MOST_LANES = 4096
"""Of more choices than this, a new unit weighs an even sample, so that its time stays bounded."""


class Mix(NamedTuple):
    """The lane that was chosen for a unit, and why. The fields mean the same as in an Outlook."""

    faster: float
    aim: int
    lane: int


@dataclass(frozen=True)
class Mixing:
    """Weighs the risk of standing in another unit's way against travel, all in seconds."""

    prior: float = 1.0
    """Units that are added to an article's counts, so that a few chance moves weigh little."""
    power: float = 2.0
    """The power to which turnovers are raised to estimate which unit is wanted first.

    For purely random stays 1 would be exact. The default is a tuned value."""
    off_aim: float = 0.5
    """What it costs for a lane to be a second nearer or further than suits the unit's rank."""
    trip: float = 1.5
    """What a second of carrying a unit out of the way costs. The shuttle has to come back, too."""

    def choose(self, arrival: Arrival, history: History, margin: float) -> Mix:
        """The lane of least cost. Units with `margin` times its turnover count as faster."""
        store, lanes, choices = arrival.store, arrival.lanes, arrival.choices
        lot = store.lot(arrival.id, arrival.lot)
        if not arrival.source and (step := ceil(len(choices) / MOST_LANES)) > 1:
            choices = choices[store.units % step :: step]
        stock, turnover = history.by_store(store, self.prior)
        faster = np.einsum("i,i", stock, (turnover > margin * turnover[lot.article]).astype(float))
        aim = min(int(lanes.slots_up_to.searchsorted(faster, "right")), len(lanes) - 1)

        # The unit is in the way if one of another lot behind it is wanted first.
        urgency = turnover**self.power
        behind, own = store.sums(urgency, choices), urgency[lot.article]
        for lane in lot.with_room:
            if (at := choices.searchsorted(lane)) < len(choices) and choices[at] == lane:
                behind[at] -= lot.by_lane[lane] * own
        handling = lanes.rack.handling
        relocation = handling.load + handling.unload + 2 * lanes.mean_travel
        cost = relocation * behind / (behind + own)
        cost += self.off_aim * np.abs(lanes.travel[choices] - lanes.travel[aim])
        if arrival.source:
            cost += self.trip * arrival.trips
        return Mix(float(faster) / max(1, history.stock), aim, int(choices[cost.argmin()]))


@dataclass(frozen=True)
class Ranking:
    """How a unit's rank among the stock becomes a place in the rack."""

    margin: float = 1.1
    """Only units with this many times its turnover count as faster, so that ties stay near."""
    slack: float = 1.2
    """How many near slots are left to the faster units, for each slot that they take now."""
    enough: float = 0.25
    """The stock turns of history from which the forecast is trusted in full."""
    depth: float = 7.0
    """The seconds off its aim that a unit goes for a lane that suits its lot, and not the worst."""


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
    lane: int
    """The lane that it gets."""


class ByForecast:
    """Opens the empty lane whose travel time is closest to that of the unit's rank.

    Where lanes differ in depth, it also weighs how well each suits the lot.
    """

    def __init__(
        self,
        forecast: Forecast = Forecast(),
        ranking: Ranking = Ranking(),
        mixing: Mixing = Mixing(),
    ) -> None:
        self.forecast, self.ranking, self.mixing = forecast, ranking, mixing
        self.history = History(forecast.half_life)

    def __call__(self, arrival: Arrival) -> int:
        return self.outlook(arrival).lane

    def outlook(self, arrival: Arrival) -> Outlook:
        """Rank the unit among the stock, and choose its lane by that."""
        history = self.history
        history.catch_up(arrival)
        article, turns = history.of(arrival.id), history.turns
        is_known = bool(history.stock and turns)
        trust = min(1.0, turns / self.ranking.enough) if is_known else float(turns > 0)
        mixes = (
            arrival.source or arrival.store.held[arrival.choices[:64]].any() or arrival.held.any()
        )
        if mixes and history.tells_the_stock_apart:
            faster, aim, lane = self.mixing.choose(arrival, history, self.ranking.margin)
        elif mixes:
            faster, aim, lane = 0.0, 0, nearest_lane(arrival)
        else:
            faster, aim = self._rank(arrival, trust) if is_known else (0.0, 0)
            choose = self._best_suited if arrival.lanes.differ_in_depth else _closest
            lane = choose(arrival, aim)
        demand = float(article.demand) / (history.mean_stock * turns) if is_known else 0.0
        is_new = not is_known or bool(article.present < 0.1 * turns)
        return Outlook(int(article.stock), demand, is_new, faster, trust, aim, lane)

    def _best_suited(self, arrival: Arrival, aim: int) -> int:
        """A choice near the aim whose depth is near the number of units that are to come.

        A small lot wastes a deep lane, and a large one uses up the shallow lanes that others need.
        """
        lanes, choices, coming = arrival.lanes, arrival.choices, arrival.remaining
        if not arrival.lot or arrival.size == 1:  # more may come than is known
            coming = max(coming, arrival.store.lot(arrival.id, arrival.lot).count)
        size, deepest = lanes.size[choices], len(lanes.by_depth)
        misfit = np.abs(size - min(coming, deepest)) / deepest
        cost = np.abs(lanes.travel[choices] - lanes.travel[aim]) + self.ranking.depth * misfit
        return int(choices[cost.argmin()])

    def _rank(self, arrival: Arrival, trust: float) -> tuple[float, int]:
        """The share of the stock that is faster, and the first lane that it does not need."""
        history, forecast, lanes = self.history, self.forecast, arrival.lanes
        turnover = forecast.arriving(history, arrival.id, arrival.size)
        faster = forecast.in_stock(history).faster_than(self.ranking.margin * turnover)
        share = faster / history.stock
        # Part-filled lanes count whole, and the stock counts as it usually is.
        needed = self.ranking.slack * arrival.store.open_slots * history.mean_stock / history.stock
        aim = lanes.slots_up_to.searchsorted(int(trust * share * needed), "right")
        return share, min(int(aim), len(lanes) - 1)


def _closest(arrival: Arrival, aim: int) -> int:
    """The choice whose travel time is closest to the aim's; the nearer of two."""
    choices, travel = arrival.choices, arrival.lanes.travel
    beyond = int(choices.searchsorted(aim))
    either = choices[max(0, beyond - 1) : beyond + 1].tolist()
    return int(min(either, key=lambda lane: abs(travel[lane] - travel[aim])))
