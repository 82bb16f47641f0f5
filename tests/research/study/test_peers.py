import subprocess
import sys

import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.research.study import peers
from sixway.research.study.peers import PEERS, available_peers, obstacle, run_peer
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.evolution.reference_points import divisions_for
from sixway.solvers.problem import ProblemData
from sixway.solvers.settings import Search

PROBLEM = ProblemData(random_goods(20))
SEARCH = Search(budget=Budget(population=12, generations=15))
INSTALLED = available_peers()
SEARCHERS = [name for name in INSTALLED if name != "rule-of-thumb"]


@pytest.mark.parametrize("name", SEARCHERS)
def test_the_seed_alone_decides_a_run(name):
    first, other, again = (run_peer(PROBLEM, name, seed, SEARCH).plans for seed in (1, 2, 1))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


@pytest.mark.parametrize("name", SEARCHERS)
def test_the_history_improves_and_ends_at_the_result(name):
    result = run_peer(PROBLEM, name, 1, SEARCH)
    assert result.history.shape == (16, 5)
    assert result.history[-1, 4] == pytest.approx(result.score)
    assert result.history[-1, 4] < result.history[0, 4]


@pytest.mark.skipif("pygmo-nsga3" not in INSTALLED, reason="pygmo is not installed")
def test_how_often_pygmo_stops_for_the_history_does_not_change_its_run(monkeypatch):
    search = Search(budget=Budget(population=8, generations=150))
    seldom = run_peer(PROBLEM, "pygmo-nsga3", 1, search)
    monkeypatch.setattr("sixway.research.study.peers.pygmo_nsga3.STOPS", 150)
    always = run_peer(PROBLEM, "pygmo-nsga3", 1, search)
    assert np.array_equal(seldom.plans, always.plans)
    assert seldom.history.shape == always.history.shape
    assert np.array_equal(seldom.history[::3], always.history[::3])


@pytest.mark.parametrize("name", INSTALLED)
@pytest.mark.parametrize("goods", [1, 6])
@pytest.mark.parametrize(("population", "generations"), [(4, 2), (5, 2), (8, 0), (20, 3)])
def test_any_budget_gives_feasible_plans_or_a_refusal(name, goods, population, generations):
    full_at_six = Rack(columns=4, rows=3, levels=1, aisle_columns=(1,))
    problem = ProblemData(random_goods(goods), full_at_six)
    search = Search(budget=Budget(population=population, generations=generations))
    if name == "pygmo-nsga3" and population < 8:
        with pytest.raises(InputError, match="population of 8, 12, 16"):
            run_peer(problem, name, 1, search)
    else:
        for plan in run_peer(problem, name, 1, search).plans:
            problem.check(plan)


def test_the_rule_of_thumb_gives_faster_movers_nearer_slots():
    plan = run_peer(PROBLEM, "rule-of-thumb", 1).plan.sort_values("turnover", ascending=False)
    assert plan.time.is_monotonic_increasing


def test_a_missing_library_is_left_out_and_refused(monkeypatch):
    monkeypatch.setattr(peers, "find_spec", lambda name: None)
    assert available_peers() == ["local-search", "random-search", "rule-of-thumb"]
    assert obstacle("pymoo-nsga3") == "pymoo is not installed"
    with pytest.raises(InputError, match="pymoo is not installed"):
        run_peer(PROBLEM, "pymoo-nsga3", 1)


def test_an_unknown_peer_is_refused_with_the_known_ones():
    with pytest.raises(InputError, match=", ".join(PEERS)):
        run_peer(PROBLEM, "annealing", 1)


def test_asking_which_peers_there_are_loads_nothing_heavy():
    code = (
        "import sys; from sixway.research.study.peers import available_peers; available_peers();"
        "print({'numba', 'pandas', 'pygmo', 'pymoo'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("directions", "divisions"), [(0.8, 1), (9, 1), (10, 2), (119, 6), (120, 7)]
)
def test_the_grid_of_directions_is_the_finest_that_fits(directions, divisions):
    assert divisions_for(directions) == divisions
