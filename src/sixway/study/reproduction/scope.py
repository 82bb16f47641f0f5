"""Which algorithms the study runs in which scenario. Quick to import."""

from collections.abc import Iterable
from pathlib import Path

from sixway.study.config import (
    CERTIFIED,
    MOST_SEEDS,
    PAPER,
    PAPERS_ALGORITHMS,
    RANKED,
    Scenario,
    Study,
)
from sixway.study.layout import batch_files, reference_batch
from sixway.study.peers import obstacle

DE, *GAS = PAPERS_ALGORITHMS

FLEETS = (1, 8)
"""The shuttles with which plans are timed. In the paper's rack, 8 keep the four lifts busy."""
TIMED_RUNS = 30
DESIGNED = "designed"
"""The `algorithm` of a plan that was drawn at random, so that f3 and f4 vary independently."""


def is_ranked(name: str, scenario: Scenario) -> bool:
    """Whether the peers run in a scenario."""
    return name == PAPER or scenario.kind == "goods"


def is_judged_in_full(name: str, scenario: Scenario) -> bool:
    """Whether a scenario is a set of DE-NSGA-III's parameters, under which each claim is judged."""
    return name == PAPER or scenario.kind == "parameters"


def ranked_batches(study: Study, name: str) -> list[str]:
    """The batches of every ranked solver that can run."""
    algorithms = [one for one in RANKED if not obstacle(one, study.scenarios[name].budget)]
    return [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]


def timed_batches(study: Study) -> list[str]:
    """The batches whose plans are timed in the simulation."""
    algorithms = (*PAPERS_ALGORITHMS, CERTIFIED)
    return [path for algorithm in algorithms for path in batch_files(study, PAPER, algorithm)]


def measured_batches(study: Study, name: str) -> list[str]:
    """Every batch that the report reads of a scenario, with the reference last."""
    scenario = study.scenarios[name]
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
    """The batches of the user's algorithms, and of their rivals that can run."""
    rivals = RANKED if study.rivals is None else dict.fromkeys(study.rivals or [DE])
    algorithms = [*study.algorithms, *(r for r in rivals if not obstacle(r, study[name].budget))]
    return [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]


def folders_of(files: Iterable[str]) -> list[str]:
    """The scenarios' folders that hold these results, once each and in order."""
    return list(dict.fromkeys(Path(file).parent.as_posix() for file in files))
