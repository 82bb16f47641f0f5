"""Which combinations of the factors are run, and in which job."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Self

import numpy as np

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.sizes import RECORD_BYTES, within_limit
from sixway.research.paper.multiverse.settings import Combination, Multiverse

DESIGN = "design.json"


class Design(Multiverse):
    """A multiverse with the combinations that are run, by their numbers in the full grid."""

    chosen: tuple[int, ...]

    @classmethod
    def read(cls, folder: Path) -> Self:
        """The design in results/multiverse."""
        try:
            return cls.model_validate_json(within_limit(folder / DESIGN, RECORD_BYTES).read_bytes())
        except (OSError, ValueError):
            raise InputError(f"{folder / DESIGN} is missing, or not as Sixway wrote it") from None

    def part(self, number: int) -> Iterator[tuple[int, Combination]]:
        """The combinations of one job. Each job gets as many long searches as any other."""
        factors = self.factors
        for chosen in self.chosen[number - 1 :: len(self.parts)]:
            places = np.unravel_index(chosen, [*map(len, factors.values())])
            yield chosen, {key: factors[key][k] for key, k in zip(factors, places, strict=True)}


def write_design(multiverse: Multiverse, folder: Path) -> None:
    """Choose the combinations, and write them with the settings."""
    sizes = [*map(len, multiverse.factors.values())]
    chosen = balanced_sample(sizes, multiverse.count, np.random.default_rng(multiverse.seed))
    with whole_file(folder / DESIGN) as draft:
        draft.write_text(Design(**dict(multiverse), chosen=chosen).model_dump_json(), "utf-8")


def balanced_sample(sizes: Sequence[int], count: int, rng: np.random.Generator) -> tuple[int, ...]:
    """The rising numbers of `count` different points of a grid, with each level equally often.

    Each step takes a point whose levels were used least. Among those it takes the one that is least
    like the points so far, which keeps the factors and their interactions apart.
    """
    order = rng.permutation(np.prod(sizes))
    if count >= len(order):
        return tuple(range(len(order)))
    grid = np.array(np.unravel_index(order, sizes), np.int16)
    uses, likeness, chosen = np.zeros(len(order)), np.zeros(len(order)), []
    for _ in range(count):
        rarest = np.flatnonzero(uses == uses.min())
        point = rarest[likeness[rarest].argmin()]
        shared = (grid == grid[:, [point]]).sum(axis=0)
        uses += shared
        likeness += 2.0**shared
        uses[point] = np.inf
        chosen.append(int(order[point]))
    return tuple(sorted(chosen))
