"""A scenario's problem, and the record of its settings beside its results."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np
from ruamel.yaml import YAML
from ruamel.yaml.error import YAMLError

from sixway.base.errors import InputError
from sixway.base.files.csv_input import read_csv
from sixway.base.files.sizes import RECORD_BYTES, within_limit
from sixway.base.validation import SEEDS
from sixway.model.goods import Stock
from sixway.model.goods_table import GOODS_COLUMNS, goods_of
from sixway.model.plans import random_plans
from sixway.model.weights import OBJECTIVES
from sixway.research.study.settings import PAPERS_ALGORITHMS, Instance, Scenario, recorded
from sixway.solvers.problem import ProblemData, Site
from sixway.solvers.table import SOLVERS


def problem_of(scenario: Scenario, goods_file: Path | None = None) -> ProblemData:
    """The problem that a scenario poses, on the goods it names or on the goods.csv made of them."""
    goods = goods_of(read_csv(goods_file, GOODS_COLUMNS)) if goods_file else scenario.goods.load()
    site = scenario.load_site()
    return ProblemData(goods, site, _stock_of(scenario, site), scenario.reading)


def check_scenarios(scenarios: Mapping[str, Scenario]) -> None:
    """Raise an InputError unless each scenario's files can be read and its problem be solved."""
    for name in sorted(scenarios):
        try:
            problem = problem_of(scenario := scenarios[name])
            if isinstance(scenario, Instance):  # the user's own objectives need no column
                papers = {f: f for f in scenario.objectives.values() if f in OBJECTIVES}
                problem = replace(problem, terms=papers)
            if problem.terms:
                SOLVERS[PAPERS_ALGORITHMS[0]].check(problem, scenario)
        except InputError as error:
            raise InputError(f"config: scenario {name}: {error}") from None


def read_record(folder: Path) -> tuple[Scenario, dict[str, str]]:
    """The settings behind the results in results/<scenario>, and the versions that made them."""
    path = within_limit(folder / "config.yaml", RECORD_BYTES)
    try:
        record = YAML(typ="safe", pure=True).load(path.read_bytes())
        versions = record.pop("versions")  # the last key, so a file that is cut short lacks it
    except (YAMLError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(f"{path} is not as Sixway wrote it") from None
    return recorded(record, str(path)), versions


def open_scenario(folder: Path) -> tuple[Scenario, ProblemData]:
    """Those settings, and the problem that they pose."""
    scenario = read_record(folder)[0]
    return scenario, problem_of(scenario, folder / "goods.csv")


def _stock_of(scenario: Scenario, site: Site) -> Stock:
    """Units that are drawn as the goods are, but from the next seed, in slots drawn at random."""
    if not scenario.random_stock:
        return Stock()
    seed = (scenario.goods.seed + 1) % SEEDS
    changes = {"file": None, "count": scenario.random_stock, "seed": seed}
    units = scenario.goods.model_copy(update=changes).load()
    tables = ProblemData(units, site, reading=scenario.reading).tables
    [slots] = random_plans(tables, 1, np.random.default_rng([seed, 1]))
    return Stock(slots, units.weight, units.turnover)
