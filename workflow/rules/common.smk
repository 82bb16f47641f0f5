import os
import shlex
import sys
from pathlib import Path

from snakemake.cli import get_argument_parser

from sixway.cli import as_a_command
from sixway.errors import InputError
from sixway.search import ALGORITHMS
from sixway.study import recovery
from sixway.study.config import PAPER, PAPERS_ALGORITHMS, Study
from sixway.study.layout import batch_files, sources
from sixway.study.resources import Batch

with as_a_command():
    STUDY = Study.of(config)
    for name, scenario in STUDY.scenarios.items():
        for file in scenario.files:
            if not Path(file).is_file():
                raise InputError(f"config: scenario {name}: there is no file {file}")
    # Each job on a cluster reads this file too.
    if workflow.is_main_process and not workflow.output_settings.dryrun:
        recovery.release_dead_lock()
        recovery.discard_damaged(Path("results").glob("*/batches/*/*.npz"))

# Jobs use the Python that runs Snakemake, whether or not its environment is activated.
os.environ.update(PATH=os.pathsep.join([str(Path(sys.executable).parent), *os.get_exec_path()]))
# The SLURM executor puts this path in a job's command without quotes, so leave it to PATH.
if shlex.quote(sys.executable) != sys.executable:
    sys.executable = Path(sys.executable).name

MODEL = sources("jit.py", "model/*.py")
SCENARIO_FILES = [
    "goods.csv",
    "config.yaml",
    "runs.csv",
    "plans.csv",
    "table5.csv",
    "median-plans.csv",
]
# `figures` alone takes the results as they are, however old, so it leaves out the searches' rules.
REDRAW_ONLY = (
    "figures" in sys.argv
    and get_argument_parser().parse_known_args()[0].targets == ["figures"]
    and all(Path("results", PAPER, name).exists() for name in SCENARIO_FILES)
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


onerror:
    recovery.distrust_batches()


def scenario_of(wildcards):
    return STUDY.scenarios[wildcards.scenario]


def family_of(algorithm):
    """The subpackage that holds an algorithm's kernels."""
    return "certified" if algorithm == "certified" else "evolution"


def batch_of(wildcards, input):
    runs = int(wildcards.last) - int(wildcards.first) + 1
    return Batch.of(scenario_of(wildcards), wildcards.algorithm, runs, Path(input.goods))


def papers_batches(wildcards):
    return [
        path
        for algorithm in PAPERS_ALGORITHMS
        for path in batch_files(STUDY, wildcards.scenario, algorithm)
    ]
