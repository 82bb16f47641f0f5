import pytest

from sixway.base.errors import InputError
from sixway.inventory.lanes import Lanes
from sixway.model.rack import Rack
from sixway.reading.inputs.rack import read_rack
from tests.reading.inputs.samples import save, save_workbook


def test_an_empty_list_of_blocked_slots_blocks_none(tmp_path):
    assert read_rack(save(tmp_path, "blocked_slots:\n", "rack.yaml")) == Rack()


@pytest.mark.parametrize(
    ("text", "noted"), [("aisle_rows: [17]", True), ("lift_columns: [2]", True), ("rows: 9", False)]
)
def test_storage_in_the_shuttles_way_is_noted(tmp_path, caplog, text, noted):
    caplog.set_level("INFO", "sixway")
    read_rack(save(tmp_path, text, "rack.yaml"))
    assert ("still taken to run along row 1" in caplog.text) == noted


DRAWING = ".#.\n...\nL++\n"


def with_map(folder, name):
    return read_rack(save(folder, f"lanes: y\nmap: {name}\n", "rack.yaml"))


@pytest.mark.parametrize(
    "content",
    [
        DRAWING,
        "  .#.\r\n  ...\r\n  L++".encode("utf-16"),
        '.,#,.\n.,.,.\nL,"+",\'+\n',
        ";;;\n;.;#;.\n;.;.;.\n;L;+;+\n;;;\n",
        ".\t#\t.\n.\t.\t.\nL\t+\t+\n",
    ],
)
def test_a_map_may_be_a_file_beside_the_rack_file(tmp_path, content):
    save(tmp_path, content, "floor.txt")
    assert with_map(tmp_path, "floor.txt") == Rack(lanes="y", map=DRAWING)


def test_a_map_may_be_a_sheet(tmp_path):
    floor = [[], *([None, *line] for line in DRAWING.split())]
    path = save_workbook(tmp_path, Notes=[["Hall 2"]], Floor=floor)
    assert with_map(tmp_path, path.name) == Rack(lanes="y", map=DRAWING)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("\n  ...\n  .x.\n  L++\n", "line 3, column 4: unknown sign 'x'"),
        (",.,.\n,.,Lift\n", 'line 2, column 3: "Lift" is not one sign'),
        (".,,.\nL,+,+\n", "line 1, column 2: unknown sign ' '"),
        (".,.,.\nL,+,\n", "line 2, column 3: the map is ragged"),
        ("...\n+++\n", "line 1, column 1 .* no lift"),
    ],
)
def test_a_fault_in_a_map_is_named_by_its_place_in_the_file(tmp_path, content, cause):
    save(tmp_path, content, "floor.csv")
    with pytest.raises(InputError, match=f"floor.csv, {cause}"):
        with_map(tmp_path, "floor.csv")


def test_slots_and_lifts_that_are_cut_off_are_noted(tmp_path, caplog):
    caplog.set_level("INFO", "sixway")
    with_map(tmp_path, "|\n  .##\n  #.#\n  L+L")
    assert (
        "left out 8 slots that no route from a lift reaches, the first in column 1" in caplog.text
    )
    assert "no slot is served by the lift in column 3, row 1" in caplog.text


def with_codes(folder, text):
    save(folder, text.replace(" ", "\n"), "codes.csv")
    rack = "{columns: 2, rows: 3, levels: 1, aisle_columns: [1], slot_code: codes.csv}"
    return read_rack(save(folder, rack, "rack.yaml"))


@pytest.mark.parametrize(
    "text",
    [
        "code,x,y,z 01,2,2,1 B,2,3,1",
        "slot,Code 6,B 4,01",
        "Bin;Column;Row;Level 01;2;2;1 B;2;3;1",
        "slot,Location 4,01 6,B",
    ],
)
def test_codes_may_come_from_a_table(tmp_path, text):
    assert with_codes(tmp_path, text).codes([4, 6]) == ["01", "B"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("code,slot A,4", "no code for 1 slot: 6, the first at 2, 3, 1"),
        ("code,slot A,4 a,6", 'the code "a" is on both lines 2 and 3'),
        ("code,slot A,4 B,4", "slot 4 is on both lines 2 and 3"),
        ("code,slot A,4 B,7", "outside the rack.* line 3"),
        ("x,y,z 2,2,1", "no column of codes"),
    ],
)
def test_a_faulty_table_of_codes_is_refused(tmp_path, text, cause):
    with pytest.raises(InputError, match=cause):
        with_codes(tmp_path, text)


def test_a_pattern_without_quotes_is_told_to_have_them(tmp_path):
    with pytest.raises(InputError, match=r"line 1: .* needs quotes"):
        read_rack(save(tmp_path, "slot_code: {x:02}-{y:02}-{z:02}\n", "rack.yaml"))


def noted(tmp_path, caplog, *rows, keys="lanes: x\nlevels: 1"):
    caplog.set_level("INFO", "sixway")
    drawing = "".join(f"  {row}\n" for row in rows)
    return read_rack(save(tmp_path, f"{keys}\nmap: |\n{drawing}", "rack.yaml")), caplog.text


def test_a_run_beside_a_dead_aisle_is_served_from_its_other_end(tmp_path, caplog):
    rack, notes = noted(tmp_path, caplog, "+....+", "+....+", "L#####")
    assert Lanes.of(rack).slots == [[8, 9, 10, 11], [14, 15, 16, 17]]
    assert "the aisle in column 6, row 2 has no way to a lift, so 4 slots" in notes
    assert "left out" not in notes


def test_a_wall_across_the_rack_may_be_a_gap_in_the_numbering(tmp_path, caplog):
    _, notes = noted(tmp_path, caplog, "....##+...", "....##+...", "######L###")
    assert "left out 8 slots" in notes
    assert "leave its cells out of the map, and give slot_code a table of codes" in notes


def test_a_pillar_is_not_taken_for_such_a_gap(tmp_path, caplog):
    _, notes = noted(tmp_path, caplog, "..#.+", "....+", "####L")
    assert notes.rstrip().endswith("the first in column 1, row 3")


def test_a_lift_for_goods_out_is_no_idle_aisle(tmp_path, caplog):
    rack, notes = noted(tmp_path, caplog, "+......+", "+......+", "I++++++O")
    assert (Lanes.of(rack).size.sum(), rack.lifts_in, notes) == (12, 1, "")


@pytest.mark.parametrize(("row", "lacking"), [("I+", "goods out"), ("O+", "goods in")])
def test_a_map_needs_a_way_in_and_a_way_out(tmp_path, caplog, row, lacking):
    with pytest.raises(InputError, match=f"no lift for {lacking}; mark one with 'L' or"):
        noted(tmp_path, caplog, "..", row)
