import os
import sys
from pathlib import Path

from snakemake.cli import get_argument_parser

from sixway.cli import as_a_command
from sixway.search import ALGORITHMS
from sixway.study.config import PAPER, PAPERS_ALGORITHMS, Study
from sixway.study.layout import batch_files, sources

with as_a_command():
    STUDY = Study.of(config)

# Jobs use the Python that runs Snakemake, whether or not its environment is activated.
os.environ.update(PATH=os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()]))

MODEL = sources("jit.py", "model/*.py")
SCENARIO_FILES = [
    "goods.csv",
    "config.yaml",
    "runs.csv",
    "plans.csv",
    "table5.csv",
    "median-plans.csv",
]
TARGETS = get_argument_parser().parse_known_args()[0].targets
# `figures` alone takes the results as they are, however old, so it leaves out the searches' rules.
REDRAW_ONLY = TARGETS == ["figures"] and all(
    Path("results", PAPER, name).exists() for name in SCENARIO_FILES
)


wildcard_constraints:
    scenario="|".join(STUDY.scenarios),
    algorithm="[a-z0-9-]+",
    first=r"\d+",
    last=r"\d+",


onstart:
    # Refuse goods that do not fit before any job has written anything.
    from sixway.study.scenario import check_scenarios

    due = {job.wildcards.get("scenario") for job in workflow.dag.needrun_jobs()}
    with as_a_command():
        check_scenarios({name: STUDY.scenarios[name] for name in due - {None}})


def scenario_of(wildcards):
    return STUDY.scenarios[wildcards.scenario]


def family_of(algorithm):
    """The subpackage that holds an algorithm's kernels."""
    return "certified" if algorithm == "certified" else "evolution"


def papers_batches(wildcards):
    return [
        path
        for algorithm in PAPERS_ALGORITHMS
        for path in batch_files(STUDY, wildcards.scenario, algorithm)
    ]
