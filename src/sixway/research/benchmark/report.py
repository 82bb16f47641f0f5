"""reports/comparison.md and comparison.tex: the user's algorithms beside their rivals."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_input import read_figures
from sixway.base.files.csv_output import write_csv
from sixway.research.analysis import wording
from sixway.research.analysis.markdown import markdown_environment
from sixway.research.analysis.run_table import objectives_in
from sixway.research.analysis.statistics import Contrast, Finding, compare
from sixway.research.benchmark.ranks import MeanRanks
from sixway.research.study.reference import COLUMNS
from sixway.research.study.settings import INSTANCE

MEASURES = {"hypervolume": "Hypervolume", "igd_plus": "IGD+", "score": "Score"}
GAPS = (0.001, 0.01, 0.02, 0.05, 0.1, 0.2)
SIGNS = {Finding.BETTER: "+", Finding.WORSE: "-", Finding.TOO_FEW_RUNS: "?"}
_LATEX = {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}


def write_comparison(
    folders: Sequence[Path],
    tunings: Mapping[str, Any],
    proposed: str | None,
    markdown: Path,
    latex: Path,
    table: Path,
) -> None:
    """Report on the measures.csv in each folder, and gather their runs in one table."""
    runs = {folder.name: read_figures(folder / "measures.csv") for folder in folders}
    rows = [own.assign(instance=name.removeprefix(INSTANCE)) for name, own in runs.items()]
    write_csv(pd.concat(rows)[[*COLUMNS, *objectives_in(rows[0])]], table)
    has_sweeps = len(pd.read_csv(folders[0] / "sweeps.csv")) > 0
    for path, kind in ((markdown, "md"), (latex, "tex")):
        with whole_file(path) as draft:
            draft.write_text(
                render(runs, tunings, kind, proposed, has_sweeps=has_sweeps), encoding="utf-8"
            )


def render(
    runs: Mapping[str, pd.DataFrame],
    tunings: Mapping[str, Any] | None = None,
    kind: str = "md",
    proposed: str | None = None,
    *,
    has_sweeps: bool = False,
) -> str:
    """The report as Markdown or LaTeX. All are tested against the `proposed`, or else the first."""
    names = list(dict.fromkeys(pd.concat(runs)["algorithm"]))
    if proposed not in (None, *names):
        raise InputError(f"config: proposed: {proposed} could not run on these instances")
    environment = markdown_environment(__package__, "templates")
    environment.filters |= {"as_text": wording.as_text, "tex": _as_latex}
    return environment.get_template(f"comparison.{kind}.jinja").render(
        problems=runs,
        algorithms=names,
        subject=proposed or names[0],
        has_sweeps=has_sweeps,
        is_contrary=is_contrary,
        decimals=decimals,
        plus_minus=wording.plus_minus,
        objectives=objectives_in(next(iter(runs.values()))),
        rankings={measure: MeanRanks.of(runs, measure) for measure in MEASURES},
        tunings=tunings or {},
        tests=tests,
        name_of=wording.label,
        MEASURES=MEASURES,
        INSTANCE=INSTANCE,
        GAPS=GAPS,
        SIGNS=SIGNS,
    )


def tests(runs: pd.DataFrame, subject: str, measure: str) -> dict[str, Contrast]:
    """Test every other algorithm against `subject`, with the tests corrected as one family.

    An algorithm whose runs are all alike is one value, however many seeds it was given.
    """
    samples = {str(name): own[measure] for name, own in runs.groupby("algorithm", sort=False)}
    fixed = [name for name, own in samples.items() if len(own) > 1 and own.nunique() == 1]
    reference = samples.pop(subject)
    return compare(
        samples,
        reference,
        higher_is_better=measure == "hypervolume",
        fixed=fixed,
        reference_is_fixed=subject in fixed,
    )


def is_contrary(test: Contrast, measure: str) -> bool:
    """Whether a significant rank test favours one algorithm, and the means the other."""
    lead = test.difference if measure == "hypervolume" else -test.difference
    return {Finding.BETTER: lead < 0, Finding.WORSE: lead > 0}.get(test.finding, False)


def decimals(values: "pd.Series[float]") -> int:
    """How many show five digits of an objective's largest value."""
    largest = float(values.abs().max())
    return max(0, 4 - int(np.floor(np.log10(largest)))) if largest else 0


def _as_latex(text: str) -> str:
    return re.sub(r"[\\~^&%$#_{}]", lambda sign: _LATEX.get(sign[0], f"\\{sign[0]}"), text)
