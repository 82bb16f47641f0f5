"""What a simulation gives: the policies' measures side by side, and their logs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import nan

import pandas as pd

from sixway.base.questions import Question
from sixway.base.wording import counted
from sixway.warehouse.daily.policies import Planning
from sixway.warehouse.simulation.replay import BY_TIME_OF_DAY, TEXTS, Replay
from sixway.warehouse.simulation.sizing import Fleet
from sixway.warehouse.simulation.workload import Workload


@dataclass(frozen=True, eq=False, repr=False)
class Simulation:
    """What `simulate` returns: the same orders under each policy.

    If several fleets were run, `shuttles`, `replays` and `moves` are those of the largest.

    Example:
        >>> files = "examples/orders.csv", "examples/rack.yaml"
        >>> run = sixway.simulate(*files, items="examples/items.csv", policies="nearest")
        >>> run.moves["nearest"].direction.iloc[0]
        'in'
    """

    workload: Workload
    replays: Mapping[str, Replay]
    shuttles: int
    warm_up: float
    planning: Planning
    seed: int
    fleets: Mapping[str, Sequence[Fleet]] = field(default_factory=dict)
    rate: float | None = None
    obstacle_to_traffic: str = ""
    """Why the run had no traffic, although that was not turned off."""

    @property
    def traffic(self) -> bool:
        """Whether a cell held one shuttle at a time."""
        return any(run.tracks for run in self.replays.values())

    @property
    def questions(self) -> tuple[Question, ...]:
        """What the tables left open."""
        return self.workload.questions

    @property
    def since(self) -> float:
        """When the warm-up ends, on the orders' clock."""
        return self.workload.after(self.warm_up)

    @cached_property
    def measures(self) -> pd.DataFrame:
        """A row for each policy and fleet, as in measures.csv.

        If the orders have no times of day, the measures that depend on those are NaN.
        """
        if self.fleets:
            rows = [(name, fleet.measures) for name, own in self.fleets.items() for fleet in own]
        else:
            rows = [(name, run.measures(self.since)) for name, run in self.replays.items()]
        table = pd.DataFrame([{"policy": name} | measures for name, measures in rows])
        unknown = () if self.workload.has_times_of_day else BY_TIME_OF_DAY
        return table.assign(**dict.fromkeys(unknown, nan))

    @property
    def shuttles_needed(self) -> dict[str, int | None]:
        """By policy, the smallest of the fleets that sustains `rate`, or None if none does.

        It is None too for a policy in `why_no_fleet`, and it is empty without a `rate`.
        """
        if (rate := self.rate) is None:
            return {}
        smallest = {
            name: min((f.shuttles for f in own if f.measures["throughput"] >= rate), default=None)
            for name, own in self.fleets.items()
        }
        return smallest | dict.fromkeys(self.why_no_fleet)

    @property
    def why_no_fleet(self) -> dict[str, str]:
        """For each policy whose throughput is not that of the real warehouse, the reason."""
        reasons = {}
        for name, run in self.replays.items():
            if unserved := len(run.unserved):
                reasons[name] = f"{counted(unserved, 'unit')} went unserved"
            elif kept := run.kept_at_the_door(self.since):
                reasons[name] = f"{counted(kept, 'unit')} waited for room"
            elif self.obstacle_to_traffic:
                reasons[name] = "traffic could not be simulated"
        return reasons

    @cached_property
    def moves(self) -> dict[str, pd.DataFrame]:
        """By policy, the log that moves-<policy>.csv holds."""
        logs = {name: run.moves for name, run in self.replays.items()}
        return {name: log.astype({t: str for t in TEXTS if t in log}) for name, log in logs.items()}

    @property
    def tracks(self) -> dict[str, pd.DataFrame]:
        """By policy, the table that tracks-<policy>.csv holds. It is empty without traffic."""
        return {
            name: pd.concat(run.tracks.stays(), ignore_index=True)
            for name, run in self.replays.items()
            if run.tracks
        }

    @property
    def unserved(self) -> dict[str, pd.DataFrame]:
        """By policy, the units that still wait for room or for stock at the end."""
        return {name: run.unserved for name, run in self.replays.items()}

    def __repr__(self) -> str:
        return f"<Simulation of {', '.join(self.replays)} with {self.shuttles} shuttles>"
