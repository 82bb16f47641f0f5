"""The storage policies by name."""

import re
from collections.abc import Callable, Mapping, Sequence

from sixway.errors import InputError
from sixway.inventory.arrival import Policy
from sixway.inventory.policies import ClassBased, nearest_lane, random_lane
from sixway.warehouse.planner import Planner, Planning

Policies = str | Policy | Sequence[str | Policy] | Mapping[str, str | Policy]

POLICIES: dict[str, Callable[[Planning], Policy]] = {
    "certified": Planner,
    "abc": lambda _: ClassBased(),
    "nearest": lambda _: nearest_lane,
    "random": lambda _: random_lane,
}
"""Each makes a policy for one run, since a policy may keep a memory."""


def named_policies(given: Policies, planning: Planning) -> dict[str, Policy]:
    """The policies of a run. A function goes by its own name unless a mapping gives it one."""
    if isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        each = [given] if isinstance(given, str) or callable(given) else given
        pairs = [(_name_of(policy), policy) for policy in each]
    if not pairs:
        raise InputError("there is no policy to run")

    policies: dict[str, Policy] = {}
    for name, policy in pairs:
        if not callable(policy) and policy not in POLICIES:
            raise InputError(f"unknown policy {policy!r}: there are {', '.join(POLICIES)}")
        if not re.fullmatch(r"\w[\w.-]{0,63}", name):
            raise InputError(
                f"a policy's name becomes a file's, so {name!r} will not do: "
                "name it in a mapping, such as policies={'mine': ...}"
            )
        if name.casefold() in map(str.casefold, policies):
            raise InputError(f"the policy {name} is given twice")
        policies[name] = policy if callable(policy) else POLICIES[policy](planning)
    return policies


def _name_of(policy: str | Policy) -> str:
    return policy if isinstance(policy, str) else getattr(policy, "__name__", type(policy).__name__)
