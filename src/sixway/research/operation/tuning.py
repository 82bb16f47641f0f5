"""The search that chose the policies' parameters. It sees the first days of the orders only.

`abc` and `forecast` get the same method, the same number of runs and the same measure.
"""

from collections.abc import Iterator
from dataclasses import replace

from sixway.inventory.arrival import Policy
from sixway.inventory.forecast import Forecast
from sixway.inventory.policies import ClassBased, Zoning
from sixway.inventory.ranking import ByForecast, Ranking
from sixway.model.layout import Layout
from sixway.research.operation.config import Operation
from sixway.research.operation.replays import workload_of
from sixway.research.study.climbing import Candidates, Choice, climb
from sixway.warehouse.simulation.booking import book
from sixway.warehouse.simulation.workload import DAY, Workload

# The search starts from each parameter's first value, which is the best found so far.
ABC: Candidates = {
    "slack": (1.45, 1.0, 1.2, 1.3, 1.6),
    "half_life": (0.15, 0.02, 0.05, 0.1, 0.3, 0.6),
    "a": (0.1, 0.03, 0.06, 0.15, 0.2),
    "b": (0.4, 0.2, 0.3, 0.5, 0.6),
    "prior": (10, 1, 3, 30, 100),
}
FORECAST: Candidates = {
    "slack": (1.2, 1.0, 1.1, 1.4),
    "margin": (1.1, 1.05, 1.2, 1.4),
    "half_life": (1.0, 0.25, 0.5, 2.0),
    "power": (0.6, 0.4, 0.5, 0.8),
    "prior": (0.03, 0.01, 0.1, 0.3),
    "cushion": (0.1, 0.03, 0.3, 1.0),
    "presence": (0.25, 0.1, 0.5, 1.0),
}


def class_based(point: Choice) -> Policy:
    """`abc` at a point of its grid."""
    others = dict(point)
    return ClassBased(Zoning((others.pop("a"), others.pop("b")), **others))


def by_forecast(point: Choice) -> Policy:
    """`forecast` at a point of its grid."""
    others = dict(point)
    ranking = Ranking(margin=others.pop("margin"), slack=others.pop("slack"))
    return ByForecast(Forecast(**others), ranking)


TUNED = {"abc": (class_based, ABC), "forecast": (by_forecast, FORECAST)}


def tune(name: str, workload: Workload, days: float) -> Iterator[tuple[Choice, float]]:
    """Each point that is tried, with its mean travel time in the second half of `days`."""
    make, grid = TUNED[name]
    end, time = workload.after(days), Layout.of(workload.rack).travel_times()
    first_days = replace(workload, orders=[order for order in workload.orders if order.time < end])

    def travel(point: Choice) -> float:
        moves = book(first_days, make(point), seed=1).moves
        return float(time[[m.slot for m in moves if m.ordered >= end - days * DAY / 2]].mean())

    return ((point, -quality) for point, quality in climb(grid, lambda point: -travel(point)))


def policy_trials(name: str) -> Iterator[list[object]]:
    """A header, and a row for each trial on WEPAStacks, which `make operation` has unpacked."""
    settings = Operation()
    yield [*TUNED[name][1], "travel"]
    for point, travel in tune(name, workload_of(settings), settings.warm_up):
        yield [*point.values(), f"{travel:.3f}"]
