"""What the results owe to F and CR, and what tuning gave each method."""

from dataclasses import dataclass

import pandas as pd

from sixway.research.paper.claims import are_close
from sixway.research.paper.outcome import Outcome
from sixway.research.tuning import record
from sixway.solvers.evolution.parameters import TEXTBOOK, DeParameters

TUNED_KEYS = {"f_min", "f_max", "cr_min", "cr_max", "fixed_f", "fixed_cr", "divisions", "step_on"}
METHODS = {
    "de-nsga3": "DE-NSGA-III",
    "pygmo": "NSGA-III (pygmo)",
    "pymoo": "NSGA-III (pymoo)",
    "local-search": "Local search",
    "gas": "The four GAs",
}


@dataclass(frozen=True)
class Tuning:
    """One method's search, on the goods and seeds that were held out."""

    label: str
    trials: int
    first: float
    best: float
    adopted: float


def tunings() -> list[Tuning]:
    """The recorded search of each tuned method."""
    searches = []
    for name, label in METHODS.items():
        table, adopted = record.trials(name), record.adopted(name)
        qualities = table["quality"].iloc[0], table["quality"].max(), adopted["quality"]
        searches.append(Tuning(label, len(table), *qualities))
    return searches


def origin(de: DeParameters) -> str:
    """Where a set of parameters comes from: tuned, textbook or configured."""
    known = {"tuned": DeParameters(), "textbook": TEXTBOOK}
    values = de.model_dump(include=TUNED_KEYS)
    return next(
        (name for name in known if known[name].model_dump(include=TUNED_KEYS) == values),
        "configured",
    )


def grid_cells(paper: Outcome) -> pd.DataFrame:
    """The means at each F and CR, and whether the compromise is close to the GAs' optima there."""
    cells = paper.sensitivity.groupby(["f_max", "cr"], dropna=False).mean().reset_index()
    return cells.assign(is_close=are_close(cells, paper))
