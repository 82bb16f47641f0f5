"""Table 5 as Markdown and LaTeX, ours beside the published."""

from pathlib import Path
from typing import NamedTuple

import pandas as pd
from ruamel.yaml import YAML

from sixway.base.files.atomic import whole_file
from sixway.model.reading import Reading
from sixway.model.weights import OBJECTIVES
from sixway.research.analysis.wording import AISLES
from sixway.research.paper.chinese import translated
from sixway.research.paper.figure_settings import Language
from sixway.research.paper.published import NAMES, SAME_SCALE, TABLE_5

CAPTION = (
    "Objective values, all minimised. Ours: mean ± standard deviation of {runs} runs. "
    "Published: the means of Chen, Yang and Bao (2025), on goods of their own."
)
MEANINGS = (
    "f1 is travel time, the sum of turnover × seconds. f2 is load height, the sum of weight × "
    "level. f3 is level balance, the standard deviation of the levels' {f3}. f4 is aisle balance, "
    "that of the aisles' {f4}."
)
LOADS = {"count": "numbers of goods", "time": "total travel times"}
OTHER_SCALE = (
    "Our f4 is on another scale than the published one: we follow eq. 12 with {aisles}, but the "
    "paper does not say what an aisle is. Compare f4 only within one source."
)


class _Table(NamedTuple):
    title: str
    caption: str
    rows: list[list[str]]
    """The first is the header."""
    notes: list[str]


def write_table5(folder: Path, markdown: Path, latex: Path, language: Language = "en") -> None:
    """Typeset the table5.csv of a scenario's folder."""
    for path, text in zip((markdown, latex), table5_texts(folder, language), strict=True):
        with whole_file(path) as draft:
            draft.write_text(text, encoding="utf-8")


def table5_texts(folder: Path, language: Language = "en") -> tuple[str, str]:
    """That table as Markdown and as LaTeX."""

    def say(text: str, **fields: object) -> str:
        return translated(text, language, **fields)

    ours = pd.read_csv(folder / "table5.csv", index_col="algorithm")
    reading = Reading(**YAML(typ="safe").load(folder / "config.yaml").get("reading", {}))
    units = dict(zip(OBJECTIVES, map(say, units_of(reading)), strict=True))
    rows = [[say("Algorithm"), say("Source"), *(f"{f} ({unit})" for f, unit in units.items())]]
    for algorithm, name in NAMES.items():
        row = ours.loc[algorithm]
        cells = [f"{row[f]:.2f} ± {row[f'{f}_std']:.2f}".removesuffix(" ± nan") for f in OBJECTIVES]
        rows.append([say(name), say("ours"), *cells])
        rows.append(["", say("published"), *(f"{value:.2f}" for value in TABLE_5.loc[algorithm])])

    caption = say(CAPTION, runs=pd.read_csv(folder / "runs.csv")["seed"].nunique())
    loads = {"f3": say(LOADS[reading.level_load]), "f4": say(LOADS[reading.aisle_load])}
    notes = [say(MEANINGS, **loads)]
    own, theirs = ours["f4"]["ga-f3"], TABLE_5["f4"]["ga-f3"]  # a plan that ignores f4
    if not 1 / SAME_SCALE <= own / theirs <= SAME_SCALE:
        notes.insert(0, say(OTHER_SCALE, aisles=say(AISLES[reading.aisle_per])))
    table = _Table(say("Table 5"), caption, rows, notes)
    return _markdown(table), _latex(table, language)


def units_of(reading: Reading) -> tuple[str, ...]:
    """The units of f1 to f4."""
    loads = (reading.level_load, reading.aisle_load)
    return "s", "kg·level", *("goods" if load == "count" else "s" for load in loads)


def _markdown(table: _Table) -> str:
    header, *body = table.rows
    rule = ["---"] * 2 + ["---:"] * len(OBJECTIVES)
    lines = "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *body])
    return "\n\n".join([f"# {table.title}", table.caption, lines, *table.notes]) + "\n"


def _latex(table: _Table, language: Language) -> str:
    header, *body = (" & ".join(row) + r" \\" for row in table.rows)
    text = "\n".join(
        [
            r"% Needs \usepackage{booktabs}" + r" and \usepackage{ctex}" * (language == "zh") + ".",
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{table.caption}}}",
            r"\begin{tabular}{llrrrr}",
            r"\toprule",
            header,
            r"\midrule",
            *body,
            r"\bottomrule",
            r"\end{tabular}",
            *(rf"\par\smallskip{{\raggedright {note}\par}}" for note in table.notes),
            r"\end{table}",
            "",
        ]
    )
    signs = {f: f"$f_{f[1]}$" for f in OBJECTIVES}
    for sign, command in (signs | {"±": r"$\pm$", "×": r"$\times$", "·": r"$\cdot$"}).items():
        text = text.replace(sign, command)
    return text
