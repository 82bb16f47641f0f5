"""Ending a search early, at its time limit or because the user has interrupted it."""

import time
from math import inf

import numpy as np
from numpy.typing import NDArray

Flag = NDArray[np.uint8]
SHARE_OF_THE_BOUND = 0.6
"""After this share of the time, the bound stops rising. Proving it and annealing take the rest."""
SHARE_OF_PREPARING = 0.1
"""If preparing takes more than this, as in a huge rack, all the rest goes to the one plan."""


class Stop:
    """Shared by the threads of one search. Without a limit or `set`, it never has an effect."""

    def __init__(self, seconds: float | None = None) -> None:
        self._started, self._limit = time.monotonic(), inf if seconds is None else seconds
        self.flag = np.zeros(1, np.uint8)
        """It is 1 once the search is to end. It is an array so that running kernels see that."""
        self.cut_short = False
        """Whether any part of the search has ended because of it."""

    def __bool__(self) -> bool:
        return bool(self.flag[0])

    def set(self) -> None:
        """End the search as soon as it has a plan and a bound."""
        self.flag[0], self.cut_short = 1, True

    @property
    def seconds_left(self) -> float:
        """The time until the limit, which is infinite if there is none."""
        return max(0.0, self._started + self._limit - time.monotonic())

    def is_time_to_prove(self) -> bool:
        """Whether to stop improving the multipliers, and prove the bound that they give now."""
        return self.is_past(SHARE_OF_THE_BOUND)

    def is_past(self, share: float) -> bool:
        """Whether this share of the time has gone. The caller then leaves something out."""
        is_past = bool(self) or self.seconds_left < (1 - share) * self._limit
        self.cut_short |= is_past
        return is_past
