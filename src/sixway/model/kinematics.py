"""How long a move takes (eq. 2-6)."""

import numpy as np
from numpy.typing import ArrayLike

from sixway.base.arrays import Floats
from sixway.model.rack import Lift, Shuttle


def ramp_distance(drive: Shuttle | Lift) -> float:
    """The metres it takes to reach top speed and stop again."""
    return drive.speed**2 / drive.acceleration


def move_time(distance: ArrayLike, drive: Shuttle | Lift) -> Floats:
    """The seconds that a move takes from rest to rest (eq. 2-5)."""
    d = np.asarray(distance, dtype=np.float64)
    v, a = drive.speed, drive.acceleration
    return np.where(d <= ramp_distance(drive), 2 * np.sqrt(d / a), v / a + d / v)


def move_time_as_printed(distance: ArrayLike, drive: Shuttle) -> Floats:
    """Eq. 6 to the letter: its second branch lacks terms that eq. 3 and 5 have."""
    beyond = np.asarray(distance, dtype=np.float64) - ramp_distance(drive)
    return np.where(beyond <= 0, move_time(distance, drive), beyond / drive.acceleration)
