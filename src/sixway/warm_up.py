"""Getting a solver's kernels ready, so that compiling is no part of a search's time."""

from functools import cache

from sixway.evolution.parameters import Budget
from sixway.model.goods import random_goods
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.search import Search
from sixway.solvers import Solver


@cache
def warm_up(solver: Solver, restricted: bool = False) -> None:
    """Compile a solver's kernels, or load them from the cache, by solving a tiny problem."""
    lanes = "y" if restricted else None
    rack = Rack.model_validate(
        {"columns": 5, "rows": 3, "levels": 1, "aisle_columns": (1, 4), "lanes": lanes}
    )
    solver.run(
        Problem(random_goods(3), rack), 0, Search(budget=Budget(population=8, generations=1))
    )
