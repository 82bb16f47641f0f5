import numpy as np
import pytest

import sixway
from sixway.model.goods import random_goods
from sixway.research.study.peers import local_search
from sixway.research.study.peers.parameters import Climbing
from sixway.research.tuning.record import adopted, settings
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.problem import ProblemData


def test_it_has_the_settings_of_its_best_trial():
    assert Climbing(**settings(adopted("local-search"))) == Climbing()


def test_it_beats_the_papers_algorithm_on_the_same_budget():
    table = sixway.benchmark({"climber": "local-search", "paper": "de-nsga3"}, seeds=1)
    assert table.evaluations.tolist() == [60_000] * 2
    assert table.score[0] < 2.65 < table.score[1]
    assert table.hypervolume[0] > 0.9 > table.hypervolume[1]


def test_it_knows_the_goods_only_through_their_plans_values():
    data, budget = ProblemData(random_goods(30)), Budget(generations=30)
    blind = sixway.Problem(data)
    for array in (blind.weight, blind.turnover, blind.travel, *blind.tables[:2], blind.tables.time):
        array[:] = np.nan
    runs = (
        local_search.run(problem, 1, budget, (1, 1, 1, 1), Climbing()) for problem in (data, blind)
    )
    plans, same = (run.plans for run in runs)
    assert plans.tolist() == same.tolist()
    assert 1 < len(plans) <= 120


@pytest.mark.parametrize("evaluations", [4, 28, 1004])
def test_it_spends_any_budget_exactly_and_only_on_feasible_plans(evaluations):
    rack = sixway.Rack(columns=4, rows=3, levels=1, aisle_columns=(1,))
    full = sixway.Problem(ProblemData(random_goods(6), rack), budget=evaluations)
    budget = Budget(population=4, generations=evaluations // 4 - 1)
    local_search.run(full, 1, budget, (1, 0, 2, 1), Climbing())
    assert full.evaluations == evaluations
