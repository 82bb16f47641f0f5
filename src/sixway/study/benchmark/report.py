"""reports/comparison.md: the user's algorithms beside their rivals."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd

from sixway.files.atomic import whole_file
from sixway.files.csv_output import write_csv
from sixway.study.benchmark.reference import COLUMNS
from sixway.study.markdown import markdown_environment
from sixway.study.peers import ALL_SOLVERS
from sixway.study.run_table import read_runs
from sixway.study.settings import INSTANCE
from sixway.study.statistics import Contrast, compare

MEASURES = {"hypervolume": "Hypervolume", "igd_plus": "IGD+", "score": "Score"}


def write_comparison(folders: Sequence[Path], markdown: Path, table: Path) -> None:
    """Report on the measures.csv in each folder, and gather their runs in one table."""
    runs = {folder.name: read_runs(folder / "measures.csv") for folder in folders}
    rows = [own.assign(instance=name.removeprefix(INSTANCE)) for name, own in runs.items()]
    write_csv(pd.concat(rows)[COLUMNS], table)
    with whole_file(markdown) as draft:
        draft.write_text(render(runs), encoding="utf-8")


def render(runs: Mapping[str, pd.DataFrame]) -> str:
    """The report as Markdown. Without an algorithm of the user's, the first one is tested."""
    names = list(dict.fromkeys(pd.concat(runs)["algorithm"]))
    subjects = [name for name in names if name not in ALL_SOLVERS] or names[:1]
    template = markdown_environment(__package__, "templates").get_template("comparison.md.jinja")
    return template.render(
        problems=runs, subjects=subjects, tests=tests, MEASURES=MEASURES, INSTANCE=INSTANCE
    )


def tests(runs: pd.DataFrame, subject: str, measure: str) -> dict[str, Contrast]:
    """Test every other algorithm against `subject`, with the tests corrected as one family."""
    samples = {str(name): own[measure] for name, own in runs.groupby("algorithm", sort=False)}
    own = samples.pop(subject)
    fixed = [name for name, sample in samples.items() if sample.nunique() == 1]
    return compare(samples, own, higher_is_better=measure == "hypervolume", fixed=fixed)
