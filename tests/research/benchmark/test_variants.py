"""Sixway's algorithms with other settings, and sweeps over them."""

import pytest

import sixway
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.study import Study
from sixway.solvers.evolution.de_nsga3 import de_nsga3
from sixway.solvers.evolution.parameters import TEXTBOOK, Budget


def scores(algorithms):
    table = sixway.benchmark(algorithms, "small", seeds=1, evaluations=1200)
    return table.set_index("algorithm").score.to_dict()


def test_a_variant_is_the_algorithm_with_those_settings():
    problem = sixway.Problem.named("small").posed().problem
    expected = problem.score(de_nsga3(problem, 1, Budget(generations=9), TEXTBOOK).plans[0])
    found = scores(
        {
            "usual": "de-nsga3",
            "textbook": {"function": "de-nsga3", "settings": {"f_max": 0.9}},
            "climber": "local-search",
            "far": {"function": "local-search", "settings": {"near_share": 0}},
        }
    )
    assert found["textbook"] == expected != found["usual"]
    assert found["far"] != found["climber"]


def test_a_sweep_runs_each_combination_under_a_name_for_its_values():
    def every(problem, seed, step, first):
        return problem.slots[first::step][:50]

    found = scores({"a": {"function": every, "sweep": {"step": [1, 9], "first": [0, 3]}}})
    assert [*found] == [f"a-step={step}-first={first}" for step in (1, 9) for first in (0, 3)]
    assert scores({"b": lambda *given: every(*given, 9, 0)})["b"] == found["a-step=9-first=0"]


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ({"function": "de-nsga3", "settings": {"fmax": 1}}, "did you mean 'f_max'"),
        ({"function": "de-nsga3", "sweep": {"cr_max": [0.5, 2]}}, "a-cr_max=2: settings: cr_max"),
        ({"function": "de-nsga3", "tune": {"divisions": [3, 0]}}, "divisions"),
        ({"function": "certified", "settings": {"gap": 0}}, "has no settings"),
        ({"function": "nsga4"}, "nor one of certified"),
        ({"function": "a:b", "sweep": {"x": [1, "1"]}}, "the same name"),
        ({"function": "a:b", "sweep": {"x": [1]}, "tune": {"x": [2]}}, "both swept and tuned"),
        ({"function": "a:b", "sweep": dict.fromkeys("xyz", (1, 2, 3, 4, 5))}, "125 combinations"),
    ],
)
def test_a_faulty_entry_is_refused_in_python_and_in_a_config(entry, cause):
    with pytest.raises(sixway.InputError, match=cause):
        scores({"a": entry})
    with pytest.raises(sixway.InputError, match=cause):
        Study.of({"algorithms": {"a": entry}})


def test_a_variant_runs_again_when_the_settings_that_it_starts_from_change():
    def folder(**more):
        entry = {"function": "de-nsga3", "sweep": {"f_max": [0.5]}}
        plan = Plan(Study.of({"algorithms": {"a": entry}} | more))
        return plan.folder("compared.paper", "a-f_max=0.5")

    assert folder() == folder(ga={"tournament": 2}) != folder(de={"divisions": 3})


def test_the_proposed_method_must_be_among_those_compared():
    entry = {"function": "a:b", "sweep": {"x": [1]}}
    with pytest.raises(sixway.InputError, match="'a' is none of the algorithms a-x=1, nsga2"):
        Study.of({"algorithms": {"a": entry}, "rivals": ["nsga2"], "proposed": "a"})
