from pathlib import Path

from hypothesis import given
from hypothesis import strategies as st

from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.study import Study
from sixway.research.study.seeds import split_seeds
from tests.checkout import KEY

counts, sizes = st.integers(1, 40), st.integers(1, 12)
batches = st.builds(lambda first, size: range(first, first + size), counts, sizes)


def batch_files(study, scenario, algorithm, seeds=None):
    return Plan(study).batches(scenario, [algorithm], seeds)


def names(paths):
    return [Path(path).stem for path in paths]


def test_going_from_30_to_40_seeds_and_on_keeps_every_batch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    expected = []
    for seeds, new in [(30, ["1-15", "16-30"]), (40, ["31-40"]), (60, ["41-55", "56-60"])]:
        files = batch_files(Study.of({"seeds": seeds, "batch_size": 15}), "paper", "ga-f1")
        expected += new
        assert names(files) == expected
        for file in map(Path, files):
            file.parent.mkdir(parents=True, exist_ok=True)
            file.touch()
        file.with_name("1-2 (copy).npz").touch()


def test_a_scenario_uses_the_papers_batches_of_an_algorithm_it_does_not_affect(
    tmp_path, monkeypatch
):
    monkeypatch.chdir(tmp_path)
    study = Study.of({"seeds": 3, "scenarios": {"mine": {"de": {"fixed_f": 0.5}}}})
    files = batch_files(study, "mine", "ga-f1") + batch_files(study, "mine", "de-nsga3", 2)
    assert [KEY.sub("", file) for file in files] == [
        "results/paper/batches/ga-f1/1-3.npz",
        "results/mine/batches/de-nsga3/1-2.npz",
    ]


@given(counts, sizes, st.lists(batches))
def test_each_seed_is_in_one_batch_of_at_most_the_size(count, size, at_hand):
    split = split_seeds(count, size, at_hand)
    assert [seed for batch in split for seed in batch] == list(range(1, count + 1))
    assert all(1 <= len(batch) <= size for batch in split)


@given(counts, sizes, st.lists(batches), st.randoms())
def test_computing_some_batches_does_not_change_the_split(count, size, at_hand, random):
    split = split_seeds(count, size, at_hand)
    computed = [batch for batch in split if random.random() < 0.5]
    assert split_seeds(count, size, at_hand + computed) == split


@given(st.lists(counts, min_size=2, max_size=3), sizes, counts)
def test_rules_that_ask_for_different_numbers_of_seeds_settle_in_one_run(asked, size, earlier):
    at_hand = split_seeds(earlier, size, [])
    splits = [split_seeds(count, size, at_hand) for count in asked]
    at_hand += [batch for split in splits for batch in split]
    assert [split_seeds(count, size, at_hand) for count in asked] == splits
