"""Adaptive differential evolution: mutation and crossover (eq. 21-26)."""

import math

import numpy as np
from numpy.typing import NDArray

from sixway.base.arrays import Cells, Floats, Ints
from sixway.base.jit import kernel, non_allocating
from sixway.solvers.evolution.parameters import DeParameters

Draws = NDArray[np.uint16]


def factor_by_time(elapsed: float, parameters: DeParameters) -> float:
    """F1 (eq. 23). `elapsed` is t/T."""
    return parameters.f_max * math.exp(-parameters.f_max / parameters.f_min * elapsed)


def factor_by_distance(distance: Floats, parameters: DeParameters) -> Floats:
    """F2 (eq. 24), or the reverse of it that the paper's prose describes."""
    return _by_distance(distance, parameters.f_max, parameters.f_with_distance == "falls")


@kernel
def _by_distance(distance: Floats, f_max: float, falls: bool) -> Floats:
    farthest, factor = 0.0, np.empty(len(distance))
    for own in distance:
        farthest = max(farthest, own)
    for i in range(len(distance)):
        relative = distance[i] / (farthest or 1.0)
        factor[i] = f_max * (1 - relative if falls else relative)
    return factor


def mutation_factor(elapsed: float, distance: Floats, parameters: DeParameters) -> Floats:
    """Each individual's F (eq. 22)."""
    if parameters.fixed_f is not None:
        return np.full(len(distance), parameters.fixed_f)
    return (factor_by_time(elapsed, parameters) + factor_by_distance(distance, parameters)) / 2


def crossover_rate(elapsed: float, parameters: DeParameters) -> float:
    """CR (eq. 26)."""
    if parameters.fixed_cr is not None:
        return parameters.fixed_cr
    return parameters.cr_min + (parameters.cr_max - parameters.cr_min) * elapsed


def mutate(
    plans: Cells, factor: Floats, rng: np.random.Generator, out: Cells | None = None
) -> Cells:
    """v = x_r1 + F·(x_r2 − x_r3), rounded to whole cell numbers (eq. 21)."""
    mutants = np.empty_like(plans) if out is None else out
    add_differences(plans, factor, rng.random((len(plans), 3)), mutants)
    return mutants


def cross(
    plans: Cells, mutants: Cells, rate: float, rng: np.random.Generator, out: Cells | None = None
) -> Cells:
    """Binomial crossover, in which one gene, j_rand, always comes from the mutant (eq. 25)."""
    # Sixteen bits a gene are enough, and six times as quick to draw as a float.
    draws = rng.bit_generator.random_raw(plans.size // 4 + 1).view(np.uint16)
    trials = np.empty_like(plans) if out is None else out
    _mix(plans, mutants, draws, round(rate * 2**16), rng.random(len(plans)), trials)
    return trials


@kernel
def pick_donors(draws: Floats) -> Ints:
    """r1, r2 and r3 for each individual i, all four different, from three uniform draws each."""
    size = len(draws)
    donors = np.empty((size, 3), np.int64)
    others = np.arange(1, size)  # as steps from i, so that one shuffled pool serves every i
    for i in range(size):
        for k in range(3):
            pick = k + int(draws[i, k] * (size - 1 - k))
            others[k], others[pick] = others[pick], others[k]
            donors[i, k] = (i + others[k]) % size
    return donors


@kernel
def add_differences(plans: Cells, factor: Floats, draws: Floats, mutants: Cells) -> None:
    """Write eq. 21 into `mutants`, with the donors that `draws` pick."""
    donors = pick_donors(draws)
    for i in range(len(plans)):
        r1, r2, r3, f = donors[i, 0], donors[i, 1], donors[i, 2], factor[i]
        for gene in range(plans.shape[1]):
            difference = np.int32(plans[r2, gene] - plans[r3, gene])
            mutants[i, gene] = np.rint(plans[r1, gene] + f * difference)


@non_allocating
def _mix(
    plans: Cells, mutants: Cells, draws: Draws, limit: int, forced: Floats, trials: Cells
) -> None:
    genes = plans.shape[1]
    for i in range(len(plans)):
        own = draws[i * genes :]
        for gene in range(genes):
            old, new = plans[i, gene], mutants[i, gene]
            trials[i, gene] = new if own[gene] < np.int32(limit) else old
        j_rand = int(forced[i] * genes)
        trials[i, j_rand] = mutants[i, j_rand]
