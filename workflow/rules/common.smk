# The validated config, and the functions that rules share. Reading this file changes nothing.
import os
import re
from functools import cache
from pathlib import Path

from sixway.errors import InputError, as_a_command
from sixway.shipped import PROJECT, STARTED_IN
from sixway.study.benchmark.own_code import own_code
from sixway.study.config import Study
from sixway.study.settings import PAPER, PAPERS_ALGORITHMS, SCHEDULE_RUNS
from sixway.pipeline.config_paths import located
from sixway.pipeline.imports import code_of
from sixway.pipeline.layout import batch_files, project_file, reference_batch
from sixway.study.peers import ALL_SOLVERS, solver_named
from sixway.pipeline.resources import Batch

# `sixway reproduce` works in its --out, but the user's files are where it was started.
START = Path(os.environ.get(STARTED_IN, ".")).absolute()
with as_a_command():
    STUDY = Study.of(located(config, [START, PROJECT]))
    OWN_CODE = {
        name: own_code(name, entry, [Path.cwd(), START]) for name, entry in STUDY.algorithms.items()
    }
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
    scenario="|".join(map(re.escape, [*STUDY.scenarios, *STUDY.instances])),
    algorithm="|".join([*ALL_SOLVERS, *STUDY.algorithms]),
    module=r"[\w.]+",
    first=r"\d+",
    last=r"\d+",


def scenario_of(wildcards):
    return STUDY[wildcards.scenario]


@cache
def step_code(step, *modules):
    """The code of `python -m sixway.pipeline STEP`, with any modules that it loads by name."""
    return code_of(f"sixway.pipeline.__main__:{step}", *modules)


def notebook_file(name):
    return project_file(f"workflow/notebooks/{name}.ipynb")


def notebook_code(name):
    return code_of("sixway.pipeline.notebooks", notebook_file(name))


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


def own_flags(wildcards):
    """Where a job finds an algorithm of the user's."""
    entry = STUDY.algorithms.get(wildcards.algorithm)
    return ["--entry", entry, *["--folder", START] * (START != Path.cwd())] if entry else []


def code_stamp(wildcards):
    """One file stands for all of a search's code, as there may be thousands of these jobs."""
    name = wildcards.algorithm
    return "results/.compiled/" + (f"own/{name}" if name in OWN_CODE else ALL_SOLVERS[name].module)
