"""From the user's entries to solvers: own functions, and variants of Sixway's. Quick to import."""

import re
from dataclasses import replace
from itertools import product
from typing import Any

from sixway.base.errors import InputError
from sixway.research.study.own_solver import OwnSolver
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.specification import OwnAlgorithm
from sixway.solvers.settings import Search
from sixway.solvers.table import Solver


def swept(name: str, given: OwnAlgorithm) -> dict[str, dict[str, Any]]:
    """Each combination of an entry's sweep, by a name such as mine-f_max=0.1.

    An entry without a sweep has one combination, under its own name.
    """
    if not given.sweep:
        return {name: {}}
    choices = [dict(zip(given.sweep, own, strict=True)) for own in product(*given.sweep.values())]
    names = (
        "-".join([name, *(re.sub(r"[^\w.+=-]+", "_", f"{k}={v}") for k, v in own.items())])
        for own in choices
    )
    by_name = dict(zip(names, choices, strict=True))
    if len({*map(str.lower, by_name)}) < len(choices):
        raise InputError(f"algorithm {name}: two values of its sweep would get the same name")
    return by_name


def entries(name: str, given: OwnAlgorithm, search: Search) -> dict[str, OwnAlgorithm]:
    """The algorithms that an entry stands for. A variant's settings are checked here."""
    single = given.model_copy(update={"sweep": {}})
    found = {own: single.with_settings(choice) for own, choice in swept(name, given).items()}
    for own, entry in found.items() if given.built_in else ():
        tuned = [{key: value} for key, values in entry.tune.items() for value in values]
        try:
            for choice in [{}, *tuned]:
                solver_of(own, entry.with_settings(choice)).arguments_from(search)
        except InputError as error:
            raise InputError(f"algorithm {own}: {error}") from None
    return found


def solver_of(name: str, given: OwnAlgorithm, instance: str = "") -> Solver:
    """An entry as it runs on an instance."""
    if not given.built_in:
        return OwnSolver(name, given=given, instance=instance)
    if given.built_in not in ALL_SOLVERS:
        raise InputError(
            f'{given.built_in!r} is neither a function, nor "module:function", '
            f"nor one of {', '.join(ALL_SOLVERS)}"
        )
    return replace(ALL_SOLVERS[given.built_in], changes=given.settings)
