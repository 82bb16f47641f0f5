"""What stands in whose way in a lane, and the order of putting away that avoids it."""

import numpy as np

from sixway.base.arrays import Cells, Ints
from sixway.model.layout import NO_LANE, Layout
from sixway.model.rack import Rack
from sixway.solvers.problem import ProblemData


def put_away_sequence(rack: Rack, plan: Cells) -> Ints:
    """Each good's turn, from 1: lane by lane and from the back, so none is in a later one's way."""
    layout = Layout.of(rack)
    return np.lexsort((-layout.depth[plan], layout.lane[plan])).argsort().astype(np.int64) + 1


def behind_a_good(rack: Rack, goods: Cells, cells: Cells) -> int:
    """How many of `cells` have one of `goods` between them and the mouth of their lane."""
    layout = Layout.of(rack)
    front = np.full(len(layout.mouth) + 1, rack.cells)
    np.minimum.at(front, layout.lane[goods], layout.depth[goods])
    front[NO_LANE] = rack.cells
    return int(np.sum(layout.depth[cells] > front[layout.lane[cells]]))


def free_slots_cut_off(problem: ProblemData, plan: Cells) -> int:
    """How many slots stay free under `plan` but lie behind a new good or one in stock."""
    left_free = np.setdiff1d(problem.tables.slots, plan)
    return behind_a_good(problem.rack, np.concatenate([plan, problem.stock.slots]), left_free)
