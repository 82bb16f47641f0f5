"""Which files the workflow's jobs read: the batches of seeds above all."""

import os
from collections.abc import Iterable
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.folders import PROJECT
from sixway.research.paper.scope import DE, GAS, is_judged_in_full, is_ranked
from sixway.research.study.config import Study
from sixway.research.study.peers import ALL_SOLVERS, obstacle
from sixway.research.study.seeds import seeds_in, split_seeds
from sixway.research.study.settings import (
    CERTIFIED,
    MOST_SEEDS,
    PAPER,
    PAPERS_ALGORITHMS,
    RANKED,
    REFERENCE_SEEDS,
)


def batch_files(
    study: Study, scenario: str, algorithm: str, seeds: int | None = None, after: int = 0
) -> list[str]:
    """The batches of an algorithm's runs in a scenario, for `seeds` seeds from `after` + 1 on."""
    folder = Path("results", study.owner(scenario, algorithm), "batches", algorithm)
    count = seeds or study[scenario].seeds
    at_hand = [
        range(batch.start - after, batch.stop - after)
        for batch in filter(None, map(seeds_in, folder.glob("*.npz")))
        if batch.start > after
    ]
    return [
        (folder / f"{after + batch[0]}-{after + batch[-1]}.npz").as_posix()
        for batch in split_seeds(count, study.batch_size, at_hand)
    ]


def reference_batch(study: Study, scenario: str) -> str:
    """The certified runs that a scenario's fronts are measured against."""
    owner, first, last = study.owner(scenario, CERTIFIED), REFERENCE_SEEDS[0], REFERENCE_SEEDS[-1]
    return f"results/{owner}/batches/{CERTIFIED}/{first}-{last}.npz"


def project_file(path: str) -> str:
    """A file of the workflow's own: in the working folder if that is a clone, else as shipped."""
    return path if Path("workflow/rules/searches.smk").exists() else str(PROJECT / path)


def papers_batches(study: Study, name: str) -> list[str]:
    """The batches of Table 5's five algorithms."""
    return [path for algorithm in PAPERS_ALGORITHMS for path in batch_files(study, name, algorithm)]


def ranked_batches(study: Study, name: str) -> list[str]:
    """The batches of every ranked solver that can run."""
    algorithms = [one for one in RANKED if not obstacle(one, study[name].budget)]
    return [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]


def timed_batches(study: Study, name: str = PAPER) -> list[str]:
    """The batches whose plans are timed in the simulation."""
    algorithms = (*PAPERS_ALGORITHMS, CERTIFIED)
    return [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]


def measured_batches(study: Study, name: str) -> list[str]:
    """Every batch that the report reads of a scenario, with the reference last."""
    scenario = study[name]
    if is_ranked(name, scenario):
        batches = ranked_batches(study, name)
    else:
        # One certified run is enough for a bound. If the paper's runs serve, all of them are free.
        seeds = study.scenarios[PAPER].seeds if study.owner(name, CERTIFIED) == PAPER else 1
        batches = batch_files(study, name, DE) + batch_files(study, name, CERTIFIED, seeds)
    batches += [path for algorithm in GAS for path in batch_files(study, name, algorithm)]
    if is_judged_in_full(name, scenario) or scenario.kind == "ablation":
        batches += batch_files(study, name, DE, after=MOST_SEEDS)
    return [*batches, reference_batch(study, name)]


def compared_batches(study: Study, name: str) -> list[str]:
    """The batches of the user's algorithms and of the rivals that can run, and any reference."""
    instance = study.instances[name]
    rivals = RANKED if study.rivals is None else dict.fromkeys(study.rivals or [DE])
    able = [rival for rival in rivals if not obstacle(rival, instance.budget)]
    able = [rival for rival in able if instance.has_bound or not ALL_SOLVERS[rival].proves]
    if not (algorithms := [*study.algorithms, *able]):
        raise InputError("config: there is no algorithm to compare, as none of the rivals can run")
    batches = [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]
    return batches + [reference_batch(study, name)] * instance.has_bound


def folders_of(files: Iterable[str]) -> list[str]:
    """The scenarios' folders that hold these results, once each and in order."""
    return list(dict.fromkeys(Path(file).parent.as_posix() for file in files))


def notebook_parameters(notebook: str, **paths: Iterable[str]) -> list[str]:
    """NAME=PATHS for each, as seen from the notebook's folder and with spaces between."""
    here = Path(notebook).parent.resolve()
    return [
        f"{name}={' '.join(os.path.relpath(path, here) for path in own)}"
        for name, own in paths.items()
    ]
