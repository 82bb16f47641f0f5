"""How long a shuttle takes to reach a cell (eq. 1-6)."""

import numpy as np
from numpy.typing import ArrayLike

from sixway.arrays import Floats
from sixway.model.rack import Lift, Rack, Shuttle
from sixway.model.reading import Reading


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


def travel_time(rack: Rack, cells: ArrayLike, reading: Reading = Reading()) -> Floats:
    """T of eq. 1: up the nearest lift, along the front aisle, and down the cell's column."""
    x, y, z = rack.coordinates(cells)
    levels_climbed = z if reading.lift_height == "z" else z - 1
    lift_column = np.array(rack.lifts)[rack.nearest_lift(x)]
    depth_time = move_time_as_printed if reading.equation_6 == "as-printed" else move_time
    return (
        move_time(levels_climbed * rack.cell.height, rack.lift)
        + move_time(np.abs(x - lift_column) * rack.cell.length, rack.shuttle)
        + depth_time((y - 1) * rack.cell.width, rack.shuttle)
    )
