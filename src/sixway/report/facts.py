"""What the page and the workbook both say about a result."""

from dataclasses import asdict

import pandas as pd

from sixway import __version__
from sixway.model.lanes import behind_a_good, free_slots_cut_off
from sixway.report.comparison import key_figures
from sixway.result import Result

LIMITS = (
    "The model takes every free slot as reachable, so it ignores goods that block a deep lane, "
    "and queues at the lifts. Its times are one-way travel from rest to rest, without loading."
)
PUT_AWAY_HEADINGS = {
    "sequence": "No.",
    "id": "Good",
    "z": "Level",
    "x": "Column",
    "y": "Row",
    "slot": "Slot",
    "weight": "Weight (kg)",
}


def put_away_list(result: Result) -> pd.DataFrame:
    """The plan in the order of work, with the columns that the floor needs."""
    return result.plan.sort_values("sequence")[list(PUT_AWAY_HEADINGS)]


def front_figures(result: Result) -> pd.DataFrame:
    """The key figures of each plan of the front, indexed by the plan's number."""
    figures = [asdict(key_figures(result, row)) for row in result.problem.evaluate(result.plans)]
    return pd.DataFrame(figures, index=result.front["plan"].tolist(), dtype=object)


def slot_counts(result: Result) -> dict[str, int]:
    """How the rack's slots are used once the plan is carried out."""
    problem = result.problem
    return {
        "placed": len(problem.goods),
        "stock": len(problem.stock),
        "free": len(problem.tables.slots) - len(problem.goods),
        "cut_off": free_slots_cut_off(problem, result.cells),
        "behind_stock": behind_a_good(problem.rack, problem.stock.slots, result.cells),
    }


def run_settings(result: Result) -> dict[str, str]:
    """What it takes to get the same plan again, by heading."""
    rack = result.problem.rack
    return {
        "Rack": f"{rack.columns} × {rack.rows} × {rack.levels} (columns, rows, levels)",
        "Plan": f"{result.chosen} of {len(result.plans)}",
        "Algorithm": f"{result.algorithm}, seed {result.seed}",
        "Aims' weights": ", ".join(f"{weight:g}" for weight in result.weights),
        "Made by": f"Sixway {__version__}",
    }
