from pathlib import Path

import pytest
import yaml

from sixway.base.errors import InputError
from sixway.research.pipeline.config_files import (
    default_files,
    located,
    read_config,
    with_recorded_goods,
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
        (b"seeds: 3\n\track: 1\n", "line 2: this is not valid YAML"),
        (b"seeds 3", "a config has lines such as"),
        (b"", "a config has lines such as"),
        ("description: 货".encode("gbk"), "must be saved as UTF-8"),
    ],
)
def test_a_malformed_config_is_refused_with_its_place(content, cause):
    Path("mine.yaml").write_bytes(content)
    with pytest.raises(InputError, match=f"mine.yaml.*{cause}"):
        read_config(Path("mine.yaml"))


def test_a_recorded_config_of_the_first_release_stands_without_todays_defaults():
    record = read_config(STORED / "0.1.0/paper/config.yaml")
    assert [Path(file).name for file in default_files(record)] == ["scenarios.yaml"]
    assert [Path(file).name for file in default_files({})] == ["config.yaml", "scenarios.yaml"]
    paper = Study.of(record)["paper"]
    assert (paper.goods.count, paper.de.f_max, paper.budget.generations) == (24, 0.9, 8)


@pytest.mark.parametrize("folder", ["sent", "results/paper"])
def test_a_recorded_config_takes_the_goods_beside_it_where_no_job_replaces_them(folder):
    Path(folder).mkdir(parents=True)
    (config := Path(folder, "config.yaml")).write_text(yaml.safe_dump(RECORD))
    Path(folder, "goods.csv").write_text("recorded")
    file = Path(with_recorded_goods(RECORD, [config])["goods"]["file"])
    assert file.read_text() == "recorded"
    assert not file.is_relative_to("results")
    overridden = RECORD | {"goods": {"file": "other.csv"}}
    assert with_recorded_goods(overridden, [config]) == overridden


def test_a_file_is_found_in_the_users_folder_also_within_a_list():
    Path("mine").mkdir()
    Path("mine/goods.csv").touch()
    config = {"instances": ["paper", {"hall": {"goods": {"file": "goods.csv"}}}]}
    _, hall = located(config, [Path("mine")])["instances"]
    assert hall == {"hall": {"goods": {"file": "mine/goods.csv"}}}
