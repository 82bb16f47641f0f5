"""`sixway verify` on a comparison. None of the user's code is run."""

from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_csv, read_figures
from sixway.base.wording import counted, listed
from sixway.research.analysis.checking import RUN, checked_plans, require_equal
from sixway.research.benchmark.kept import PLANS, kept_problem
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import INSTANCE, OWN_GOODS, PAPER, Instance


def verify_comparison(path: Path) -> Iterator[str]:
    """Yield a sentence on each instance of comparison.csv, or raise an InputError."""
    results, names = path.parent, read_csv(path, {"instance": str})["instance"]
    for name, stated in read_figures(path).groupby(names, sort=False):
        # The config's own goods and the named instance `paper` have the same name in the table.
        pairs = [(INSTANCE + str(name),) * 2, *[(PAPER, OWN_GOODS)] * (name == PAPER)]
        faults = []
        for tables, settings in pairs:
            try:
                yield _verified(results / "comparison" / tables, results / settings, stated, path)
                break
            except (InputError, FileNotFoundError) as error:
                faults.append((isinstance(error, FileNotFoundError), str(error)))
        else:
            raise InputError(min(faults)[1])


def _verified(folder: Path, settings: Path, stated: pd.DataFrame, source: Path) -> str:
    instance, plain = open_scenario(settings)
    if not isinstance(instance, Instance):
        raise InputError(f"{settings / 'config.yaml'} is not that of an instance")
    if not ((folder / PLANS).exists() or instance.objective_names[0] in stated):
        return (
            f"{folder}: an earlier release kept no plans, so run the comparison again to check it."
        )
    path, names = folder / "measures.csv", [*instance.objectives]
    runs = read_csv(path, RUN | dict.fromkeys([*names, "score"], float)).set_index(list(RUN))
    if [*runs.index] != [*product(runs.index.unique("algorithm"), range(1, instance.seeds + 1))]:
        raise InputError(
            f"{path} does not have each algorithm with the seeds 1 to {instance.seeds}"
        )
    problem, functions = kept_problem(instance, plain, folder)
    plans = checked_plans(folder / PLANS, runs.index, problem)

    computed = runs.assign(score=0.0)
    if problem.terms:
        computed[[*problem.terms]] = problem.evaluate(plans)
        computed["score"] = problem.score(plans, problem.weights_for(instance.weights))
    weights = instance.weights if isinstance(instance.weights, dict) else {}
    for name, scale in functions.items():
        computed["score"] += weights.get(name, 1.0) * runs[name] / scale
    require_equal(path, runs, computed, "its plan gives")

    measures = read_figures(path).set_index(list(RUN))
    bounds = (measures["score"] * (1 - measures["gap"]))[measures["gap"] > 0]
    if len(bounds) and not np.allclose(bounds, bounds.iloc[0]):
        raise InputError(f"{path}: the gaps are not all to the same bound")
    stated = stated.set_index(list(RUN)).drop(columns="instance")
    require_equal(source, stated, measures.filter(items=stated.columns), f"{path} has")
    trusted = " The values of {} are taken as stated, since only your code gives them."
    return (
        f"{folder}: {counted(len(runs), 'plan')} are feasible, and give the objectives and the "
        f"scores of {source.name}."
    ) + (trusted.format(listed([*functions])) if functions else "")
