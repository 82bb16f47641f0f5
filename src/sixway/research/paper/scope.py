"""Which algorithms the study runs in which scenario. Quick to import."""

from typing import Any, Literal, NamedTuple

from sixway.research.study.settings import PAPER, PAPERS_ALGORITHMS, Scenario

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


class Setup(NamedTuple):
    """How the designed plans are timed."""

    carries: Literal["shuttles", "pallets"]
    shuttles_a_level: int = 2
    traffic: bool = True
    dispatch: Literal["oldest", "quickest"] = "oldest"
    handling: bool = True


JUDGED = (Setup("shuttles"), Setup("pallets"))
"""These decide whether balance prevents congestion."""
SETUPS: dict[str, dict[str, Any]] = {
    "as judged": {},
    "half the fleet": {"shuttles_a_level": 1},
    "twice the fleet": {"shuttles_a_level": 4},
    "quickest job first": {"dispatch": "quickest"},
    "no handling times": {"handling": False},
    "no traffic": {"traffic": False},
}
"""What is changed in each of them, to see whether the verdict rests on an assumption."""
FIRST_FRESH_PLAN = 1001
"""The seeds from here on were not looked at before the criteria were fixed."""
