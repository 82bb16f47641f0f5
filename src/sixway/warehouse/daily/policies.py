"""The storage policies by name."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from sixway.base.errors import InputError
from sixway.inventory.arrival import Policy
from sixway.inventory.policies import ClassBased, nearest_lane, random_lane
from sixway.inventory.ranking import ByForecast
from sixway.model.weights import EQUAL_WEIGHTS, Weights


@dataclass(frozen=True)
class Planning:
    """What users can tell the policy `certified`."""

    weights: Weights = EQUAL_WEIGHTS
    reserve: bool = True


def _certified(planning: Planning) -> Policy:
    from sixway.warehouse.daily.planner import Planner  # the only policy that needs the compiler

    return Planner(planning.weights, planning.reserve)


DEFAULT_POLICY = "forecast"
Policies = str | Policy | Sequence[str | Policy] | Mapping[str, str | Policy]

POLICIES: dict[str, Callable[[Planning], Policy]] = {
    "certified": _certified,
    "abc": lambda _: ClassBased(),
    "nearest": lambda _: nearest_lane,
    "random": lambda _: random_lane,
    "forecast": lambda _: ByForecast(),
}
"""Each makes a policy for one run, since a policy may keep a memory."""
COMPARED = ("abc", "nearest", "random", "forecast")
"""What a simulation runs unless it is given policies. `certified` is slow, and gains no more."""


def make_policy(
    given: str | Policy, planning: Planning = Planning(), *, mixed_lanes: bool = False
) -> Policy:
    """A new policy of this name, or the user's own function."""
    if callable(given):
        return given
    if not isinstance(given, str) or given not in POLICIES:
        raise InputError(f"unknown policy {given!r}: there are {', '.join(POLICIES)}")
    if given not in policy_names(mixed_lanes=mixed_lanes):
        raise InputError(
            f"the policy {given} keeps one lot a lane, so it cannot be used with --mixed-lanes. "
            f"Use one of {', '.join(policy_names(mixed_lanes=True))}"
        )
    return POLICIES[given](planning)


def policy_names(*, mixed_lanes: bool) -> list[str]:
    """The policies that can be used."""
    return [name for name in POLICIES if not (mixed_lanes and name == "certified")]


def named_policies(
    given: Policies | None, planning: Planning, *, mixed_lanes: bool = False
) -> dict[str, Policy]:
    """The policies of a run. A function goes by its own name unless a mapping gives it one."""
    given = COMPARED if given is None else given
    if isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        each = [given] if isinstance(given, str) or callable(given) else given
        pairs = [(_name_of(policy), policy) for policy in each]
    if not pairs:
        raise InputError("there is no policy to run")

    policies: dict[str, Policy] = {}
    for name, policy in pairs:
        made = make_policy(policy, planning, mixed_lanes=mixed_lanes)
        if not re.fullmatch(r"\w[\w.-]{0,63}", name):
            raise InputError(
                f"a policy's name is used in a file name, so {name!r} will not do: "
                "name it in a mapping, such as policies={'mine': ...}"
            )
        if name.casefold() in map(str.casefold, policies):
            raise InputError(f"the policy {name} is given twice")
        policies[name] = made
    return policies


def _name_of(policy: str | Policy) -> str:
    return policy if isinstance(policy, str) else getattr(policy, "__name__", type(policy).__name__)
