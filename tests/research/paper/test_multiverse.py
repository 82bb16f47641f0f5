"""The multiverse: its design by counting, its rows by plain sums, and its shares by hand."""

import contextlib
import json
import shutil
from collections import Counter
from itertools import combinations
from pathlib import Path
from statistics import mean

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.research.paper.multiverse.design import Design, balanced_sample, write_design
from sixway.research.paper.multiverse.judging import judged, read_table
from sixway.research.paper.multiverse.searches import write_plans, write_tuning
from sixway.research.paper.multiverse.shares import Share
from sixway.research.paper.published_runs import FOLDER, Published
from sixway.research.paper.ratios import published_margin
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.study import Study
from sixway.solvers.problem import ProblemData
from tests import oracles
from tests.command import run
from tests.research.jobs import make_multiverse
from tests.research.paper.made_up import multiverse
from tests.research.pipeline.test_study import shipped

RACK = {"columns": 7, "rows": 4, "levels": 3, "aisle_columns": [1, 5]}
CONFIG = {
    "goods": {"count": 8},
    "rack": RACK,
    "multiverse": {"generations": [2], "population": [4], "goods_seed": [7], "seeds": 2}
    | {"combinations": "all", "batch_size": 3},
    "scenarios": {
        "low": {"kind": "reading", "reading": {"lift_height": "z-1"}},
        "one": {"kind": "reading", "rack": {"lift_columns": [1]}},
        "same": {"kind": "reading", "reading": {"lift_height": "z"}},
        "guess": {"kind": "reading", "exploratory": True, "reading": {"aisle_load": "count"}},
    },
}
SHIPPED = Plan(Study.of(shipped("config.yaml", "scenarios.yaml"))).multiverse


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    with contextlib.chdir(tmp_path_factory.mktemp("multiverse")):
        return make_multiverse(Plan(Study.of(CONFIG))).absolute()


@pytest.fixture
def folder(made, tmp_path):
    return shutil.copytree(made, tmp_path / "results/multiverse")


@settings(max_examples=30)
@given(st.lists(st.integers(1, 4), min_size=1, max_size=5), st.integers(1, 60), st.integers(0, 9))
def test_a_sample_has_as_many_different_points_as_were_asked_for_or_exist(sizes, count, seed):
    chosen = balanced_sample(sizes, count, np.random.default_rng(seed))
    assert len(set(chosen)) == len(chosen) == min(count, np.prod(sizes))
    assert set(chosen) <= set(range(np.prod(sizes)))


def test_the_published_rows_are_the_default_design_and_that_is_balanced(tmp_path):
    write_design(SHIPPED, tmp_path)
    design, table = Design.read(tmp_path), read_table(FOLDER / "multiverse.csv")
    levels = dict(own for part in design.parts for own in design.part(part))
    assert table.set_index("combination")[[*design.factors]].to_dict("index") == levels
    assert len(table) >= 512
    for factor, own in design.factors.items():
        assert Counter(table[factor]) == dict.fromkeys(own, len(table) / len(own))
    for pair in combinations(design.factors, 2):
        counts = pd.crosstab(*(table[factor] for factor in pair)).to_numpy()
        assert np.abs(counts / counts.mean() - 1).max() < 0.2


def test_a_published_row_comes_out_again_from_its_tuning_on(tmp_path):
    row = read_table(FOLDER / "multiverse.csv").iloc[0]
    (tmp_path / "design.json").write_text(
        Design(**dict(SHIPPED), chosen=[row.combination]).model_dump_json()
    )
    write_tuning(SHIPPED.budgets[0], tmp_path / "tuning/50x60.json")
    write_plans(tmp_path, 1, tmp_path / "plans/1.npz")
    table = judged(tmp_path, Design.read(tmp_path), 1)
    assert Published().compared_combinations(table).startswith("All 1 combinations equal")
    sentence = Published().compared_combinations(table.assign(claim_8="holds"))
    assert "claim_8 of" in sentence
    assert sentence.endswith("is holds, but we publish does not hold.")


def test_each_row_has_the_means_of_its_plans_under_its_own_readings(made):
    table, design = read_table(made / "multiverse.csv"), Design.read(made)
    assert table.filter(like="with_").to_numpy().tolist() == [[0, 0], [0, 1], [1, 0], [1, 1]]
    plans = {key: own for path in made.glob("plans/*") for key, own in np.load(path).items()}
    for row in table.to_dict("records"):
        rack = Rack(**RACK, lift_columns=[1] if row["with_one"] else None)
        reading = Reading(lift_height="z-1" if row["with_low"] else "z")
        problem = ProblemData(random_goods(8, seed=7), rack, reading=reading)
        own = plans[str(row["combination"])]
        values = [oracles.objectives(problem, plan.tolist()) for plan in own[2]]
        assert [row[f"ga-f2_f{k}"] for k in (1, 2, 3, 4)] == pytest.approx(np.mean(values, axis=0))
        compromise, *gas = (mean(problem.score(runs)) for runs in own)
        assert row["margin"] == pytest.approx(1 - compromise / min(gas))
    assert list(design.readings) == ["low", "one"]


def test_a_sample_gives_rows_of_the_full_grid_and_the_tuning_is_what_they_use(made, tmp_path):
    config = CONFIG | {"multiverse": CONFIG["multiverse"] | {"combinations": 2}}
    shutil.copytree(made / "tuning", tmp_path / "tuning")
    whole = read_table(made / "multiverse.csv").set_index("combination")

    def sample():
        folder = make_multiverse(Plan(Study.of(config)), tmp_path)
        return read_table(folder / "multiverse.csv").set_index("combination")

    pd.testing.assert_frame_equal(first := sample(), whole.loc[first.index])
    trials = json.loads((path := tmp_path / "tuning/2x4.json").read_text())
    assert (len(trials["de"]), len(trials["ga"])) == (14, 14)
    trials["ga"].append([{"mutations": 50}, 9.0])
    path.write_text(json.dumps(trials))
    assert sample().filter(like="de-").equals(first.filter(like="de-"))
    assert not sample().filter(like="ga-").equals(first.filter(like="ga-"))


def test_verify_recomputes_every_row_from_its_plans(folder):
    code, printed, _ = run("verify", folder.parents[1])
    assert code == 0
    assert "the plans of 4 combinations give multiverse.csv" in printed
    assert "We publish no combinations" in printed


def change(folder, column, value):
    table = pd.read_csv(folder / "multiverse.csv")
    table.loc[2, column] = value
    table.to_csv(folder / "multiverse.csv", index=False)


def use_a_slot_twice(folder):
    plans = dict(np.load(folder / "plans/2.npz"))
    plans["1"][0, 0, 1] = plans["1"][0, 0, 0]
    np.savez(folder / "plans/2.npz", **plans)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda own: change(own, "margin", 0.5), "margin of combination 2 is 0.5, but its plans"),
        (lambda own: change(own, "claim_6", "holds"), "claim_6 of combination 2 is holds, but"),
        (lambda own: change(own, "generations", 3), "generations of combination 2 is 3"),
        (lambda own: change(own, "combination", 9), "other rows or columns"),
        (use_a_slot_twice, "is used twice"),
        (lambda own: Path(own, "plans/1.npz").write_text("PK"), "1.npz is missing or damaged"),
        (lambda own: Path(own, "design.json").write_text("{}"), "not as Sixway wrote it"),
    ],
)
def test_verify_names_what_was_spoilt(folder, spoil, cause):
    spoil(folder)
    code, _, errors = run("verify", folder)
    assert (code, cause in errors) == (2, True), errors


def test_a_grid_beyond_the_limit_is_refused():
    readings = {f"r{k}": {"kind": "reading", "random_stock": k + 1} for k in range(15)}
    with pytest.raises(InputError, match="1,572,864 combinations"):
        _ = Plan(Study.of({"scenarios": readings})).multiverse


def test_a_share_has_wilsons_interval_and_leaves_out_what_is_undecided():
    verdicts = ["holds", "holds where tested", "holds in part", "undecided"] * 24
    answers = multiverse(claim_5=verdicts).has_verdict(5)
    assert (answers.sum(), len(answers)) == (48, 72)
    middle, half = (48 + 1.96**2 / 2) / 75.84, 1.96 * (48 * 24 / 72 + 1.96**2 / 4) ** 0.5 / 75.84
    assert Share.of(answers) == pytest.approx((2 / 3, middle - half, middle + half, 72), abs=1e-4)


def test_deciding_factors_come_by_strength_and_noise_decides_nothing():
    found = multiverse()
    table, noise = found.table, np.random.default_rng(1).random(96)
    answers = (table.with_b == 1) & (table.generations > 100)
    assert found.deciding(answers) == ["with_b", "generations"]
    assert found.deciding(pd.Series(noise < 0.5)) == []


def test_the_published_tables_own_margin():
    # The scales are 972.135, 16,062.385, 48.07 and 2.76, and the GA on f4 is the best of the four.
    compromise, best = 0.92291 + 0.85117 + 0.19243 + 0.35870, 1.47745 + 1.41458 + 0.11442
    assert published_margin() == pytest.approx(1 - compromise / best, abs=1e-4)
