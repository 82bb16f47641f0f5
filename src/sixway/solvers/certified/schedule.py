"""What both annealers share: how they cool, what they accept, and where they look first."""

from typing import NamedTuple

import numpy as np

from sixway.base.jit import inlined
from sixway.solvers.bits import trailing_zeros


class Schedule(NamedTuple):
    """Over `moves` tries, the temperature falls from `hot` to `cold` and stiffness rises to 1."""

    moves: int
    hot: float
    cold: float
    stiffness: float


@inlined
def accepts(rise: float, rng: np.random.Generator) -> bool:
    """Metropolis's rule for a rise in cost ÷ temperature. A hopeless move draws no number."""
    return rise <= 0 or (rise < 12 and rng.random() < np.exp(-rise))


@inlined
def skewed_index(size: int, reach: int, draw: float) -> int:
    """Turn a uniform draw into an index below `size` that favours the low ones.

    Half of the draws are spread over the first `reach` indices, a quarter over 4 times as many, an
    eighth over 16 times as many, and so on.
    """
    tails = trailing_zeros(np.int64(draw * 2.0**53) | 1 << 12)  # the last bits are coin flips
    return int(draw * min(size, reach << 2 * tails))
