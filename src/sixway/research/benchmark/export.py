"""An instance as plain files, from which a program in any language can compute the objectives."""

import json
from pathlib import Path

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_folder
from sixway.base.files.csv_output import draft_csv
from sixway.base.files.destination import Output, check_destination
from sixway.base.wording import listed
from sixway.model.weights import OBJECTIVES
from sixway.research.benchmark.known import read_known
from sixway.research.study.instances import INSTANCES
from sixway.research.study.scenario import open_scenario, problem_of
from sixway.research.study.settings import Scenario, named_instance
from sixway.solvers.front import HYPERVOLUME_REFERENCE
from sixway.solvers.problem import ProblemData

FILES = ("goods.csv", "slots.csv", "instance.json")


def export(name: str, out: Path) -> ProblemData:
    """Write a named instance, or the scenario whose results are in the folder `name`."""
    known = {}
    if name not in INSTANCES:
        if not ((folder := Path(name)) / "config.yaml").is_file():
            raise InputError(
                f"there is no instance {name!r}: the instances are {', '.join(INSTANCES)}. For a "
                "scenario of your own, give its folder of results, which holds a config.yaml"
            )
        check_destination(out, Output.INSTANCE, FILES, [folder / "goods.csv"])
        scenario, problem = open_scenario(folder)
        name = getattr(scenario, "name", folder.resolve().name)
    else:
        problem = problem_of(scenario := named_instance(name))
        check_destination(out, Output.INSTANCE, FILES, [])
        reference = read_known(name, problem)
        known = {"best_score": reference.score, "bound": reference.bound}

    tables, goods, slots = problem.tables, problem.goods, problem.listed_slots
    x, y, z = problem.site.coordinates(slots)
    by_good = {"id": goods.ids, "weight": goods.weight, "turnover": goods.turnover}
    by_slot = {"slot": slots, "x": x, "y": y, "z": z, "time": tables.time[slots]}
    text = json.dumps({"instance": name, **_description(scenario, problem), **known}, indent=2)
    with whole_folder(out, FILES) as drafts:
        draft_csv(pd.DataFrame(by_good), drafts / "goods.csv")
        draft_csv(pd.DataFrame(by_slot | {"aisle": tables.aisle[slots] + 1}), drafts / "slots.csv")
        (drafts / "instance.json").write_text(text + "\n", encoding="utf-8")
    return problem


def _description(scenario: Scenario, problem: ProblemData) -> dict[str, object]:
    tables, reading = problem.tables, scenario.reading
    adds = {"count": "1", "time": "its slot's time"}

    def spread(part: str, column: str, load: str) -> str:
        return (
            f"the standard deviation of the {part}s' loads, dividing by their number. A load "
            f"starts as stock.by_{part}, and each good adds {adds[load]} to that of its {column}"
        )

    return {
        "description": scenario.description,
        "plan": "for each row of goods.csv a slot of slots.csv, and no slot twice",
        "goods": len(problem.goods),
        "levels": len(tables.stock_by_level),
        "aisles": len(tables.stock_by_aisle),
        "objectives": {
            "f1": "stock.f1 + the sum over the goods of turnover * time",
            "f2": "stock.f2 + the sum over the goods of weight * z",
            "f3": spread("level", "z", reading.level_load),
            "f4": spread("aisle", "aisle", reading.aisle_load),
        },
        "stock": {
            "f1": tables.stock_f1,
            "f2": tables.stock_f2,
            "by_level": tables.stock_by_level.tolist(),
            "by_aisle": tables.stock_by_aisle.tolist(),
        },
        **_measures(scenario, problem),
        "evaluations": scenario.budget.evaluations,
    }


def _measures(scenario: Scenario, problem: ProblemData) -> dict[str, object]:
    """How a comparison judges the values of f1 to f4, if those are its objectives."""
    names, scales = scenario.objective_names, problem.scales
    if set(names) != set(OBJECTIVES):
        return {"score": f"not given, since this instance has the objectives {listed(names)}"}
    return {
        "score": f"the sum of coefficient * value over {', '.join(OBJECTIVES)}",
        "coefficients": scales.coefficients(problem.weights_for(scenario.weights)).tolist(),
        "hypervolume": f"of (value - minimum) / scale, up to {HYPERVOLUME_REFERENCE} in each",
        "minimum": scales.minimum.tolist(),
        "scale": scales.scale.tolist(),
    }
