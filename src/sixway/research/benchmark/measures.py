"""The tables of a comparison on one instance of the workflow, from its batches."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from sixway.base.files.csv_output import write_csv
from sixway.research.analysis.run_table import measured
from sixway.research.analysis.traces import write_traces
from sixway.research.benchmark.kept import keep_runs
from sixway.research.study.batches import checkpoints, read_batches
from sixway.research.study.reference import Reference
from sixway.research.study.seeds import seeds_in
from sixway.research.study.settings import REFERENCE_SEEDS, Scenario
from sixway.solvers.problem import ProblemData


def write_measures(
    folder: Path, scenario: Scenario, problem: ProblemData, batches: list[Path], out: Path
) -> None:
    """Write measures.csv, volumes.csv, the traces and what `verify` needs.

    The reference is the batch of certified runs on their own seeds. Without one, all runs pool.
    """
    own = [batch for batch in batches if seeds_in(batch) != REFERENCE_SEEDS]
    certified = [batch for batch in batches if batch not in own]
    reference = Reference.of(read_batches(certified or own), problem.scales)
    reference = reference.tightened(read_batches(own))
    runs = measured(read_batches(own), problem, scenario.weights, reference)
    write_csv(runs, out / "measures.csv")
    rows = [
        (run.algorithm, run.seed, *point)
        for run in read_batches(own)
        for point in zip(checkpoints(scenario.budget.evaluations), run.volumes, strict=False)
    ]
    columns = ["algorithm", "seed", "evaluations", "hypervolume"]
    write_csv(pd.DataFrame(rows, columns=columns), out / "volumes.csv")
    write_traces(folder, own, out)
    keep_runs(problem, own, out)


def write_sweeps(rows: Sequence[Mapping[str, str]], out: Path) -> None:
    """Write sweeps.csv, which says what each algorithm of a sweep has set."""
    columns = ["algorithm", "entry", "setting", "value"]
    write_csv(pd.DataFrame(rows, columns=columns), out / "sweeps.csv")
