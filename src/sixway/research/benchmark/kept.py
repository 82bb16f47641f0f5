"""What a comparison keeps of its runs, so that they can be checked without the user's code."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_output import write_csv
from sixway.model.weights import OBJECTIVES
from sixway.research.study.batches import DAMAGE_ERRORS, read_batches
from sixway.research.study.settings import Instance
from sixway.research.study.specification import is_entry
from sixway.solvers.problem import ProblemData
from sixway.solvers.terms import Costs, Term

PLANS, ARRAYS = "plans.csv", "objectives.npz"


def keep_runs(problem: ProblemData, batches: Iterable[Path], out: Path) -> None:
    """Write each run's plan, and each array of costs. Of a function, only its scale is kept."""
    plans = (
        pd.DataFrame(
            {
                "algorithm": run.algorithm,
                "seed": run.seed,
                "id": problem.goods.ids,
                "slot": run.plan,
            }
        )
        for run in read_batches(batches)
    )
    write_csv(pd.concat(plans), out / PLANS)
    arrays: dict[str, Any] = {
        str(k): term.values if isinstance(term, Costs) else problem.scales.scale[k]
        for k, term in enumerate(problem.terms.values())
        if not isinstance(term, str)
    }
    with whole_file(out / ARRAYS) as draft, draft.open("wb") as file:
        np.savez(file, **arrays)


def kept_problem(
    instance: Instance, plain: ProblemData, folder: Path
) -> tuple[ProblemData, dict[str, float]]:
    """The problem without the objectives that are functions, and the scale of each of those."""
    terms, scales = dict[str, Term](), dict[str, float]()
    try:
        with np.load(folder / ARRAYS) as arrays:
            for k, (name, given) in enumerate(instance.objectives.items()):
                if given in OBJECTIVES:
                    terms[name] = given
                elif is_entry(given):
                    scales[name] = float(arrays[str(k)])
                else:
                    costs: Floats = np.require(arrays[str(k)], float, "C")
                    terms[name] = Costs(
                        costs.reshape(len(plain.goods), len(plain.tables.slots)), plain.tables.slots
                    )
    except (KeyError, *DAMAGE_ERRORS) as error:
        raise InputError(f"{folder / ARRAYS} is missing or damaged ({error})") from None
    return replace(plain, reserve=False, terms=terms), scales
