"""A scenario's problem, and the record of its settings beside its results."""

import platform
from collections.abc import Mapping
from importlib.metadata import version
from pathlib import Path

import yaml

from sixway.errors import InputError
from sixway.files.atomic import whole_file
from sixway.files.goods import read_goods
from sixway.files.rack import read_rack
from sixway.model.rack import Rack
from sixway.solvers.problem import ProblemData
from sixway.solvers.table import SOLVERS
from sixway.study.config import PAPERS_ALGORITHMS, Scenario

RECORDED_PACKAGES = ("sixway", "numpy", "numba", "llvmlite", "pandas", "moocore")


def problem_of(scenario: Scenario, goods_file: Path | None = None) -> ProblemData:
    """The problem that a scenario poses, on the goods it names or on a file made of them."""
    goods = scenario.goods.load() if goods_file is None else read_goods(goods_file)
    return ProblemData(goods, _rack_of(scenario), reading=scenario.reading)


def check_scenarios(scenarios: Mapping[str, Scenario]) -> None:
    """Raise an InputError unless each scenario's files can be read and its problem be solved."""
    for name in sorted(scenarios):
        try:
            problem = problem_of(scenarios[name])
            for algorithm in PAPERS_ALGORITHMS:
                SOLVERS[algorithm].check(problem, scenarios[name])
        except InputError as error:
            raise InputError(f"config: scenario {name}: {error}") from None


def record_scenario(scenario: Scenario, path: Path) -> None:
    """Write the settings, with the rack spelled out, and the versions that compute the results."""
    settings = scenario.model_copy(update={"rack": _rack_of(scenario)}).model_dump(mode="json")
    versions = {"python": platform.python_version()} | {p: version(p) for p in RECORDED_PACKAGES}
    text = yaml.safe_dump(settings | {"versions": versions}, sort_keys=False, allow_unicode=True)
    with whole_file(path) as draft:
        draft.write_text(text, encoding="utf-8")


def open_scenario(folder: Path) -> tuple[Scenario, ProblemData]:
    """The settings and the problem behind the results in results/<scenario>."""
    record = yaml.safe_load((folder / "config.yaml").read_bytes())
    del record["versions"]
    scenario = Scenario.parse(record, str(folder / "config.yaml"))
    return scenario, problem_of(scenario, folder / "goods.csv")


def _rack_of(scenario: Scenario) -> Rack:
    return read_rack(scenario.rack) if isinstance(scenario.rack, str) else scenario.rack
