"""The Lagrangian relaxation: linear lower bounds on f3 and f4 leave an assignment problem."""

import copy
from typing import Self

import numpy as np

from sixway.base.arrays import Cells, Floats
from sixway.base.jit import kernel
from sixway.model.objectives import Tables, centre, tally
from sixway.model.score import Scales
from sixway.solvers.certified.annealing import Landscape
from sixway.solvers.certified.assignment import Assignment
from sixway.solvers.certified.bundle import Domain, maximise
from sixway.solvers.certified.dense import NO_COSTS, DenseAssignment, OwnCosts
from sixway.solvers.certified.groups import Groups
from sixway.solvers.certified.stop import Stop

AGGREGATED_GOODS = 600
"""From three times this many goods, multipliers are first sought on an aggregate of this size."""
SECONDS_A_STEP = 2e-9
"""The first assignment takes about goods × groups² such steps. Only a time limit asks for this."""


class SlotRelaxation:
    """Multipliers u by level and v by aisle, and the assignment that is optimal under them."""

    def __init__(
        self,
        tables: Tables,
        scales: Scales,
        weights: Floats,
        resolution: int,
        own: OwnCosts = NO_COSTS,
    ) -> None:
        """Slots are joined into groups so that the goods fill about `resolution` of them."""
        self.tables, self.scales, self.own = tables, scales, own
        self.coefficients = c = scales.coefficients(weights)
        a, b = c[0] * tables.turnover, c[1] * tables.weight
        self.assignment: Assignment | DenseAssignment
        if len(own.costs):
            self.assignment = DenseAssignment(tables, a, b, own)
        else:
            groups = Groups.of(tables, max(1, len(tables.weight) // resolution))
            self.assignment = Assignment(tables, groups, a, b)
        self._sizes = len(tables.stock_by_level), len(tables.stock_by_aisle)
        # u and v, stretched so that each lies in a unit ball.
        self._stretch = np.sqrt(self._sizes).repeat(self._sizes)
        self._y = np.zeros(sum(self._sizes))
        self._penalty = np.zeros(len(tables.time))
        self._values: Floats | None = None
        self._first_seconds = SECONDS_A_STEP * len(a) * min(resolution, len(a)) ** 2
        self.aggregated: SlotRelaxation | None = None
        if (factor := len(tables.weight) // AGGREGATED_GOODS) >= 3 and not len(own.costs):
            self.aggregated = SlotRelaxation(aggregate(tables, factor), scales, weights, resolution)

    def restart(self, weight_of_f3: float, rates: Floats) -> Self:
        """A relaxation that starts from this one's assignment, as near to `rates` as it may."""
        twin = copy.copy(self)
        twin.assignment, twin.coefficients = self.assignment.copy(), self.coefficients.copy()
        twin.coefficients[2] = self.scales.coefficients(weight_of_f3)[2]
        twin._y = rates / np.where(twin._per_load > 0, twin._per_load, np.inf)
        twin._y[: self._sizes[0]] /= max(1.0, np.sqrt(np.sum(twin._y[: self._sizes[0]] ** 2)))
        twin.aggregated = self.aggregated and self.aggregated.restart(weight_of_f3, rates)
        return twin

    @property
    def rates(self) -> Floats:
        """The penalty for a unit of load, by level and then by aisle."""
        return self._y * self._per_load

    @property
    def _per_load(self) -> Floats:
        """By multiplier, the score that a unit of load costs when the multiplier is 1."""
        return self.coefficients[2:].repeat(self._sizes) / self._stretch

    @property
    def own_costs(self) -> float:
        """How much of the score the goods' own costs, such as f1 and f2, can change."""
        return float((self.coefficients * self.scales.scale)[:2].sum()) + self.own.weight

    @property
    def multipliers(self) -> tuple[Floats, Floats]:
        """u and v."""
        u, v = np.split(self._y / self._stretch, self._sizes[:1])
        return u, v

    def tighten(self, steps: int, tolerance: float, stop: Stop = Stop()) -> None:
        """Raise the bound with at most `steps` assignments, or to within the share `tolerance`."""
        tables, per_load, (c1, c2, c3, _) = self.tables, self._per_load, self.coefficients
        stock_cost = c1 * tables.stock_f1 + c2 * tables.stock_f2

        def oracle(y: Floats) -> tuple[float, Floats]:
            self._penalty = _penalties(tables, y * per_load)
            cost, cells = self.assignment.solve(self._penalty, stop)
            return stock_cost + cost, per_load * _deviations(tables, cells)

        stride = self._stride(per_load)
        if self.aggregated:  # its multipliers are a good start, so fewer and shorter steps follow
            self.aggregated.tighten(3 * steps, tolerance, stop)
            self._y, steps, stride = self.aggregated._y, max(1, steps // 5), stride / 20
            if stop.seconds_left < self._first_seconds:
                self._estimate(self.aggregated, stop)
                return
        domain = Domain(self._sizes[0], c3 * self.scales.minimum[2], stride)
        self._y = maximise(oracle, domain, self._y, steps, tolerance, stop)
        oracle(self._y)

    def _estimate(self, aggregated: "SlotRelaxation", stop: Stop) -> None:
        """Without time to solve, let each good choose in turn under the aggregate's prices."""
        stop.cut_short, self._penalty = True, _penalties(self.tables, self.rates)
        assert isinstance(self.assignment, Assignment)
        assert isinstance(aggregated.assignment, Assignment)
        factor = len(self.tables.weight) // AGGREGATED_GOODS
        self._values = aggregated.assignment.marginal_values(self.assignment) / factor
        (at_once := Stop()).set()
        self.assignment.solve(np.maximum(self._values, self._penalty), at_once)

    def dual_prices(self) -> Floats:
        """By cell number: a used slot's dual price; for a free one, minus its reduced cost."""
        values = self.assignment.marginal_values() if self._values is None else self._values
        return values - self._penalty

    def landscape(self, plan: Cells) -> Landscape:
        """Where to look for better plans: at slots that are nearly as well used as left free."""
        tables, margin = self.tables, np.abs(self.dual_prices())
        goods = np.argsort(margin[plan], kind="stable")
        slots = tables.slots[np.argsort(margin[tables.slots], kind="stable")]
        border = 2 * int(np.prod(self._sizes))  # a lift serves each level to both sides
        return Landscape(tables, self.coefficients, self._penalty, goods, slots, border, self.own)

    def _stride(self, per_load: Floats) -> Floats:
        """The bundle method's first step size for each multiplier.

        It is a guess: penalties as large as the goods' own costs would move all the goods.
        """
        tables, scales = self.tables, self.scales
        own_costs = max(self.own_costs, 1e-6 * (self.coefficients * scales.scale).sum())
        loads = [tables.level_load[tables.slots].mean(), tables.aisle_load[tables.slots].mean()]
        swing = per_load * np.repeat(loads, self._sizes) * len(tables.weight)
        # Far smaller penalties move a good to the next level, or slow goods to another aisle.
        caution = np.repeat([1 / self._sizes[0] ** 2, 0.005], self._sizes)
        stride: Floats = caution * own_costs / np.where(swing > 0, swing, np.inf) ** 2
        return stride


@kernel
def _penalties(tables: Tables, rates: Floats) -> Floats:
    """By cell number, what its load costs at the rates of the levels and then of the aisles."""
    penalty, levels = np.zeros(len(tables.time)), len(tables.stock_by_level)
    for cell in tables.slots:
        penalty[cell] = rates[tables.level[cell]] * tables.level_load[cell]
        penalty[cell] += rates[levels + tables.aisle[cell]] * tables.aisle_load[cell]
    return penalty


@kernel
def _deviations(tables: Tables, cells: Cells) -> Floats:
    """Each level's load less their mean, then each aisle's."""
    levels = len(tables.stock_by_level)
    loads = np.empty(levels + len(tables.stock_by_aisle))
    by_level, by_aisle = loads[:levels], loads[levels:]
    tally(tables, cells, by_level, by_aisle)
    centre(by_level)
    centre(by_aisle)
    return loads


def aggregate(tables: Tables, factor: int) -> Tables:
    """A problem with one good and one slot for every `factor`, each counting `factor` times.

    Its objectives are near those of the full problem, so multipliers carry over unchanged.
    """
    count = len(tables.weight) // factor
    # Goods that are alike become neighbours: strips of similar weight, each sorted by turnover.
    strip = tables.weight.argsort(kind="stable").argsort() // (factor * int(np.sqrt(count)))
    alike = np.lexsort((tables.turnover, strip))[: count * factor].reshape(count, factor)

    slots = tables.slots
    by_lane = slots[np.lexsort((tables.time[slots], tables.aisle[slots], tables.level[slots]))]
    # One slot is kept of each run of `factor`. The golden ratio varies its place in the run, so
    # that the lanes do not all keep the same depths.
    runs = np.arange(len(slots) // factor)
    place = (runs * (np.sqrt(5) - 1) / 2 % 1 * factor).astype(np.int64)
    return tables._replace(
        weight=tables.weight[alike].sum(axis=1),
        turnover=tables.turnover[alike].mean(axis=1),
        slots=np.sort(by_lane[runs * factor + place]),
        time=tables.time * factor,
        level_load=tables.level_load * factor,
        aisle_load=tables.aisle_load * factor,
    )
