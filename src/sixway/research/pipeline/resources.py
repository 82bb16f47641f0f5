"""The memory and time that a batch asks a cluster for. docs/cluster.md has the measurements."""

import math
from dataclasses import dataclass

from sixway.research.study.peers import solver_named
from sixway.solvers.evolution.parameters import Budget

# Every job needs memory for Python with its kernels, the largest rack and two Snakemake processes.
BASE_MB = 250 + 220 + 2 * 150
# This is time to compile everything, should the node's processor differ from the one that compiled.
BASE_SECONDS = 75
# Another machine may be much slower, but it needs much the same memory.
TIME_MARGIN, MEMORY_MARGIN = 4, 1.25


@dataclass(frozen=True)
class Batch:
    """The size of a job. Each retry asks for twice as much as the attempt before it."""

    algorithm: str
    runs: int
    goods: int
    budget: Budget = Budget()

    @property
    def seconds(self) -> float:
        """What the runs are expected to take on the machine that measured the costs."""
        cost, population = solver_named(self.algorithm).cost, self.budget.population
        plan = (
            cost.seconds_per_plan
            + cost.seconds_per_gene * self.goods
            + cost.seconds_per_pair * population
        )
        rest = cost.seconds_at_200_goods * math.pow(self.goods / 200, cost.growth)
        return self.runs * (plan * population * (self.budget.generations + 1) + rest)

    def minutes(self, attempt: int) -> int:
        """The time limit to ask for."""
        return math.ceil(TIME_MARGIN * (BASE_SECONDS + self.seconds) / 60) << (attempt - 1)

    def mem_mb(self, attempt: int) -> int:
        """The memory to ask for."""
        cost, population = solver_named(self.algorithm).cost, self.budget.population
        per_good = cost.bytes_per_gene * population + cost.bytes_per_good
        run = per_good * self.goods + cost.bytes_per_pair * population**2
        # A record is five plans, a front and a history. Writing them takes a copy.
        record = 2 * (5 * 4 * self.goods + 32 * population + 40 * self.budget.generations)
        megabytes = BASE_MB + (run + self.runs * record) / 2**20
        return math.ceil(MEMORY_MARGIN * megabytes) << (attempt - 1)
