"""The search, and that the settings in use are those of its recorded trials."""

from statistics import mean

import pytest

from sixway.model.goods import random_goods
from sixway.research.pipeline.study import Study
from sixway.research.study.climbing import SEEDS, climb
from sixway.research.study.peers import PEERS
from sixway.research.tuning.methods import CONTROLS, METHODS, de_parameters
from sixway.research.tuning.record import adopted, best, settings, trials
from sixway.solvers.evolution.parameters import DeParameters, GaParameters
from sixway.solvers.problem import ProblemData
from tests.research.pipeline.test_study import shipped

STUDY = Study.of(shipped("config.yaml", "scenarios.yaml"))


def test_tuning_keeps_a_change_only_if_it_helps():
    made = climb({"a": (0, 5, 9), "b": (0, 1)}, lambda c: -abs(c["a"] - 4) + c["b"])
    assert [tuple(choice.values()) for choice, _ in made] == [(0, 0), (5, 0), (9, 0), (5, 1)]


@pytest.mark.parametrize(("name", "method"), (METHODS | CONTROLS).items())
def test_each_record_is_the_search_over_todays_candidates_in_14_trials(name, method):
    table = trials(name)
    qualities = iter(table.pop("quality"))
    replayed = [choice for choice, _ in climb(method.candidates, lambda _: next(qualities))]
    assert len(replayed) == 14
    released = [replayed[0] | method.released] if method.released else []
    assert replayed + released == table.to_dict("records")


def test_the_study_uses_none_of_the_tunings_goods_or_seeds():
    for scenario in STUDY.scenarios.values():
        assert scenario.goods.seed not in SEEDS
        assert scenario.seeds < min(SEEDS)
    assert not set(STUDY.multiverse.goods_seed) & set(SEEDS)


def test_de_nsga3_has_the_settings_of_its_best_trial_which_still_gives_its_quality():
    choice = settings(adopted("de-nsga3"))
    assert de_parameters(choice) == DeParameters()
    quality = METHODS["de-nsga3"].quality
    reached = mean(quality(choice, ProblemData(random_goods(seed=seed)), seed) for seed in SEEDS)
    assert reached == pytest.approx(trials("de-nsga3").quality.max(), abs=1e-5)


@pytest.mark.parametrize("name", ["pygmo", "pymoo", "nsga2", "moead"])
def test_a_library_has_the_adopted_settings(name):
    used = (PEERS.get(name) or PEERS[f"{name}-nsga3"]).parameters
    assert used.changed(settings(adopted(name)), "") == used


def test_the_scenarios_have_the_settings_that_the_searches_found():
    scenarios = STUDY.scenarios
    assert scenarios["paper"].ga == GaParameters(**settings(adopted("gas")))
    for step_on in ("coordinates", "travel-ranks"):
        found = de_parameters(settings(best(step_on)), step_on)
        assert scenarios[f"step-on-{step_on}"].de == found
    for scenario, search in [
        ("best-f", "best-f"),
        ("textbook-best-f", "best-f"),
        ("fixed-cr", "best-cr"),
        ("textbook-best-cr", "textbook-best-cr"),
    ]:
        assert settings(best(search)).items() <= scenarios[scenario].de.model_dump().items()
