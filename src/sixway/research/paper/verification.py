"""`sixway verify` on a folder that the workflow wrote: each table against the one before it.

No search is run and no batch is read. The plans are judged by the model alone.
"""

import re
from collections.abc import Iterator
from itertools import product, zip_longest
from pathlib import Path

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.base.files import checksums
from sixway.base.files.csv_input import read_csv, read_figures
from sixway.base.files.sizes import within_limit
from sixway.base.wording import counted
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.checking import PLACES, RUN, checked_plans, require_equal, run_name
from sixway.research.benchmark.verification import verify_comparison
from sixway.research.paper.multiverse.design import DESIGN, Design
from sixway.research.paper.multiverse.judging import TABLE, judged, read_table
from sixway.research.paper.published_runs import Published
from sixway.research.paper.tables import table5
from sixway.research.paper.typeset import table5_texts
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import PAPER, PAPERS_ALGORITHMS, Scenario
from sixway.solvers.problem import ProblemData

VALUES = dict.fromkeys(OBJECTIVES, float)


def verify_results(folder: Path) -> Iterator[str]:
    """Yield a sentence on each thing that holds, and raise an InputError at the first that fails.

    `folder` is where the workflow ran, an unpacked archive, or the folder of one scenario.
    """
    tables = ("runs.csv", "plans.csv", "table5.csv")
    candidates = [folder, *sorted(folder.glob("*/")), *sorted(folder.glob("results/*/"))]
    compared = [own / "comparison.csv" for own in candidates if (own / "comparison.csv").exists()]
    found = [own for own in candidates if any((own / name).exists() for name in tables)]
    operation = folder / "results" / "operation"
    multiverses = [own for own in candidates if (own / DESIGN).exists()]
    if not (found or multiverses or compared or operation.is_dir()):
        raise InputError(
            f"{folder} holds no runs.csv, nor any other table of runs that the workflow writes"
        )
    published = Published()
    for own in sorted(found, key=lambda own: own.name != PAPER):
        scenario, problem = open_scenario(own)
        runs = _checked_runs(own, scenario, problem)
        yield f"{own}: {counted(len(runs), 'plan')} are feasible, and give runs.csv and table5.csv."
        yield f"  {published.compared_with(own, scenario, problem)}"
    if folder / "results" / PAPER in found:  # a clone has our Table 5 before it has any runs
        yield from _typeset(folder)
    for path in compared:
        yield from verify_comparison(path)
    for own in multiverses:
        table = _checked_combinations(own)
        yield f"{own}: the plans of {counted(len(table), 'combination')} give {TABLE}."
        yield f"  {published.compared_combinations(table)}"
    yield from published.compared_replays(operation)
    if (folder / checksums.NAME).exists():
        yield f"All {checksums.check_listed(folder):,} files have the checksums that are listed."


def _checked_runs(folder: Path, scenario: Scenario, problem: ProblemData) -> pd.DataFrame:
    path = folder / "runs.csv"
    runs = read_csv(path, RUN | VALUES)
    promised = product(PAPERS_ALGORITHMS, range(1, scenario.seeds + 1))
    listed = zip(runs["algorithm"], runs["seed"].tolist(), strict=True)
    for line, (own, due) in enumerate(zip_longest(listed, promised), 2):
        if own != due:
            raise InputError(
                f"{path}, line {line}: it has {run_name(own)}, "
                f"where config.yaml asks for {run_name(due)}"
            )
    runs = runs.set_index(list(RUN))
    plans = checked_plans(folder / "plans.csv", runs.index, problem)
    computed = pd.DataFrame(problem.evaluate(plans), runs.index, list(OBJECTIVES))
    require_equal(path, runs, computed, "its plan gives")
    means = table5(runs.reset_index()).set_index("algorithm")
    require_equal(folder / "table5.csv", _table5(folder / "table5.csv"), means, "the runs give")
    if (path := folder / "median-plans.csv").exists():
        _check_shown(path, runs.index, plans)
    if (path := folder / "measures.csv").exists():
        measures = read_csv(path, RUN | VALUES).set_index(list(RUN))
        own = measures[measures.index.isin(PAPERS_ALGORITHMS, level="algorithm")]
        require_equal(path, own, runs, "runs.csv has")
    return runs


def _checked_combinations(folder: Path) -> pd.DataFrame:
    design, stated = Design.read(folder), read_table(folder / TABLE)
    computed = pd.concat(judged(folder, design, part) for part in design.parts)
    computed = computed.sort_values("combination")
    # An experiment's name can change between releases, so it is worked out and not compared.
    tables = (
        own.drop(columns="experiment", errors="ignore").set_index(own.columns[0])
        for own in (stated, computed)
    )
    stated, due = (own.rename(index="combination {}".format) for own in tables)
    require_equal(folder / TABLE, stated, due, "its plans give")
    return computed


def _table5(path: Path) -> pd.DataFrame:
    """A single run has no standard deviation, so cells may be empty here."""
    try:
        return read_figures(path).set_index("algorithm").astype(float)
    except ValueError as error:
        raise InputError(f"{path} is not as Sixway wrote it: {error}") from None


def _check_shown(path: Path, runs: pd.Index, plans: Cells) -> None:
    """The plans that the figures show as a run's result must be those of plans.csv."""
    table = read_csv(path, RUN | PLACES | {"plan": str})
    for run, own in table[table["plan"] == "chosen"].groupby(list(RUN)):
        if run not in runs or not np.array_equal(own["slot"], plans[runs.get_loc(run)]):
            raise InputError(f"{path}: the plan of {run_name(run)} is not the one in plans.csv")


def _typeset(folder: Path) -> Iterator[str]:
    for kind, path in enumerate(folder / "reports" / name for name in ("table5.md", "table5.tex")):
        if path.exists():
            due = _rows(table5_texts(folder / "results" / PAPER)[kind])
            shown = _rows(within_limit(path).read_text("utf-8", "replace"))
            for own, row in zip_longest(shown, due, fillvalue="nothing"):
                if own != row:
                    raise InputError(f"{path}: a row has {own}, but it should have {row}")
            yield f"{path} shows the runs of {PAPER}."


def _rows(text: str) -> list[str]:
    """The figures in each row of a typeset table. The words around them vary between releases."""
    rows = (line for line in text.splitlines() if " | " in line or " & " in line)
    return [", ".join(found) for row in rows if (found := re.findall(r"-?\d+\.\d+", row))]
