# The validated config, and what the rules share.
import os
import re
import shlex
import sys
from pathlib import Path

from snakemake.cli import get_argument_parser

from sixway.base.errors import InputError, as_a_command
from sixway.base.folders import check_platform
from sixway.base.process import collect_seldom
from sixway.research.operation.config import CROWDS, ROUTINES, UNPACKED, VARIANTS, WHEEL, Operation
from sixway.research.paper import scope
from sixway.research.paper.figure_settings import FigureSettings
from sixway.research.pipeline.archive import descriptions
from sixway.research.pipeline.config_files import located, merged_config, project_file
from sixway.research.pipeline.folder import Folder
from sixway.research.pipeline.keys import code, contents, own_key, versions
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.resources import Batch
from sixway.research.pipeline.study import TUNING, Study
from sixway.research.study import climbing
from sixway.research.study.instances import INSTANCES
from sixway.research.study.peers import ALL_SOLVERS, LIBRARIES, solver_named
from sixway.research.study.settings import CERTIFIED, OWN_GOODS, PAPER, PAPERS_ALGORITHMS, REFERENCE
from sixway.solvers.evolution.parameters import Budget

collect_seldom()
with as_a_command():
    check_platform()
    CONFIG = merged_config(workflow.overwrite_configfiles, workflow.config_settings.config)
    STUDY = Study.of(CONFIG)
    LOOK = FigureSettings.parse(CONFIG.get("figure") or {}, "config: figure")
    OPERATION = Operation.parse(CONFIG.get("operation") or {}, "config: operation")
OPERATION = OPERATION.model_copy(update=located(dict(OPERATION)))
PLAN, FOLDER = Plan(STUDY), Folder()
ARGUMENTS = get_argument_parser().parse_known_args()[0]
TARGETS = ARGUMENTS.targets or ["paper"]

SCENARIOS = [name for name in [*STUDY.scenarios, *STUDY.unfit] if name not in STUDY.readings]
SCENARIO_FILES = "goods.csv config.yaml runs.csv plans.csv table5.csv median-plans.csv".split()
TABLE_5 = ["reports/table5.md", "reports/table5.tex"]
REPLAYS = expand("results/operation/replays-{variant}.csv", variant=VARIANTS)
TUNED = [name for name, own in STUDY.algorithms.items() if own.tune]
# For each part of the comparison, the folder of its runs.
COMPARED = {PAPER if name == OWN_GOODS else name: name for name in STUDY.instances}
COMPARED_TABLES = expand(
    "results/comparison/{{instance}}/{name}.csv",
    name=["measures", "volumes", "convergence", "fronts", "compromises"],
)
KEPT_RUNS = expand("results/comparison/{{instance}}/{name}", name=["plans.csv", "objectives.npz"])
SWEEPS = "results/comparison/{instance}/sweeps.csv"
COMPARISON = ["reports/comparison.md", "reports/comparison.tex"]

# Without its records, Snakemake could not see that params have changed. So a rule that starts from
# the config has this input, which is new whenever .snakemake/ is.
NEW_RECORDS = Path(".snakemake/sixway-since")
if not NEW_RECORDS.exists():
    NEW_RECORDS.parent.mkdir(exist_ok=True)
    NEW_RECORDS.touch()


wildcard_constraints:
    scenario="|".join(map(re.escape, [*STUDY.folders, *STUDY.unfit])),
    algorithm="|".join(map(re.escape, [*ALL_SOLVERS, *STUDY.algorithms])),
    instance="|".join(map(re.escape, COMPARED)),
    key="[0-9a-f]+",
    first=r"\d+",
    last=r"\d+",


def checked(function):
    """An input function that stops with the cause alone, if it meets a fault in a user's file."""
    return as_a_command()(function)


def runs_of(scenario, algorithm, runs):
    """The size of a job that makes so many runs, from which it gets its memory and its time."""
    goods = len(PLAN.inputs(scenario)[0])
    return Batch(STUDY.kind_of(algorithm), runs, goods, STUDY[scenario].budget)


def batch_of(wildcards):
    runs = int(wildcards.last) - int(wildcards.first) + 1
    return runs_of(wildcards.scenario, wildcards.algorithm, runs)


def minutes_for(runs):
    """The time limit of a job that takes as long as so many runs of the paper's algorithm."""
    return lambda wildcards, attempt: runs_of(PAPER, scope.DE, runs).minutes(attempt)


def megabytes(runs):
    """The memory of a job that holds so many runs of the paper's algorithm at once."""
    return lambda wildcards, attempt: runs * runs_of(PAPER, scope.DE, 1).mem_mb(attempt)


def retried(amount):
    """So much at the first attempt, and as much more at each further one."""
    return lambda wildcards, attempt: amount * attempt


def tuning_of(algorithm):
    return [TUNING.format(algorithm)] if algorithm in TUNED else []


def of_paper(*names):
    return [f"results/paper/{name}" for name in names]


def files_of(target):
    """The files that a target of the command line stands for."""
    named = getattr(rules, target, None) if target.isidentifier() else None
    files = [*named.input, *named.output] if named else [target]
    return [str(file) for file in files if isinstance(file, str)]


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


def replaced_by_hand(results):
    """A param for `figures`, since Snakemake would not notice a result replaced by an older file."""

    def key(wildcards):
        files = (own.format(**wildcards) for own in results if REDRAW_ONLY)
        return contents(filter(FOLDER.was_changed, files))

    return key


def fonts_in_use(wildcards):
    """A font that is lacking stops the workflow before any search."""
    if not LOOK.font and LOOK.language == "en":
        return []
    from sixway.research.plots.fonts import families  # slow to import, and seldom needed

    return families(LOOK)


def check_results_at_hand():
    """Say so if the target `figures` cannot simply redraw."""
    if Path("results/comparison").is_dir() and not drawn("Comparison", at_hand=True):
        cause = (
            "results/comparison was made with another config, or is not complete, so its figures "
            "cannot be redrawn. Give that config too, with a --configfile of its own"
        )
        if not REDRAW_ONLY:
            raise InputError(cause)
        logger.warning(f"{cause}.")
    elif not REDRAW_ONLY:
        logger.warning(f"{Path.cwd()} has no results to draw from, so the paper's runs come first.")


def multiverse_parts(pattern):
    return checked(lambda wildcards: expand(pattern, part=PLAN.multiverse.parts))


def tuning_job(wildcards):
    """Its trials have five runs for each seed, on the usual 200 goods."""
    budget = Budget(generations=wildcards.generations, population=wildcards.population)
    return Batch(scope.DE, climbing.TRIALS * len(climbing.SEEDS) * 5, 200, budget)


def combinations_job():
    """It is sized as if every search had the longest budget."""
    own = STUDY.multiverse
    return Batch(
        scope.DE, own.batch_size * own.seeds * 5, STUDY[PAPER].goods.count, own.budgets[-1]
    )
