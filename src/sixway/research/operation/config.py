"""The config's key `operation`, and the policies that the target compares."""

from typing import Annotated, NamedTuple, Self

from pydantic import Field, NonNegativeFloat, PositiveFloat, model_validator

from sixway.base.validation import Fleet, Seed, Settings
from sixway.model.weights import EQUAL_WEIGHTS, Weights

WHEEL = "slapstack-0.1.1-py3-none-any.whl"
UNPACKED = ("results/operation/orders.csv", "results/operation/opening.csv")
TRAVEL_ALONE: Weights = (1.0, 0.0, 0.0, 0.0)


class Operation(Settings):
    """Which orders are replayed, in which rack and with which fleets."""

    orders: str | None = None
    """A table of orders in place of WEPAStacks."""
    opening: str | None = None
    """The opening stock of those orders."""
    wheel: str | None = None
    """A copy of the slapstack wheel, so that nothing is downloaded."""
    rack: str = "config/wepa-rack.yaml"
    warm_up: NonNegativeFloat = 28
    """The days before measuring starts. The policies were tuned on WEPAStacks' first 28 days."""
    shuttles: Fleet = 24
    fleets: Annotated[tuple[Fleet, ...], Field(min_length=1)] = (8, 12, 16, 24, 32, 48)
    """The other fleets, which run for `fleet_days` after the warm-up."""
    fleet_days: PositiveFloat = 14
    seed: Seed = 1
    replays: Annotated[int, Field(ge=1, le=100)] = 4
    """How often a policy that makes random choices is replayed, with the seeds from `seed` on."""

    @model_validator(mode="after")
    def _check_source(self) -> Self:
        if self.opening and not self.orders:
            raise ValueError("opening is the stock before your own orders, so give orders too")
        if self.wheel and self.orders:
            raise ValueError("give orders or wheel, not both")
        return self

    @property
    def tables(self) -> tuple[str, str | None]:
        """The files of the orders and of the opening stock."""
        return (self.orders, self.opening) if self.orders else UNPACKED


class Variant(NamedTuple):
    """A policy with its settings."""

    label: str
    policy: str
    weights: Weights = EQUAL_WEIGHTS
    reserve: bool = True
    swept: bool = True
    """Whether it also runs with the other fleets."""

    @property
    def is_random(self) -> bool:
        """Whether the seed, or the last digit of a power, can change its slots.

        The solver often has to choose among plans that nearly tie, and each choice changes the
        stock that all later ones start from.
        """
        return self.policy in ("random", "certified")


VARIANTS = {
    "random": Variant("random", "random", swept=False),
    "nearest": Variant("nearest", "nearest"),
    "abc": Variant("abc", "abc"),
    "forecast": Variant("forecast", "forecast"),
    "no-reserve": Variant(
        "certified, travel alone, no reserve", "certified", TRAVEL_ALONE, reserve=False, swept=False
    ),
    "travel": Variant("certified, travel alone", "certified", TRAVEL_ALONE, swept=False),
    "levels": Variant(
        "certified, travel and level balance", "certified", (1, 0, 1, 0), swept=False
    ),
    "aisles": Variant(
        "certified, travel and aisle balance", "certified", (1, 0, 0, 1), swept=False
    ),
    "default": Variant("certified, default weights", "certified"),
}


class Routine(NamedTuple):
    """A way to use a command once a day."""

    label: str
    policy: str
    """The policy of `put-away`, or "solve" for that command."""
    history: bool = True
    """Whether the command gets --orders."""
    receipts: bool = True
    """Whether those orders include the inbound lines, and not only the outbound ones."""


ROUTINES = {
    "nearest": Routine("`put-away --policy nearest` once a day", "nearest", history=False),
    "ledger": Routine("`put-away` once a day, with a full ledger", "forecast"),
    "outbound": Routine(
        "`put-away` once a day, with outbound lines alone", "forecast", receipts=False
    ),
    "solve": Routine("`solve --weights 1,0,0,0` once a day", "solve"),
}


class Crowd(NamedTuple):
    """Orders with more articles than their rack has lanes."""

    label: str
    fill: float
    """The share of the slots that is in use: on average if made up, and else at the peak."""
    made_up: bool = True


CROWDS = {
    "crossstacks": Crowd("CrossStacks, 80% full at its peak", 0.8, made_up=False),
    **{f"tail-{n}": Crowd(f"A long tail, {n}% full", n / 100) for n in (60, 80, 90)},
}
