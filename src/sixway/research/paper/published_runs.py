"""The runs behind our own reports, which reports/runs/ keeps so that others can compare theirs."""

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

import pandas as pd

from sixway.base.files.csv_input import read_csv, read_figures
from sixway.base.files.csv_output import write_csv
from sixway.base.folders import PROJECT
from sixway.base.wording import counted, listed
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.checking import DIGITS, differs, first_difference
from sixway.research.paper.multiverse.judging import TABLE, read_table
from sixway.research.study.identity import deciding_settings, experiment
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import Scenario
from sixway.solvers.problem import ProblemData

FOLDER = PROJECT / "reports" / "runs"
SEARCHES = "searches.csv"
KEY = ["experiment", "algorithm", "seed"]
MEASURES = ["score", "hypervolume", "igd_plus"]
OF_THE_PAPER = ("sensitivity.csv", "survey.csv", "timings.csv", "congestion.csv")
OF_THE_OPERATION = ("facts.csv", "traffic.csv", "replays-*.csv", "daily-*.csv", "mixed-*.csv")


def publish(folders: Sequence[Path], multiverse: Path, operation: Path, out: Path) -> None:
    """Write the tables from the scenarios' folders, the paper's first. A run is listed once."""
    tables = []
    for folder in folders:
        runs = pd.concat(
            [read_figures(folder / name) for name in ("measures.csv", "fresh-seeds.csv")]
        )
        tables.append(_keyed(runs, *open_scenario(folder)).assign(scenario=folder.name))
    searches = pd.concat(tables).drop_duplicates(KEY)[["scenario", *KEY, *OBJECTIVES, *MEASURES]]
    write_csv(_rounded(searches), out / SEARCHES)
    for path in [*(folders[0] / name for name in OF_THE_PAPER), multiverse]:
        write_csv(_rounded(read_table(path)), out / path.name)
    for path in _operations_tables(operation):
        write_csv(_rounded(pd.read_csv(path)), out / "operation" / path.name)


class Published:
    """Says how a user's results stand to ours. A difference is no fault of theirs."""

    def __init__(self, folder: Path = FOLDER) -> None:
        self._folder = folder
        types = {"experiment": str, "algorithm": str, "seed": int}
        self._runs = read_csv(folder / SEARCHES, types | dict.fromkeys(OBJECTIVES, float))

    def compared_with(self, folder: Path, scenario: Scenario, problem: ProblemData) -> str:
        """A sentence on a scenario's runs. They are matched by their settings, and not by name."""
        types = {"algorithm": str, "seed": int} | dict.fromkeys(OBJECTIVES, float)
        paths = (folder / name for name in ("runs.csv", "measures.csv", "fresh-seeds.csv"))
        runs = pd.concat([read_csv(path, types) for path in paths if path.exists()])
        given = _keyed(runs, scenario, problem).drop_duplicates(KEY)
        return _compared(given.set_index(KEY), self._runs.set_index(KEY), "run")

    def compared_combinations(self, table: pd.DataFrame) -> str:
        """The same for the rows of a multiverse."""
        given, published = (
            own.drop_duplicates("experiment").set_index("experiment").loc[:, "margin":]
            for own in (table, read_table(self._folder / TABLE))
        )
        return _compared(given, published, "combination")

    def compared_replays(self, operation: Path) -> Iterator[str]:
        """A sentence on the target `operation`, if its results are at hand."""
        unequal = [
            path.name
            for path in _operations_tables(operation)
            if not _is_equal(path, self._folder / "operation" / path.name)
        ]
        if "facts.csv" in unequal:
            yield f"{operation}: we publish no replays of these orders in this rack."
        elif unequal:
            yield (
                f"{operation}: these tables differ from those that we publish: {listed(unequal)}. "
                "Other settings can cause that, and for the policy certified another processor."
            )
        elif (operation / "facts.csv").exists():
            yield f"{operation}: the tables equal those that we publish."


def _compared(given: pd.DataFrame, published: pd.DataFrame, noun: str) -> str:
    shared = given.index[given.index.isin(published.index)]
    if shared.empty:
        return f"We publish no {noun}s with these settings, goods and rack."
    theirs, ours = given.loc[shared], published.loc[shared]
    if unequal := int(differs(theirs, ours).any(axis=1).sum()):
        first = first_difference(theirs, ours, "we publish")
        return f"{unequal:,} of {len(shared):,} {noun}s differ from those we publish: {first}."
    if len(shared) == len(given):
        return f"All {len(given):,} {noun}s equal those that we publish."
    return (
        f"Of {counted(len(given), noun)}, we publish {len(shared):,} with the same settings "
        "and seed, and those are equal."
    )


def _is_equal(path: Path, published: Path) -> bool:
    try:
        own, ours = (pd.read_csv(one).select_dtypes("number") for one in (path, published))
    except (OSError, ValueError):
        return False
    return own.shape == ours.shape and not differs(own, ours).any()


def _keyed(runs: pd.DataFrame, scenario: Scenario, problem: ProblemData) -> pd.DataFrame:
    """With a column `experiment`: what decides a run, but for the code, which a release changes."""
    names = {
        name: experiment(deciding_settings(scenario, problem.site, name), problem.goods, name)[:8]
        for name in runs["algorithm"].unique()
    }
    return runs.assign(experiment=runs["algorithm"].map(names))


def _operations_tables(folder: Path) -> Iterable[Path]:
    return (path for pattern in OF_THE_OPERATION for path in sorted(folder.glob(pattern)))


def _rounded(table: pd.DataFrame) -> pd.DataFrame:
    def rounded(column: str) -> list[float]:
        return [float(f"{value:.{DIGITS}g}") for value in table[column]]

    floats = table.infer_objects().select_dtypes("float").columns
    return table.assign(**{name: rounded(name) for name in floats})
