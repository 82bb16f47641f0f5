from dataclasses import replace

import pytest

from sixway.research.pipeline.resources import Batch
from sixway.research.study.peers import PEERS
from sixway.solvers.evolution.parameters import Budget
from sixway.solvers.table import ALGORITHMS

WITHOUT_BUDGET = ("certified", "rule-of-thumb")


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, *PEERS])
def test_requests_grow_with_the_goods_the_batch_the_budget_and_the_attempt(algorithm):
    batch = Batch(algorithm, runs=100, goods=5_000)
    larger = [replace(batch, goods=50_000), replace(batch, runs=1000)]
    if algorithm not in WITHOUT_BUDGET:
        larger += [replace(batch, budget=Budget(population=1200))]
        larger += [replace(batch, budget=Budget(generations=5000))]
    for other in larger:
        assert other.minutes(1) > batch.minutes(1)
        assert other.mem_mb(1) > batch.mem_mb(1)
    for request in (batch.minutes, batch.mem_mb):
        assert [request(2), request(3)] == [2 * request(1), 4 * request(1)]


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, *PEERS])
def test_the_papers_batches_are_small_jobs(algorithm):
    batch = Batch(algorithm, runs=15, goods=200)
    assert batch.minutes(1) <= 15
    assert batch.mem_mb(1) <= 1024
