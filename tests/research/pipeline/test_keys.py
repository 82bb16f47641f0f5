"""A run's key changes with all that decides the run, and a job holds itself to it."""

import json
from pathlib import Path

import grimp
import pytest

from sixway.base.errors import InputError
from sixway.research.pipeline import keys
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.records import write_goods
from sixway.research.pipeline.searches import write_runs
from sixway.research.pipeline.study import Study

SMALL = {"goods": {"count": 5}, "budget": {"population": 8, "generations": 1}, "seeds": 1}


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def folder(algorithm="ga-f1", **config):
    return Plan(Study.of(SMALL | config)).folder("paper", algorithm)


@pytest.mark.parametrize(
    ("change", "repeats"),
    [
        ({"goods": {"count": 5, "seed": 1}}, True),
        ({"rack": {"levels": 7}}, True),
        ({"reading": {"lift_height": "z-1"}}, True),
        ({"ga": {"tournament": 2}}, True),
        ({"random_stock": 3}, True),
        ({"de": {"cr_max": 0.8}, "seeds": 9, "batch_size": 2, "description": "mine"}, False),
    ],
)
def test_the_key_follows_the_settings_that_an_algorithm_reads(change, repeats):
    assert (folder(**change) != folder()) == repeats


def test_files_count_by_what_they_give_and_not_by_their_names_or_layout():
    Path("a.csv").write_text("id,weight,turnover\nA,1.5,2\n")
    Path("b.csv").write_text("Item;Weight;Turnover\nA;1,5;2\n")
    Path("c.csv").write_text("id,weight,turnover\nA,1.6,2\n")
    Path("rack.yaml").write_text("levels: 8")
    a, b, c = (folder(goods={"file": f"{name}.csv"}) for name in "abc")
    assert a == b == folder(goods={"file": "a.csv"}, rack="rack.yaml") != c


def test_a_job_refuses_to_write_under_a_key_that_is_not_that_of_what_it_read():
    plan = Plan(Study.of(SMALL))
    goods, [batch] = Path(plan.goods_file("paper")), map(Path, plan.batches("paper", ["ga-f1"]))
    with pytest.raises(InputError, match="the goods have changed"):
        write_goods(json.dumps({"count": 6}), goods.stem[6:], goods)
    write_goods(json.dumps({"count": 5}), goods.stem[6:], goods)

    other = Plan(Study.of(SMALL | {"ga": {"tournament": 2}})).settings("paper", "ga-f1")
    with pytest.raises(InputError, match="not those with which the workflow started"):
        write_runs(other, goods, "ga-f1", "", range(1, 2), batch)
    assert not batch.exists()
    write_runs(plan.settings("paper", "ga-f1"), goods, "ga-f1", "", range(1, 2), batch)
    assert batch.exists()


def test_the_key_covers_every_module_that_computes_a_run():
    """The base holds no arithmetic, and what the reader gives counts by its content."""
    graph = grimp.build_graph("sixway", cache_dir=None)
    covered = tuple(f"sixway.{part.replace('/', '.')}" for part in keys.SEARCH_CODE)
    used = {
        other
        for module in graph.modules
        if module.startswith(covered)
        for other in graph.find_modules_directly_imported_by(module)
    }
    assert "sixway.model.objectives" in used
    assert not [
        own for own in used if not own.startswith((*covered, "sixway.base", "sixway.reading"))
    ]
