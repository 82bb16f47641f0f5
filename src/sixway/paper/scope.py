"""Which algorithms the study runs in which scenario. Quick to import."""

from sixway.study.settings import PAPER, PAPERS_ALGORITHMS, Scenario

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
