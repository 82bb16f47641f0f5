"""The tables of what is known of each named instance: `snakemake instances` writes them."""

import json
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_output import write_csv
from sixway.base.folders import PROJECT
from sixway.model.weights import EQUAL_WEIGHTS, OBJECTIVES
from sixway.research.study.batches import read_batches
from sixway.research.study.reference import Reference
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import named_instance
from sixway.solvers.certified.certificate import gap
from sixway.solvers.front import hypervolume
from sixway.solvers.problem import ProblemData

FOLDER = PROJECT / "reports" / "instances"
SUMMARY, FRONTS, PLANS = "best-known.csv", "fronts.csv", "best-plans.json"


def write_known(batches: Mapping[str, Path], folder: Path) -> None:
    """Write the tables from the reference runs on each instance."""
    rows, fronts, plans = [], [], []
    for name, batch in batches.items():
        scenario = named_instance(name)
        problem = problem_of(scenario)
        known = Reference.of(read_batches([batch]), problem.scales)
        rows.append(
            {
                "instance": name,
                "description": scenario.description,
                "goods": len(problem.goods),
                "slots": len(problem.tables.slots),
                "best_score": known.score,
                "bound": known.bound,
                "gap": round(gap(known.score, known.bound, EQUAL_WEIGHTS), 7),
                "front_plans": len(known.front),
                "front_hypervolume": round(hypervolume(problem.scales, known.front), 4),
            }
        )
        front = pd.DataFrame(known.front.round(6), columns=OBJECTIVES).sort_values(["f1", "f2"])
        fronts.append(front.assign(instance=name)[["instance", *OBJECTIVES]])
        plans.append(f'"{name}": {json.dumps(known.plan.tolist(), separators=(",", ":"))}')
    write_csv(pd.DataFrame(rows), folder / SUMMARY)
    write_csv(pd.concat(fronts), folder / FRONTS)
    with whole_file(folder / PLANS) as draft:
        draft.write_text("{\n" + ",\n".join(plans) + "\n}\n", encoding="utf-8")


def read_known(name: str, problem: ProblemData, folder: Path = FOLDER) -> Reference:
    """What the tables say of an instance, once its best plan is seen to score as they say."""
    row = pd.read_csv(folder / SUMMARY, index_col=0, dtype=str).loc[name]
    fronts = pd.read_csv(folder / FRONTS, index_col=0)
    plan = problem.check(json.loads((folder / PLANS).read_bytes())[name])
    score, bound = map(float, row[["best_score", "bound"]].to_numpy())
    if not np.isclose(problem.score(plan), score, rtol=1e-9, atol=0):
        raise InputError(
            f"the instance {name} is not the one that {folder / SUMMARY} describes. "
            "This version of NumPy may draw other numbers from its seed"
        )
    return Reference(plan, score, bound, fronts.loc[[name]].to_numpy(float))
