"""An algorithm cannot evade its count, nor change anything outside its own run."""

import copy
import multiprocessing
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import sixway
from sixway.research.study import evaluator
from sixway.research.study.reference import Reference
from sixway.research.study.runs import records
from sixway.solvers.settings import Search

SHARED = []


def first(problem, seed=0):
    return problem.slots[: len(problem.weight)]


def run(*algorithms):
    named = {f"mine{k or ''}": algorithm for k, algorithm in enumerate(algorithms)}
    return sixway.benchmark(named, "small", seeds=1, evaluations=500)


def in_a_fork(_):
    return SHARED[-1].evaluate(first(SHARED[-1]))


def in_a_pool(problem, *, pickled):
    SHARED.append(problem)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        pool.map(problem.evaluate if pickled else in_a_fork, [first(problem)])


def test_copies_threads_and_every_way_to_a_value_are_counted():
    def mine(problem, seed):
        plan = first(problem)
        copy.copy(problem).evaluate(plan)
        copy.deepcopy(problem).score(plan)
        problem.criteria(plan)
        with ThreadPoolExecutor(4) as pool:
            assert len({own.tobytes() for own in pool.map(problem.evaluate, [plan] * 400)}) == 1
        return plan

    assert run(mine).evaluations.tolist() == [403]


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize(
    ("evade", "cause"),
    [
        (lambda problem: in_a_pool(problem, pickled=True), "in another process"),
        (lambda problem: in_a_pool(problem, pickled=False), "in another process"),
        (pickle.dumps, "in another process"),
        (lambda problem: setattr(problem, "budget", None), "may not change the budget"),
        (lambda problem: setattr(copy.copy(problem), "evaluations", 0), "may not change the count"),
        (sixway.Problem, "would not be counted"),
    ],
)
def test_what_could_not_be_counted_is_refused_by_the_algorithms_name(evade, cause):
    with pytest.raises(sixway.InputError, match=f"algorithm mine, seed 1: .*{cause}"):
        run(lambda problem, seed: evade(problem))


def test_outside_a_run_a_problem_is_the_users_to_pickle_and_to_reset():
    problem = sixway.Problem.named("small", budget=1)
    values = problem.evaluate(first(problem))
    problem.budget, problem.evaluations = 2, 0
    assert pickle.loads(pickle.dumps(problem)).evaluate(first(problem)).tolist() == values.tolist()


def test_writing_to_a_problem_changes_neither_its_values_nor_the_next_run():
    def vandal(problem, seed):
        plan, before = first(problem).copy(), problem.evaluate(first(problem))
        owners = (problem, problem.goods, problem.scales, problem.layout, problem.rules.usable)
        parts = [own._asdict() if isinstance(own, tuple) else vars(own) for own in owners]
        for array in [*problem.tables, *(own for part in parts for own in part.values())]:
            if isinstance(array, np.ndarray) and array.flags.writeable:
                array[...] = 0
        assert problem.evaluate(plan).tolist() == before.tolist()
        return plan

    table = run(first, vandal, first)
    assert table.score.nunique() == table.hypervolume.nunique() == 1
    assert run(first).score[0] == table.score[0]


def test_a_score_below_the_bound_is_an_error():
    data = sixway.Problem.named("small").posed().problem
    [record] = records(data, "rule-of-thumb", [1], Search())
    reference = Reference(record.plan, record.score, record.score + 0.001, record.front)
    with pytest.raises(
        sixway.InputError, match=r"rule-of-thumb, seed 1: .* below the proven bound"
    ):
        reference.measure(record, data.scales, (1, 1, 1, 1))


def test_a_slot_that_is_used_twice_is_still_seen_when_the_marks_run_out():
    problem = sixway.Problem.named("small")
    problem._evaluator._ints[evaluator._MARK] = evaluator.LARGEST - 3
    assert len(np.unique(problem.evaluate([first(problem)] * 5), axis=0)) == 1
    with pytest.raises(sixway.InputError, match="used twice"):
        problem.evaluate(problem.slots[:1].repeat(50))


@pytest.mark.parametrize(
    "setting",
    [
        *({"seeds": seeds} for seeds in (10**9, range(10**12), True, 2.5, "30", [1, 1], [-1])),
        *({"evaluations": count} for count in (10**12, 1.5, None, True)),
        *({"instances": instances} for instances in (5, None, [], [["paper"]], {"mine": 5})),
        {"progress": "loud"},
    ],
    ids=str,
)
def test_a_wrong_or_absurd_argument_is_an_input_error(setting):
    with pytest.raises(sixway.InputError):
        sixway.benchmark({"mine": first}, **setting)


@pytest.mark.parametrize("budget", [-1, 1.5, "10", True, np.nan])
def test_a_budget_must_be_a_count(budget):
    with pytest.raises(sixway.InputError, match="whole number"):
        sixway.Problem.named("small", budget=budget)
