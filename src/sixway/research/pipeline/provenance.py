"""Whether a batch is what today's settings, goods, rack and code would make. Quick to import."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path

from sixway.base.errors import InputError
from sixway.base.files.receipts import checksum
from sixway.base.wording import listed
from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.research.pipeline.imports import code_of
from sixway.research.pipeline.own_code import own_code
from sixway.research.study.fingerprint import Fingerprint, digest
from sixway.research.study.peers import ALL_SOLVERS
from sixway.research.study.settings import PAPER, Instance, Scenario
from sixway.research.study.specification import OwnAlgorithm, is_table, users_file

SEARCH = "sixway.research.pipeline.__main__:search"
TUNING = "results/tuning/{}.json"
"""Where a user's algorithm has its trials. Its entry and its code decide them."""


@cache
def search_code(algorithm: str, entry: str = "") -> list[str]:
    """The source files of an algorithm's runs. A user's algorithm comes with its `entry`."""
    if not entry:
        return code_of(SEARCH, ALL_SOLVERS[algorithm].module)
    function = OwnAlgorithm.model_validate_json(entry).function
    return [*code_of(SEARCH), *(_modules(f"algorithm {algorithm}", function) if function else ())]


def users_data(scenario: Scenario, algorithm: str, entry: str) -> list[str]:
    """The user's further files that a run depends on: its objectives', its inputs or its plans."""
    name, files = scenario.name if isinstance(scenario, Instance) else PAPER, list[str]()
    if isinstance(scenario, Instance):
        files += [file for own in scenario.entries for file in _modules("objectives", own)]
        tables = filter(is_table, scenario.objectives.values())
        files += [str(users_file(table, name)) for table in tables]
    if entry:
        try:
            given = OwnAlgorithm.model_validate_json(entry)
            files += map(str, given.files(name, range(1, scenario.seeds + 1)))
        except InputError as error:
            raise InputError(f"config: algorithm {algorithm}: {error}") from None
    return files


@cache
def _modules(owner: str, entry: str) -> list[str]:
    return sorted(map(str, own_code(owner, entry).values()))


def digest_of_files(files: Iterable[str]) -> str:
    """It goes by content, so it is the same in a clone, in a wheel and after a `touch`."""
    return digest([(Path(file).name, checksum(file)) for file in files])


def fingerprint(
    scenario: Scenario, goods: Goods, rack: Rack, algorithm: str, entry: str = ""
) -> Fingerprint:
    """The fingerprint of runs that are made now."""
    files = [*search_code(algorithm, entry), *users_data(scenario, algorithm, entry)]
    return Fingerprint.of(scenario, goods, rack, algorithm, digest_of_files(files), entry)


def check_batches(
    batches: Iterable[Path], scenario: Scenario, goods: Goods, algorithm: str = ""
) -> None:
    """Refuse a batch that was made otherwise. By default its folder names its algorithm."""

    @cache
    def wanted(algorithm: str, entry: str) -> Fingerprint:
        return fingerprint(scenario, goods, scenario.load_rack(), algorithm, entry)

    for batch in batches:
        name, again = algorithm or batch.parent.name, "the same command makes it again"
        if not (found := Fingerprint.in_batch(batch)) or bool(found.entry) == (name in ALL_SOLVERS):
            raise InputError(f"{batch} is damaged, or does not say what made it; {again}")
        own = wanted(name, found.entry)._asdict()
        if parts := [part for part, was in found._asdict().items() if was != own[part]]:
            raise InputError(f"{batch} does not match the present {listed(parts)}; {again}")
