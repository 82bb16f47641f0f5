"""Selection. Both rules take the parents followed by their trials, and keep half of them."""

from typing import NamedTuple

import numpy as np

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import kernel, non_allocating


class Standing(NamedTuple):
    """Each individual's front, its reference point, and its distance to that."""

    rank: Ints
    niche: Ints
    distance: Floats


@kernel
def against_parent(standing: Standing) -> Ints:
    """§4.2: a trial replaces its parent at a better rank, or at the same rank if it is nearer."""
    rank, _, distance = standing
    survivors = np.arange(len(rank) // 2)
    for parent in range(len(survivors)):
        trial = parent + len(survivors)
        if (rank[trial], distance[trial]) < (rank[parent], distance[parent]):
            survivors[parent] = trial
    return survivors


def by_niching(standing: Standing, rng: np.random.Generator) -> Ints:
    """NSGA-III's survival: whole fronts while they fit, then from the least crowded niches."""
    rank, niche, distance = standing
    size, niches = len(rank) // 2, niche.max() + 1
    last_rank = np.sort(rank)[size - 1]
    safe = np.flatnonzero(rank < last_rank)
    crowd = np.bincount(niche[safe], minlength=niches)

    # Each niche queues its candidates at random, but an empty niche puts its nearest first.
    candidates = np.flatnonzero(rank == last_rank)
    nearest = np.full(niches, np.inf)
    np.minimum.at(nearest, niche[candidates], distance[candidates])
    waits = (crowd[niche] > 0) | (distance > nearest[niche])
    queue = candidates[
        np.lexsort((rng.random(len(candidates)), waits[candidates], niche[candidates]))
    ]
    # Serving the least crowded niche again and again is sorting by the crowd that each would join.
    ahead = np.arange(len(queue)) - np.searchsorted(niche[queue], niche[queue])
    served = queue[np.lexsort((rng.random(len(queue)), crowd[niche[queue]] + ahead))]
    return np.concatenate([safe, served[: size - len(safe)]])


@non_allocating
def gather(parents: Cells, trials: Cells, survivors: Ints, out: Cells) -> None:
    """Write the survivors' plans, without the cost of first joining parents and trials."""
    for row, survivor in enumerate(survivors):
        plan = parents[survivor] if survivor < len(parents) else trials[survivor - len(parents)]
        for gene in range(len(plan)):
            out[row, gene] = plan[gene]
