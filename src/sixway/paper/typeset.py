"""Table 5 as Markdown and LaTeX, ours beside the published."""

from pathlib import Path

import pandas as pd

from sixway.files.atomic import whole_file
from sixway.model.weights import OBJECTIVES
from sixway.paper.published import NAMES, TABLE_5

HEADER = ["Algorithm", "Source", *OBJECTIVES]


def write_table5(folder: Path, markdown: Path, latex: Path) -> None:
    """Typeset the table5.csv of a scenario's folder."""
    for path, text in zip((markdown, latex), table5_texts(folder), strict=True):
        with whole_file(path) as draft:
            draft.write_text(text, encoding="utf-8")


def table5_texts(folder: Path) -> tuple[str, str]:
    """That table as Markdown and as LaTeX."""
    rows = _rows(pd.read_csv(folder / "table5.csv", index_col="algorithm"))
    seeds = pd.read_csv(folder / "runs.csv")["seed"].nunique()
    caption = (
        f"Objective values, all minimised. Ours: mean ± standard deviation of {seeds} runs. "
        "Published: the means of Chen, Yang and Bao (2025), on goods of their own."
    )
    return _markdown(rows, caption), _latex(rows, caption)


def _rows(ours: pd.DataFrame) -> list[list[str]]:
    rows = []
    for algorithm, name in NAMES.items():
        row = ours.loc[algorithm]
        cells = [f"{row[f]:.2f} ± {row[f'{f}_std']:.2f}".removesuffix(" ± nan") for f in OBJECTIVES]
        rows.append([name, "ours", *cells])
        rows.append(["", "published", *(f"{value:.2f}" for value in TABLE_5.loc[algorithm])])
    return rows


def _markdown(rows: list[list[str]], caption: str) -> str:
    rule = ["---"] * 2 + ["---:"] * len(OBJECTIVES)
    table = "".join(f"| {' | '.join(row)} |\n" for row in [HEADER, rule, *rows])
    return f"# Table 5\n\n{caption}\n\n{table}"


def _latex(rows: list[list[str]], caption: str) -> str:
    header, *body = (" & ".join(row) + r" \\" for row in [HEADER, *rows])
    text = "\n".join(
        [
            r"% Needs \usepackage{booktabs}.",
            r"\begin{table}",
            r"\centering\small",
            rf"\caption{{{caption}}}",
            r"\begin{tabular}{llrrrr}",
            r"\toprule",
            header,
            r"\midrule",
            *body,
            r"\bottomrule",
            r"\end{tabular}",
            r"\end{table}",
            "",
        ]
    )
    for objective in OBJECTIVES:
        text = text.replace(objective, f"$f_{objective[1]}$")
    return text.replace("±", r"$\pm$")
