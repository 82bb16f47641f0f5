"""A batch is used only with the settings, goods, rack and code that made it."""

import json
import os
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.research.pipeline import provenance
from sixway.research.pipeline.provenance import check_batches
from sixway.research.pipeline.searches import write_runs
from sixway.research.study.batches import read_batches, write_batch
from sixway.research.study.fingerprint import Fingerprint
from sixway.research.study.scenario import problem_of
from sixway.research.study.settings import Scenario

KEYS = {"goods": {"count": 5}, "budget": {"population": 4, "generations": 2}}
SCENARIO = Scenario(**KEYS)
GOODS = SCENARIO.goods.load()
FIRST_SLOTS = "def mine(problem, seed):\n    return problem.slots[:5]\n"


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    provenance.search_code.cache_clear()
    provenance._modules.cache_clear()
    yield
    for name in ("my_search", "my_tools", "test"):
        sys.modules.pop(name, None)


def search(algorithm="ga-f1", entry="", **more):
    path = Path(algorithm, "1-2.npz")
    given = json.dumps({"function": entry} | more) if entry else ""
    write_runs(SCENARIO, problem_of(SCENARIO), algorithm, range(1, 3), path, given)
    return path


@pytest.mark.parametrize(
    "keys", [{"seeds": 9}, {"de": {"fixed_f": 0.5}}, {"description": "x"}, {"goods": {"file": "x"}}]
)
def test_what_cannot_change_a_run_does_not_count(keys):
    check_batches([batch := search()], Scenario(**KEYS | keys), GOODS)
    assert [run.seed for run in read_batches([batch])] == [1, 2]


@pytest.mark.parametrize(
    ("keys", "goods", "part"),
    [
        ({"budget": {"population": 4, "generations": 1}}, GOODS, "settings"),
        ({"ga": {"tournament": 2}}, GOODS, "settings"),
        ({"weights": [1, 2, 1, 1]}, GOODS, "settings"),
        ({"reading": {"lift_height": "z-1"}}, GOODS, "settings"),
        ({"random_stock": 3}, GOODS, "settings"),
        ({"rack": {"blocked_slots": [23]}}, GOODS, "rack"),
        ({}, random_goods(5, seed=1), "goods"),
        ({}, replace(GOODS, ids=GOODS.ids[::-1]), "goods"),
    ],
)
def test_a_batch_of_another_experiment_is_refused(keys, goods, part):
    with pytest.raises(InputError, match=f"does not match the present {part};"):
        check_batches([search()], Scenario(**KEYS | keys), goods)


def test_a_batch_is_refused_under_another_name_or_without_a_fingerprint():
    batch = search()
    write_batch(read_batches([batch]), bare := Path("old/ga-f1/1-2.npz"))
    Path("ga-f2").mkdir()
    for copy in (Path("ga-f2/1-2.npz"), Path("ga-f1/3-4.npz")):
        copy.write_bytes(batch.read_bytes())
    for path in (bare, Path("ga-f2/1-2.npz"), Path("ga-f1/3-4.npz")):
        with pytest.raises(InputError, match="the same command makes it again"):
            check_batches([path], SCENARIO, GOODS)


def test_no_damage_leaves_a_batch_its_fingerprint():
    whole = (batch := search()).read_bytes()
    for place in [*range(0, len(whole), 41), len(whole) - 1]:
        flipped = whole[:place] + bytes([whole[place] ^ 1]) + whole[place + 1 :]
        for content in (whole[:place], flipped):
            batch.write_bytes(content)
            assert Fingerprint.in_batch(batch) is None


def test_what_a_users_module_imports_counts_whatever_its_date():
    Path("my_search.py").write_text("from my_tools import mine")
    (tools := Path("my_tools.py")).write_text(FIRST_SLOTS)
    check_batches([batch := search("mine", "my_search:mine")], SCENARIO, GOODS)
    tools.write_text(FIRST_SLOTS.replace("[:5]", "[-5:]"))
    os.utime(tools, (0, 0))
    with pytest.raises(InputError, match="does not match the present code"):
        check_batches([batch], SCENARIO, GOODS)


def test_an_algorithms_further_inputs_count():
    Path("my_search.py").write_text(FIRST_SLOTS)
    Path("solver.bin").write_bytes(b"one")
    check_batches(
        [batch := search("mine", "my_search:mine", inputs=["solver.bin"])], SCENARIO, GOODS
    )
    Path("solver.bin").write_bytes(b"two")
    with pytest.raises(InputError, match="does not match the present code"):
        check_batches([batch], SCENARIO, GOODS)


def test_code_that_changes_during_a_search_leaves_no_batch():
    edit = "open(__file__, 'a').write('# edited')\n"
    Path("my_search.py").write_text(FIRST_SLOTS + edit)
    with pytest.raises(InputError, match="was changed while it ran"):
        search("mine", "my_search:mine")
    assert not Path("mine/1-2.npz").exists()


def test_a_users_module_comes_before_the_standard_librarys_unless_that_is_in_use():
    Path("test.py").write_text(FIRST_SLOTS)
    assert len(list(read_batches([search("mine", "test:mine")]))) == 2
    Path("random.py").write_text(FIRST_SLOTS)
    with pytest.raises(InputError, match=r"random\.py has the name of a module .* Rename it"):
        search("other", "random:mine")
