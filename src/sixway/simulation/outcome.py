"""What a simulation gives: the policies' measures side by side, and their logs."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import pandas as pd

from sixway.simulation.replay import TEXTS, Replay
from sixway.simulation.workload import DAY, Workload
from sixway.warehouse.policies import Planning


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """What `simulate` returns: the same orders under each policy.

    Example:
        >>> run = sixway.simulate("examples/orders.csv", "examples/rack.yaml", policies="nearest")
        >>> run.moves["nearest"].direction.iloc[0]
        'in'
    """

    workload: Workload
    replays: Mapping[str, Replay]
    shuttles: int
    warm_up: float
    planning: Planning
    seed: int

    @property
    def since(self) -> float:
        """When the warm-up ends, on the orders' clock."""
        return self.workload.first + self.warm_up * DAY

    @cached_property
    def measures(self) -> pd.DataFrame:
        """A row for each policy, as in measures.csv."""
        runs = self.replays.items()
        return pd.DataFrame([{"policy": name} | run.measures(self.since) for name, run in runs])

    @cached_property
    def moves(self) -> dict[str, pd.DataFrame]:
        """By policy, the log that moves-<policy>.csv holds."""
        logs = {name: run.moves for name, run in self.replays.items()}
        return {name: log.astype({t: str for t in TEXTS if t in log}) for name, log in logs.items()}

    @property
    def unserved(self) -> dict[str, pd.DataFrame]:
        """By policy, the units that still wait for room or for stock at the end."""
        return {name: run.unserved for name, run in self.replays.items()}

    def __repr__(self) -> str:
        return f"<Simulation of {', '.join(self.replays)} with {self.shuttles} shuttles>"
