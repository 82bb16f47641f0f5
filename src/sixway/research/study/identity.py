"""What makes two runs the same experiment, whatever their files are called. Quick to import."""

import hashlib
import json
from typing import Any

from sixway.model.goods import Goods
from sixway.model.rack import Rack
from sixway.model.slot_table import SlotTable
from sixway.research.study.peers import solver_named
from sixway.research.study.settings import PROBLEM_KEYS, Instance, Scenario


def digest(content: object) -> str:
    """A short name for anything that JSON can hold."""
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def digest_of_goods(goods: Goods) -> str:
    """It is the same wherever the goods came from, and however their file was laid out."""
    figures = [(column + 0.0).tolist() for column in (goods.weight, goods.turnover)]
    return digest([goods.ids, *figures, goods.lots])


def deciding_settings(scenario: Scenario, site: Rack | SlotTable, algorithm: str) -> dict[str, Any]:
    """The keys of a scenario that decide an algorithm's runs on given goods, and no others."""
    keys = (PROBLEM_KEYS | solver_named(algorithm).reads) - {"goods", "rack", "slots"}
    settings = scenario.model_dump(mode="json", include=keys)
    key = "rack" if isinstance(site, Rack) else "slots"
    settings[key] = site.model_dump(mode="json", exclude_defaults=True)
    if scenario.random_stock:  # it is drawn as goods are
        settings["goods"] = scenario.goods.model_dump(mode="json", exclude={"file", "count"})
    if isinstance(scenario, Instance):
        settings |= {"name": scenario.name, "objectives": scenario.objectives}
    return settings


def experiment(settings: dict[str, Any], goods: Goods, algorithm: str) -> str:
    """A name for those settings and goods together. The order of the objectives counts too."""
    return digest([algorithm, settings, [*settings.get("objectives", ())], digest_of_goods(goods)])
