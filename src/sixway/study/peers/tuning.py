"""The search that chose the libraries' settings: `python -m sixway.study.peers.tuning LIBRARY`.

It changes one setting at a time and keeps a change that raises the mean hypervolume, on goods and
seeds that the study does not use. It prints each trial as a line of CSV.
"""

import csv
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import fields
from importlib import import_module
from statistics import mean
from typing import Any

from sixway.model.front import hypervolume
from sixway.model.goods import random_goods
from sixway.model.problem import Problem
from sixway.search import Search

Choice = dict[str, Any]

# pygmo's runs are quicker and vary more.
SEEDS = {"pygmo": range(101, 107), "pymoo": range(101, 103)}
# Each setting starts at its first value.
CANDIDATES: dict[str, Sequence[Any]] = {
    "crossover": ("uniform", "sbx", "two-point"),
    "mutation_eta": (20, 5, 1),
    "mutated_genes": (1, 0.5, 2, 4),
    "crossover_eta": (30, 100, 5),
    "crossover_rate": (1.0, 0.7),
    "directions_per_individual": (1.0, 0.5, 0.2),
    "keeps_repairs": (True, False),
    "random_mating": (True, False),
    "memory": (False, True),
    "integer_genes": (False, True),
}


def climb(
    candidates: Mapping[str, Sequence[Any]], quality: Callable[[Choice], float]
) -> Iterator[tuple[Choice, float]]:
    """Try each setting's other values in turn, always from the best choice so far."""
    best = {name: values[0] for name, values in candidates.items()}
    highest = quality(best)
    yield best, highest
    for name, (_, *others) in candidates.items():
        for value in others:
            trial = best | {name: value}
            reached = quality(trial)
            yield trial, reached
            if reached > highest:
                best, highest = trial, reached


def main(library: str) -> None:
    """Tune pygmo or pymoo."""
    peer = import_module(f"sixway.study.peers.{library}_nsga3")
    problems = {seed: Problem(random_goods(seed=seed)) for seed in SEEDS[library]}

    def quality(choice: Choice) -> float:
        volumes = []
        for seed, problem in problems.items():
            front = peer.run(problem, seed, Search(), peer.Operators(**choice)).plans
            volumes.append(hypervolume(problem.scales, problem.evaluate(front)))
        return mean(volumes)

    own = {field.name for field in fields(peer.Operators)}
    candidates = {name: values for name, values in CANDIDATES.items() if name in own}
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow([*candidates, "hypervolume"])
    for choice, reached in climb(candidates, quality):
        out.writerow([*choice.values(), f"{reached:.4f}"])


if __name__ == "__main__":
    main(sys.argv[1])
