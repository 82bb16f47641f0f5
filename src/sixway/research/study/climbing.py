"""Coordinate search: one setting at a time, keeping each change that helps."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

Choice = dict[str, Any]
Candidates = Mapping[str, Sequence[Any]]
"""The values to try for each setting. The search starts from the first of each."""

SEEDS = range(101, 107)
"""A trial has one run for each of these seeds, on goods that are drawn from that seed too."""
TRIALS = 14
NOISE = 0.01
"""About the standard error of a trial's hypervolume. A smaller gain changes no released setting."""


def climb(
    candidates: Candidates, quality: Callable[[Choice], float]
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
