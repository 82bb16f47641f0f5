# The validated config, and the functions that rules share. Reading this file changes nothing.
from functools import cache
from pathlib import Path

from sixway.errors import InputError, as_a_command
from sixway.study.config import PAPER, PAPERS_ALGORITHMS, SCHEDULE_RUNS, Study
from sixway.study.imports import code_of
from sixway.study.layout import batch_files
from sixway.study.peers import ALL_SOLVERS
from sixway.study.resources import Batch

with as_a_command():
    STUDY = Study.of(config)
    for name, scenario in STUDY.scenarios.items():
        for file in scenario.files:
            if not Path(file).is_file():
                raise InputError(f"config: scenario {name}: there is no file {file}")

SCENARIO_FILES = [
    "goods.csv",
    "config.yaml",
    "runs.csv",
    "plans.csv",
    "table5.csv",
    "median-plans.csv",
]


wildcard_constraints:
    scenario="|".join(STUDY.scenarios),
    algorithm="|".join(ALL_SOLVERS),
    first=r"\d+",
    last=r"\d+",


def scenario_of(wildcards):
    return STUDY.scenarios[wildcards.scenario]


@cache
def step_code(step, *modules):
    """The code of `python -m sixway.study STEP`, with any modules that it loads by name."""
    return code_of(f"sixway.study.__main__:{step}", *modules)


def notebook_code(name):
    return code_of("sixway.study.notebooks", f"workflow/notebooks/{name}.ipynb")


def drawn(names):
    """What the notebooks of these names write."""
    kinds = ["figures/{name}.png", "figures/{name}.pdf", "notebooks/{name}.ipynb"]
    return expand([f"reports/{kind}" for kind in kinds], name=names)


def batch_of(wildcards, input):
    runs = int(wildcards.last) - int(wildcards.first) + 1
    return Batch.of(scenario_of(wildcards), wildcards.algorithm, runs, Path(input.goods))


def de_runs(count, input):
    """The size of a job that runs the paper's algorithm so many times."""
    return Batch.of(STUDY.scenarios[PAPER], PAPERS_ALGORITHMS[0], count, Path(input.goods))


def papers_batches(wildcards):
    return [
        path
        for algorithm in PAPERS_ALGORITHMS
        for path in batch_files(STUDY, wildcards.scenario, algorithm)
    ]
