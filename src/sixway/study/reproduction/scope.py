"""Which algorithms the study runs in which scenario. Quick to import."""

from collections.abc import Iterable
from pathlib import Path

from sixway.study.config import PAPER, PAPERS_ALGORITHMS, Scenario, Study
from sixway.study.layout import batch_files
from sixway.study.peers import PEERS, available_peers

DE, *GAS = PAPERS_ALGORITHMS
CERTIFIED = "certified"
RANKED = (DE, *PEERS, CERTIFIED)


def is_ranked(name: str, scenario: Scenario) -> bool:
    """Whether the peers run in a scenario."""
    return name == PAPER or scenario.kind == "goods"


def ranked_batches(study: Study, name: str) -> list[str]:
    """The batches of DE-NSGA-III, the peers that can run, and the certified solver."""
    algorithms = [DE, *available_peers(study.scenarios[name].budget), CERTIFIED]
    return [path for algorithm in algorithms for path in batch_files(study, name, algorithm)]


def measured_batches(study: Study, name: str) -> list[str]:
    """Every batch that the report reads of a scenario."""
    gas = [path for algorithm in GAS for path in batch_files(study, name, algorithm)]
    if is_ranked(name, study.scenarios[name]):
        return ranked_batches(study, name) + gas
    # One run proves a bound, and the paper's runs are at hand where they serve.
    seeds = study.scenarios[PAPER].seeds if study.owner(name, CERTIFIED) == PAPER else 1
    return batch_files(study, name, DE) + batch_files(study, name, CERTIFIED, seeds) + gas


def folders_of(files: Iterable[str]) -> list[str]:
    """The scenarios' folders that hold these results, once each and in order."""
    return list(dict.fromkeys(Path(file).parent.as_posix() for file in files))
