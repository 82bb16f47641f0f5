# The validated config, and the functions that rules share. docs/architecture.md explains stamps.
import re
from functools import cache
from pathlib import Path

from sixway.base.files.receipts import is_as_written
from sixway.research.pipeline import layout, stamps
from sixway.research.pipeline.config_files import located, with_recorded_goods
from sixway.research.pipeline.imports import code_of
from sixway.research.pipeline.layout import batch_files, project_file, reference_batch
from sixway.research.pipeline.provenance import TUNING, search_code
from sixway.research.pipeline.resources import Batch
from sixway.research.pipeline.stamps import stamp
from sixway.research.pipeline.study_inputs import StudyInputs
from sixway.base.folders import PROJECT, started_in
from sixway.research.study.specification import users_file
from sixway.research.study.config import Study
from sixway.research.study.fingerprint import Fingerprint, digest_of_goods
from sixway.research.study.peers import ALL_SOLVERS, solver_named
from sixway.research.study.settings import OWN_GOODS, PAPER, PAPERS_ALGORITHMS, SCHEDULE_RUNS, GoodsSource
from sixway.research.study import climbing as tuning

USERS_FOLDERS = [started_in(), PROJECT]
with as_a_command():
    STUDY = Study.of(
        located(with_recorded_goods(config, workflow.overwrite_configfiles or ()), USERS_FOLDERS)
    )
INPUTS = StudyInputs(STUDY)
SCENARIOS = [*STUDY.scenarios, *STUDY.unfit]

# For each part of the comparison, the folder of its runs.
COMPARED = {PAPER if name == OWN_GOODS else name: name for name in STUDY.instances}
TUNED = {name: TUNING.format(name) for name, own in STUDY.algorithms.items() if own.tune}

SCENARIO_FILES = [
    "goods.csv",
    "config.yaml",
    "runs.csv",
    "plans.csv",
    "table5.csv",
    "median-plans.csv",
]


wildcard_constraints:
    scenario="|".join(map(re.escape, [*SCENARIOS, *STUDY.instances])),
    instance="|".join(map(re.escape, COMPARED)),
    algorithm="|".join([*ALL_SOLVERS, *STUDY.algorithms]),
    module=r"[\w.]+",
    first=r"\d+",
    last=r"\d+",


def planned(function):
    """An input function that stops with the cause if it finds a fault in the user's files."""
    return as_a_command()(function)


def scenario_of(wildcards):
    return STUDY[wildcards.scenario]


def code_stamp(*entries):
    """The stamp of these modules or notebooks. It is made only if such a job is planned."""
    made = cache(lambda: stamp(code_of(*entries)))
    return lambda wildcards: made()


def step_code(step, *modules):
    """The stamp of a step of `sixway.research.pipeline`, with any modules that it loads by name."""
    return code_stamp(f"sixway.research.pipeline.__main__:{step}", *modules)


@planned
def users_files(wildcards):
    """A scenario's files. They are `ancient`, since a stamp of what they hold decides on reruns."""
    return ancient(INPUTS.files(wildcards.scenario))


@planned
def goods_stamp(wildcards):
    goods, _ = INPUTS.goods_and_rack(wildcards.scenario)
    return stamp(code_of("sixway.research.pipeline.__main__:goods"), digest_of_goods(goods))


@planned
def record_stamp(wildcards):
    _, rack = INPUTS.goods_and_rack(wildcards.scenario)
    return stamp(code_of("sixway.research.pipeline.__main__:record"), rack.model_dump_json())


def batches(listed):
    """The batches that a function of `layout` lists for a job's scenario, or for the paper."""

    def of_a_job(wildcards):
        compared = COMPARED.get(wildcards.get("instance"))
        return listed(STUDY, compared or wildcards.get("scenario", PAPER))

    return planned(of_a_job)


def search_inputs(scenario, algorithm):
    mark = f"own/{algorithm}" if algorithm in STUDY.algorithms else ALL_SOLVERS[algorithm].module
    folder = f"results/{scenario}"
    return {
        "goods": f"{folder}/goods.csv",
        "settings": f"{folder}/config.yaml",
        "compiled": f"results/.compiled/{mark}",
        **({"tuning": TUNED[algorithm]} if algorithm in TUNED else {}),
    }


def behind(*listed):
    """The inputs of those batches' searches, which each job that reads the batches must name too.

    Once a job is due, Snakemake assumes that all later jobs are too, and does not check them. But
    a current batch has `ancient` inputs, so its search is not repeated, and the jobs that read it
    would be neither run nor checked. Naming these inputs links them to the job that is due.
    """

    def inputs(wildcards):
        paths = map(Path, flatten([[batches(own)(wildcards)] for own in listed]))
        searches = {(path.parts[1], path.parent.name) for path in paths}
        return sorted({file for search in searches for file in search_inputs(*search).values()})

    return inputs


def unless_current(batch, wanted, **inputs):
    """Inputs that have a batch made again exactly if it lacks the `wanted()` fingerprint."""
    if workflow.is_main_process and Fingerprint.in_batch(Path(batch)) != wanted():
        return {**inputs, "now": stamps.outdate(Path(batch))}
    return {name: ancient(path) for name, path in {**inputs, "now": stamps.NOW}.items()}


@planned
def search_unless_current(wildcards):
    search = wildcards.scenario, wildcards.algorithm
    batch = "results/{scenario}/batches/{algorithm}/{first}-{last}.npz".format(**wildcards)
    return unless_current(batch, lambda: INPUTS.wanted(*search), **search_inputs(*search))


def instance_unless_current(wildcards):
    batch = f"results/instances/{wildcards.name}.npz"
    return unless_current(batch, lambda: INPUTS.wanted_of_instance(wildcards.name))


def own_flags(wildcards):
    """How a job finds an algorithm of the user's."""
    entry = STUDY.entry(wildcards.algorithm)
    return ["--entry", entry] if entry else []


@planned
def own_stamp(wildcards):
    name = wildcards.algorithm
    inputs = map(users_file, STUDY.algorithms[name].inputs)
    return stamp([*search_code(name, STUDY.entry(name)), *map(str, inputs)])


def batch_of(wildcards, input):
    runs = int(wildcards.last) - int(wildcards.first) + 1
    return Batch.of(scenario_of(wildcards), wildcards.algorithm, runs, Path(input.goods))


def tuning_of(wildcards):
    return Batch(wildcards.algorithm, tuning.TRIALS * len(tuning.SEEDS), GoodsSource().count)


def de_runs(count, input):
    """The size of a job that runs the paper's algorithm so many times."""
    return Batch.of(STUDY.scenarios[PAPER], PAPERS_ALGORITHMS[0], count, Path(input.goods))


def replay_stamp(step, *modules):
    """The stamp of a step of `operation`, with the rack and any orders of the user's."""

    @cache
    def made():
        from sixway.reading.inputs.rack import read_rack  # slow to import, and seldom needed

        code = code_of(f"sixway.research.operation.__main__:{step}", *modules)
        own = filter(None, [OPERATION.orders, OPERATION.opening])
        return stamp([*code, *own], read_rack(OPERATION.rack).model_dump_json())

    return planned(lambda wildcards: made())


def notebook_file(name):
    return project_file(f"workflow/notebooks/{name}.ipynb")


def notebook_code(name):
    return code_of("sixway.research.pipeline.notebooks", notebook_file(name))


def archive_stamp(wildcards):
    from sixway.research.pipeline.archive import descriptions

    return stamp(code_of("sixway.research.pipeline.__main__:archive"), descriptions())
