import numpy as np
import pandas as pd
import pytest

import sixway
from sixway.model.score import Scales
from sixway.research.benchmark.known import FOLDER, SUMMARY, read_known, write_known
from sixway.research.study.batches import Record, write_batch
from sixway.research.study.instances import INSTANCES
from sixway.research.study.peers import available_peers
from sixway.research.study.reference import Reference
from sixway.research.study.runs import records
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import named_instance
from sixway.solvers.settings import Search
from tests import oracles

KNOWN = pd.read_csv(FOLDER / SUMMARY, index_col=0)


def first_slots(problem, seed):
    return problem.slots[: len(problem.weight)]


def random_search(problem, seed):
    rng = np.random.default_rng(seed)
    plans = [rng.choice(problem.slots, len(problem.weight), replace=False) for _ in range(20)]
    problem.evaluate(plans)
    return plans


def test_the_table_has_a_row_a_run_and_the_gap_is_to_the_bound():
    table = sixway.benchmark({"a": first_slots, "b": random_search}, ["small", "paper"], seeds=2)
    assert ",".join(table) == (
        "algorithm,instance,seed,hypervolume,igd_plus,score,gap,evaluations,seconds,f1,f2,f3,f4"
    )
    assert table[["instance", "algorithm", "seed", "evaluations"]].to_numpy().tolist() == [
        [instance, name, seed, evaluations]
        for instance in ("small", "paper")
        for name, evaluations in (("a", 0), ("b", 20))
        for seed in (1, 2)
    ]
    problem = sixway.Problem.named("small")
    values = oracles.objectives(problem, first_slots(problem, 1).tolist())
    assert table.score[0] == pytest.approx(values @ problem.coefficients)
    bounds = KNOWN.bound[table.instance].to_numpy()
    assert table.gap.tolist() == pytest.approx((1 - bounds / table.score).tolist())


def test_every_search_spends_the_same_counted_evaluations():
    names = ["de-nsga3", "ga-f2", *set(available_peers()) - {"rule-of-thumb"}]
    table = sixway.benchmark(dict(zip(names, names, strict=True)), "small", [7], evaluations=480)
    assert table.evaluations.tolist() == [480] * len(names)


def test_the_papers_algorithm_gives_what_solve_gives():
    problem = sixway.Problem.named("small")
    goods = pd.DataFrame(
        {"id": problem.goods.ids, "weight": problem.weight, "turnover": problem.turnover}
    )
    table = sixway.benchmark({"paper": "de-nsga3"}, {"mine": sixway.Problem(goods)}, [3], 1200)
    result = sixway.solve(goods, algorithm="de-nsga3", seed=3, generations=9)
    assert table.score[0] == pytest.approx(result.score)
    assert table.gap[0] == pytest.approx(1 - KNOWN.bound["small"] / result.score, abs=0.005)


@pytest.mark.parametrize(
    ("algorithm", "cause"),
    [
        (lambda problem, seed: [problem.slots[:1].repeat(50)], "plan 1 is not feasible"),
        (lambda problem, seed: problem.evaluate([[0] * 50]), "plan 1 is not feasible"),
        (lambda problem, seed: None, "an array of cell numbers"),
        (lambda problem, seed: np.empty((0, 50), int), "returned 0 plans"),
        (lambda problem, seed: [first_slots(problem, seed)] * 20, "returned 20 plans"),
        (random_search, "the budget is 19 evaluations"),
        ("de_nsga3", "neither a function"),
        ("no_such_module:mine", "no_such_module"),
    ],
)
def test_a_fault_names_the_algorithm(algorithm, cause):
    with pytest.raises(sixway.InputError, match=f"algorithm mine.*{cause}"):
        sixway.benchmark({"mine": algorithm}, "small", seeds=1, evaluations=19)


def test_an_algorithms_own_error_stays_what_it_is_and_says_where():
    with pytest.raises(ZeroDivisionError) as raised:
        sixway.benchmark({"mine": lambda problem, seed: 1 / 0}, "small", [4])
    assert "mine, with the seed 4" in raised.value.__notes__[0]


@pytest.mark.parametrize(
    ("setting", "cause"),
    [({"instances": "big"}, "large"), ({"seeds": 0}, "seeds"), ({"evaluations": 0}, "evaluations")],
)
def test_a_bad_setting_is_named(setting, cause):
    with pytest.raises(sixway.InputError, match=cause):
        sixway.benchmark({"mine": first_slots}, **setting)


@pytest.mark.parametrize("name", INSTANCES)
def test_each_committed_plan_has_its_score_and_no_plan_is_below_the_bound(name):
    problem = problem_of(named_instance(name))
    known = read_known(name, problem)
    assert oracles.is_feasible(problem, known.plan.tolist())
    values = oracles.objectives(problem, known.plan.tolist())
    assert problem.scales.score(np.array(values)) == pytest.approx(KNOWN.best_score[name])
    assert 0.999 * known.score < known.bound <= problem.scales.score(known.front).min() + 1e-6


def test_the_tables_are_written_as_they_are_read_and_another_instance_is_noticed(tmp_path):
    problem = problem_of(named_instance("small"))
    runs = list(records(problem, "certified", [1, 2], Search()))
    write_batch(runs, tmp_path / "small.npz")
    write_known({"small": tmp_path / "small.npz"}, tmp_path)
    known = read_known("small", problem, tmp_path)
    assert known.score == min(run.score for run in runs)
    assert known.bound == max(run.lower_bound for run in runs)
    other = problem_of(named_instance("small").model_copy(update={"random_stock": 1}))
    with pytest.raises(sixway.InputError):
        read_known("small", other, tmp_path)


def test_igd_plus_extents_and_choices_by_hand():
    scales = Scales(np.zeros(4), np.ones(4), np.ones(4))
    best = np.array([[0, 4, 0, 0], [4, 0, 0, 0]], float)
    front = np.array([[3, 4, 0, 0], [4, 2, 0, 0]], float)
    run = Record("mine", 1, None, None, front, None, 7.0, 0.0, np.nan, 0.0)
    got = Reference(None, 4.0, 3.5, best).measure(run, scales, (1, 1, 1, 1))
    assert got["gap"] == 0.5
    assert got["igd_plus"] == pytest.approx((3 + 2) / 2)
    shares = [got[f"{kind}_f{k}"] for kind in ("extent", "choice") for k in (1, 2)]
    assert shares == pytest.approx([0.25, 0.5, 0, 0.5])
    assert np.isnan(got["extent_f3"])
