import pytest

from sixway.files.rack import read_rack
from sixway.model.rack import Rack
from tests.files.samples import save


def test_an_empty_list_of_blocked_slots_blocks_none(tmp_path):
    assert read_rack(save(tmp_path, "blocked_slots:\n", "rack.yaml")) == Rack()


@pytest.mark.parametrize(
    ("text", "noted"), [("aisle_rows: [17]", True), ("lift_columns: [2]", True), ("rows: 9", False)]
)
def test_storage_in_the_shuttles_way_is_noted(tmp_path, caplog, text, noted):
    caplog.set_level("INFO", "sixway")
    read_rack(save(tmp_path, text, "rack.yaml"))
    assert ("still taken to run along row 1" in caplog.text) == noted
