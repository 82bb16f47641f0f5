"""What the terminal, the page and the workbook say alike about a result."""

from functools import lru_cache

import pandas as pd

from sixway import __version__
from sixway.model.weights import NAMES
from sixway.solvers.obstruction import behind_a_good, free_slots_cut_off
from sixway.solvers.problem import ProblemData
from sixway.solvers.result import Result
from sixway.warehouse.results.comparison import key_figures
from sixway.warehouse.results.lanes import lane_counts, lane_table


def limits(problem: ProblemData) -> str:
    """What the model leaves out for this rack."""
    if problem.rack.lanes:
        lanes = "A lane holds one lot of one article, and is emptied last in first out."
    else:
        lanes = "The rack file does not set lanes, so every free slot counts as reachable."
    return f"{lanes} Times are one way from rest to rest, without loading or queues at the lifts."


@lru_cache(maxsize=1)
def lanes_of(result: Result) -> pd.DataFrame | None:
    """The `lane_table` once the plan is carried out; None in a rack without lanes."""
    problem, cells = result.problem, result.cells
    return lane_table(problem.store_after(cells), cells) if problem.rack.lanes else None


def front_figures(result: Result) -> list[dict[str, float | None]]:
    """The key figures of each plan of the Pareto front."""
    return [vars(figures) for figures in key_figures(result, result.plans)]


def slot_counts(result: Result) -> dict[str, int]:
    """How the rack's slots and any lanes are used once the plan is carried out."""
    problem = result.problem
    counts = {
        "placed": len(problem.goods),
        "stock": len(problem.stock),
        "free": len(problem.tables.slots) - len(problem.goods),
    }
    if (lanes := lanes_of(result)) is not None:
        return counts | lane_counts(lanes)
    return counts | {
        "cut_off": free_slots_cut_off(problem, result.cells),
        "behind_stock": behind_a_good(problem.rack, problem.stock.slots, result.cells),
    }


def run_settings(result: Result) -> dict[str, str]:
    """What it takes to get the same plan again, by heading."""
    rack = result.problem.rack
    weights = zip(NAMES.values(), result.weights, strict=True)
    settings = {"Rack": f"{rack.columns} × {rack.rows} × {rack.levels} (columns, rows, levels)"}
    if rack.lanes:
        reserve = "with" if result.problem.has_reserve else "without"
        settings["Lanes"] = f"along {rack.lanes}, {reserve} a reserve"
    return settings | {
        "Plan": f"{result.chosen} of {len(result.plans)}",
        "Algorithm": f"{result.algorithm}, seed {result.seed}",
        "Weights": ", ".join(f"{name} {weight:g}" for name, weight in weights),
        "Made by": f"Sixway {__version__}",
    }
