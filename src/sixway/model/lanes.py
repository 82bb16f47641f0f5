"""Lanes: one column on one level, which a shuttle enters from the front."""

import numpy as np

from sixway.arrays import Cells, Ints
from sixway.model.problem import Problem
from sixway.model.rack import Rack


def put_away_sequence(rack: Rack, plan: Cells) -> Ints:
    """Each good's turn, from 1, such that none stands in a later one's way."""
    x, y, z = rack.coordinates(plan)
    return np.lexsort((-y, x, z)).argsort().astype(np.int64) + 1


def behind_a_good(rack: Rack, goods: Cells, cells: Cells) -> int:
    """How many of `cells` have one of `goods` between them and the front of their lane."""
    first_row = np.full((rack.columns + 1, rack.levels + 1), rack.rows + 1)
    x, y, z = rack.coordinates(goods)
    np.minimum.at(first_row, (x, z), y)
    x, y, z = rack.coordinates(cells)
    return int(np.sum(y > first_row[x, z]))


def free_slots_cut_off(problem: Problem, plan: Cells) -> int:
    """How many slots stay free under `plan` but lie behind a new good or one in stock."""
    left_free = np.setdiff1d(problem.tables.slots, plan)
    return behind_a_good(problem.rack, np.concatenate([plan, problem.stock.slots]), left_free)
