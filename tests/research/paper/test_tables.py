import tracemalloc

import pandas as pd
import pytest

from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.research.analysis.run_table import median_seeds, runs_table
from sixway.research.paper.tables import table5, write_tables
from sixway.research.study.batches import write_batch
from sixway.solvers.problem import ProblemData
from tests.records import record


def batches_of(records, folder):
    paths = [folder / run.algorithm / f"{run.seed}-{run.seed}.npz" for run in records]
    for run, path in zip(records, paths, strict=True):
        write_batch([run], path)
    return paths


def test_table_5_has_means_then_sample_standard_deviations():
    values = [(1, 10, 0, 5), (3, 10, 0, 5), (5, 10, 3, 5)]
    table = table5(runs_table(record("ga-f1", seed, values=v) for seed, v in enumerate(values)))
    assert table.columns.tolist()[:6] == ["algorithm", "f1", "f2", "f3", "f4", "f1_std"]
    assert table.iloc[0, 1:].tolist() == pytest.approx([3, 10, 1, 5, 2, 0, 3**0.5, 0])


def test_the_median_run_goes_by_score_but_a_gas_by_its_own_objective():
    runs = runs_table(
        record(algorithm, seed, values=(0, f2, 0, 0), score=score)
        for algorithm in ("de-nsga3", "ga-f2")
        for seed, f2, score in [(1, 9, 0.2), (2, 7, 0.4), (3, 5, 0.3), (4, 8, 0.1)]
    )
    assert median_seeds(runs) == {"de-nsga3": 1, "ga-f2": 2}


def test_the_plans_to_show_are_the_median_runs_with_its_fronts_extremes(tmp_path):
    runs = [record(name, seed, score=seed) for name in ("de-nsga3", "ga-f1") for seed in (1, 2, 3)]
    write_tables(ProblemData(random_goods(3)), batches_of(runs, tmp_path), tmp_path)
    shown = pd.read_csv(tmp_path / "median-plans.csv")
    assert shown.groupby(["algorithm", "plan"]).slot.first().to_dict() == {
        ("de-nsga3", "chosen"): 2,
        **{("de-nsga3", f"f{k}"): 2 + 100 * k for k in (1, 2, 3, 4)},
        ("ga-f1", "chosen"): 2,
    }


def test_a_damaged_batch_leaves_no_table(tmp_path):
    paths = batches_of([record(seed=1), record(seed=2)], tmp_path)
    paths[1].write_bytes(b"")
    with pytest.raises(InputError, match="damaged"):
        write_tables(ProblemData(random_goods(3)), paths, tmp_path)
    assert not list(tmp_path.glob("*.csv"))


def test_memory_grows_by_a_row_a_run_and_not_by_its_arrays(tmp_path):
    # Each run's arrays take 220 kB.
    runs = [record(seed=seed, goods=1000, generations=5000) for seed in range(1, 31)]
    problem, paths, peaks = ProblemData(random_goods(1000)), batches_of(runs, tmp_path), []
    for count in (3, 3, 30):  # the first call imports
        tracemalloc.start()
        write_tables(problem, paths[:count], tmp_path)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[2] - peaks[1] < 27 * 3_000
