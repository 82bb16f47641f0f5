import json
from pathlib import Path

import pytest

from sixway.base.errors import InputError
from sixway.research.pipeline.config_files import (
    merged_config,
    read_config,
)
from sixway.research.pipeline.study import Study
from tests.release.conftest import STORED

RECORD = {"goods": {"file": "gone.csv"}, "versions": {}}


@pytest.fixture(autouse=True)
def _in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"seeds: 3\nrack: [1\n", "line 3: this is not valid YAML"),
        (b"seeds: 3\n\track: 1\n", "line 2: "),
        (b"seeds 3", "a config has lines such as"),
        (b"", "a config has lines such as"),
        (b"seeds: 3\nseeds: 4\n", 'line 2: the key "seeds" is given twice'),
    ],
)
def test_a_malformed_config_is_refused_with_its_place(content, cause):
    Path("mine.yaml").write_bytes(content)
    with pytest.raises(InputError, match=f"mine.yaml.*{cause}"):
        read_config(Path("mine.yaml"))


def merged(*texts, **typed):
    files = [Path(f"{number}.yaml") for number in range(len(texts))]
    for file, text in zip(files, texts, strict=True):
        file.write_text(text)
    return merged_config(files, typed)


def test_later_objectives_replace_earlier_ones_while_other_mappings_merge():
    config = merged(
        "objectives: {f1: f1, f2: f2}\nbudget: {population: 8}",
        "objectives: {f3: f3, f4: f4}\nbudget: {generations: 3}",
    )
    assert list(config["objectives"]) == ["f3", "f4"]
    assert config["budget"] == {"population": 8, "generations": 3}


def test_a_map_takes_the_place_of_the_default_floor():
    rack = Study.of(merged('rack: {lanes: x, map: "+..\\nL++"}'))["paper"].rack
    assert (rack.columns, rack.rows, rack.levels) == (3, 2, 8)


def test_a_setting_such_as_1e_minus_3_is_a_number_in_a_file_and_on_the_command_line():
    in_a_file = merged("algorithms: {mine: {settings: {rate: 1e-3, kind: fast, steps: 4}}}")
    typed = merged(
        algorithms={"mine": {"settings": {"rate": "1e-3", "kind": "fast", "steps": "4"}}}
    )
    for config in (in_a_file, typed):
        assert repr(config["algorithms"]["mine"]["settings"]) == repr(
            {"rate": 0.001, "kind": "fast", "steps": 4}
        )


def test_a_recorded_config_of_the_first_release_stands_without_todays_defaults():
    config = merged_config([STORED / "0.1.0/paper/config.yaml"], {})
    assert "batch_size" not in config
    paper = Study.of(config)["paper"]
    assert (paper.goods.count, paper.de.f_max, paper.budget.generations) == (24, 0.9, 8)


def test_a_recorded_config_takes_the_goods_beside_it_unless_others_are_named():
    Path("sent").mkdir()
    (config := Path("sent/config.yaml")).write_text(json.dumps(RECORD))
    Path("sent/goods.csv").write_text("recorded")
    assert Path(merged_config([config], {})["goods"]["file"]).read_text() == "recorded"
    other = {"file": "other.csv"}
    assert merged_config([config], {"goods": other})["goods"] == other


def test_a_file_is_found_in_the_users_folder_first_and_also_within_a_list(monkeypatch):
    Path("mine").mkdir()
    for name in ("mine/goods.csv", "goods.csv"):
        Path(name).touch()
    monkeypatch.setenv("SIXWAY_STARTED_IN", str(Path("mine").absolute()))
    _, hall = merged("instances: [paper, {hall: {goods: {file: goods.csv}}}]")["instances"]
    assert hall["hall"]["goods"]["file"] == str(Path("mine/goods.csv").absolute())
