import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway.model.goods import random_goods
from sixway.model.plans import random_plans
from sixway.model.rack import Rack
from sixway.solvers.evolution import variation
from sixway.solvers.evolution.ga import move_and_swap
from sixway.solvers.evolution.parameters import TEXTBOOK, DeParameters
from sixway.solvers.evolution.repair import Slots, repair
from sixway.solvers.evolution.selection import Standing, against_parent, by_niching
from sixway.solvers.evolution.start import first_population
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.strategies import problems, seeds

PAPER = TEXTBOOK


def repaired(problem, genes, on_tie="higher"):
    plans = np.array([genes], np.int32)
    repair(plans, Slots.of(problem.tables, on_tie))
    return plans[0].tolist()


def test_repair_reflects_then_takes_the_nearest_free_slot():
    # -22 reflects to 24 and 2860 to 2852; 22 and 27 are aisles; 26 and 28 are equally near.
    problem = ProblemData(random_goods(6))
    assert repaired(problem, [-22, 2860, 27, 24, 22, 1]) == [24, 2852, 28, 25, 23, 26]
    assert repaired(problem, [-22, 2860, 27, 24, 43, 1], "lower") == [24, 2852, 26, 23, 42, 25]


@given(seeds, st.integers(1, 150))
def test_repair_finds_the_slot_that_a_plain_search_finds(seed, goods):
    rng = np.random.default_rng(seed)
    problem = ProblemData(random_goods(goods), Rack(rows=2, levels=10, aisle_columns=[1, 9]))
    genes = rng.integers(1, rng.integers(2, 422), goods).tolist()
    free, expected = set(problem.tables.slots.tolist()), {}
    for gene, cell in enumerate(genes):
        if cell in free:
            expected[gene] = cell
            free.remove(cell)
    for gene, cell in enumerate(genes):
        if gene not in expected:
            expected[gene] = max((-abs(slot - cell), slot) for slot in free)[1]
            free.remove(expected[gene])
    assert repaired(problem, genes) == [expected[gene] for gene in range(goods)]


@given(problems(max_goods=30, max_slots=30), seeds)
def test_every_operator_gives_feasible_plans_even_in_a_full_rack(problem, seed):
    rng, tables = np.random.default_rng(seed), problem.tables
    start = first_population(tables, 6, DeParameters(perturbed_share=1, perturbed_genes=0.7), rng)
    trials = variation.cross(
        start.random, variation.mutate(start.random, np.ones(6), rng), 0.7, rng
    )
    repair(trials, Slots.of(tables))
    mutated = random_plans(tables, 6, rng)
    move_and_swap(mutated, tables.slots, 0.5, rng.random((6, 3, 3)))
    assert all(oracles.is_feasible(problem, p) for p in np.vstack([*start, trials, mutated]))


def test_the_start_opposes_half_and_perturbs_a_fifth_of_a_fifth():
    problem = ProblemData(random_goods(50), Rack(aisle_columns=[], aisle_rows=[], lift_columns=[1]))
    random, opposed, perturbed = first_population(
        problem.tables, 20, PAPER, np.random.default_rng(1)
    )
    assert (opposed[:10] == 2856 - random[:10]).all()
    assert (opposed[10:] == random[10:]).all()
    assert sorted((perturbed != opposed).sum(axis=1)) == [0] * 16 + [10] * 4


def test_the_factors_follow_equations_22_to_26():
    distance, by_time = np.array([0.0, 1.0, 4.0]), 0.9 * math.exp(-0.9 * 0.5 / 0.4)

    def factor(parameters, distance=distance):
        return variation.mutation_factor(0.5, distance, parameters)

    assert 2 * factor(PAPER) - by_time == pytest.approx([0.9, 0.675, 0])
    assert 2 * factor(
        DeParameters(f_min=0.4, f_max=0.9, f_with_distance="rises")
    ) - by_time == pytest.approx([0, 0.225, 0.9])
    assert 2 * factor(PAPER, np.zeros(2)) - by_time == pytest.approx([0.9, 0.9])
    assert factor(DeParameters(fixed_f=0.65)).tolist() == [0.65] * 3
    assert [variation.crossover_rate(t, PAPER) for t in (0, 0.25, 1)] == pytest.approx(
        [0.1, 0.3, 0.9]
    )
    assert variation.crossover_rate(0.25, DeParameters(fixed_cr=0)) == 0


@given(seeds, st.integers(4, 9))
def test_a_mutant_is_equation_21_on_three_other_individuals(seed, size):
    plans = np.random.default_rng(0).integers(1, 2857, (size, 5), dtype=np.int32)
    donors = variation.pick_donors(np.random.default_rng(seed).random((size, 3)))
    assert all(len({i, *three}) == 4 for i, three in enumerate(donors))
    x1, x2, x3 = plans[donors.T]
    mutants = variation.mutate(plans, np.full(size, 0.37), np.random.default_rng(seed))
    assert np.abs(mutants - (x1 + 0.37 * (x2 - x3))).max() <= 0.5


@pytest.mark.parametrize(("rate", "expected"), [(0, 1), (0.3, 1 + 0.3 * 99), (1, 100)])
def test_crossover_takes_the_forced_gene_and_a_share_of_the_rest(rate, expected):
    zeros = np.zeros((2001, 100), np.int32)
    taken = variation.cross(zeros, zeros + 1, rate, np.random.default_rng(1)).sum(axis=1)
    assert taken.mean() == pytest.approx(expected, rel=0.01)


def test_a_trial_wins_by_rank_then_by_distance():
    rank = np.array([1, 0, 0, 0, 0, 0, 1, 0, 0, 0])
    distance = np.array([0.1, 0.9, 0.5, 0.5, 0.5, 0.9, 0.1, 0.4, 0.6, 0.5])
    assert against_parent(Standing(rank, 0 * rank, distance)).tolist() == [5, 1, 7, 3, 4]


@given(seeds)
def test_niching_keeps_whole_fronts_then_fills_the_emptiest_niches(seed):
    standing = Standing(
        rank=np.array([0, 0, 1, 1, 1, 1, 1, 2, 2, 2]),
        niche=np.array([0, 0, 0, 1, 1, 1, 2, 3, 3, 3]),
        distance=np.array([0.5, 0.5, 0.0, 0.3, 0.1, 0.2, 0.9, 0.0, 0.0, 0.0]),
    )
    survivors = set(by_niching(standing, np.random.default_rng(seed)).tolist())
    assert survivors in ({0, 1, 4, 6, 3}, {0, 1, 4, 6, 5})
