# Which results each picture shows, and which pictures the target `figures` draws.
from sixway.research.operation.config import VARIANTS
from sixway.research.paper import scope
from sixway.research.paper.figure_settings import FigureSettings

with as_a_command():
    LOOK = FigureSettings.parse(config.get("figure") or {}, "config: figure")

# For each notebook of the paper: the results that it shows, beside the settings and the goods.
FIGURES = {
    **{f"fig{number}": [] for number in range(1, 7)},
    **{f"fig{number}": ["median-plans.csv"] for number in range(7, 10)},
    "choice": ["median-plans.csv", "certified-extremes.csv"],
    "spread": ["runs.csv"],
}

RANKED_SCENARIOS = [name for name, own in STUDY.scenarios.items() if scope.is_ranked(name, own)]
# For each notebook of the report: the results that it shows.
PICTURES = {
    "convergence": ["results/paper/convergence.csv", "results/paper/measures.csv"],
    "hypervolume": expand("results/{scenario}/measures.csv", scenario=RANKED_SCENARIOS),
    "fronts": ["results/paper/fronts.csv"],
    "compromises": expand(
        "results/paper/{name}", name=["compromises.csv", "config.yaml", "goods.csv"]
    ),
    "sensitivity": ["results/paper/sensitivity.csv", "results/paper/measures.csv"],
    "width": ["results/paper/survey.csv", "results/paper/measures.csv"],
}

COMPARED_TABLES = expand(
    "results/comparison/{{instance}}/{name}.csv",
    name=["measures", "volumes", "convergence", "fronts", "compromises"],
)
COMPARED_MEASURES, COMPARED_VOLUMES = (
    expand(own, instance=COMPARED) for own in COMPARED_TABLES[:2]
)
# For each notebook of the comparison: the results that it shows.
COMPARED_PICTURES = {
    "hypervolume": COMPARED_MEASURES,
    "ranks": COMPARED_MEASURES,
    "progress": COMPARED_MEASURES + COMPARED_VOLUMES,
    "{instance}/convergence": COMPARED_TABLES,
    "{instance}/fronts": COMPARED_TABLES,
}

OPERATION_PICTURES = ["policies", "fleets"]
REPLAYS = expand("results/operation/replays-{variant}.csv", variant=VARIANTS)

# For each part of Snakemake's report: its notebooks, with their results.
NOTEBOOKS = {
    "Figures": {
        name: expand("results/paper/{name}", name=["config.yaml", "goods.csv", *results])
        for name, results in FIGURES.items()
    },
    "Reproduction": PICTURES,
    "Operation": dict.fromkeys(OPERATION_PICTURES, REPLAYS),
    "Comparison": COMPARED_PICTURES,
}


def picture_files(category, stem):
    """What a notebook writes: the PNG, any other formats, and the executed notebook."""
    figure = f"reports/{'comparison' if category == 'Comparison' else 'figures'}/{stem}"
    notebook = figure if category == "Comparison" else f"reports/notebooks/{stem}"
    return [*(f"{figure}.{kind}" for kind in ["png", *LOOK.beside_png]), f"{notebook}.ipynb"]


def drawn(category, at_hand=False):
    """What a category's notebooks write, or only those of them whose results are at hand."""
    return [
        file
        for stem, results in NOTEBOOKS[category].items()
        for instance in (COMPARED if "{instance}" in stem else [""])
        if not at_hand or all(Path(own.format(instance=instance)).exists() for own in results)
        for file in picture_files(category, stem.format(instance=instance))
    ]


HAS_PAPER = all(Path("results", PAPER, name).exists() for name in SCENARIO_FILES)
AT_HAND = [
    *["reports/table5.md", "reports/table5.tex", *drawn("Figures", at_hand=True)] * HAS_PAPER,
    *(file for own in list(NOTEBOOKS)[1:] for file in drawn(own, at_hand=True)),
]
# `figures` alone takes the results as they are, however old, so no rule that makes them is read.
FIGURES_ALONE = startup.targets_beside("figures") == set()
REDRAW_ONLY = FIGURES_ALONE and bool(AT_HAND)
if FIGURES_ALONE and Path("results/comparison").is_dir() and not drawn("Comparison", at_hand=True):
    with as_a_command():
        startup.point_to_other_config(can_go_on=REDRAW_ONLY)
elif FIGURES_ALONE and not REDRAW_ONLY:
    logger.warning(f"{Path.cwd()} has no results to draw from, so the paper's runs come first.")


def stamp_of_drawing(code, results, *facts):
    """Results that no rule will make again count as the user's files, unless a job wrote them."""

    def made(wildcards):
        paths = [path.format(**wildcards) for path in results] if REDRAW_ONLY else []
        return stamp([*code(), *(path for path in paths if not is_as_written(path))], *facts)

    return made


@cache
def fonts_in_use():
    """A font that is lacking stops the workflow before any search."""
    if not LOOK.font and LOOK.language == "en":
        return []
    from sixway.research.plots.fonts import families  # slow to import, and seldom needed

    return families(LOOK)


def notebook_stamp(name, results):
    def made(wildcards):
        code = lambda: [notebook_file(name), *notebook_code(name)]
        return stamp_of_drawing(code, results, fonts_in_use())(wildcards)

    return planned(made)
