import numpy as np
import pytest
from hypothesis import given

from sixway.base.errors import InputError
from sixway.model.layout import Kind, Layout, travel_time
from sixway.model.rack import Rack
from tests import lane_oracles, oracles
from tests.strategies import racks_with_lanes

PILLAR = "..+..#.\n..+....\nL+++++L\n"


@pytest.mark.parametrize("lanes", [None, "x", "y"])
def test_the_papers_rack_has_the_times_of_equations_1_to_6(lanes):
    rack = Rack(lanes=lanes)
    slots = np.flatnonzero(Layout.of(rack).kind == Kind.SLOT)
    expected = [
        oracles.move(z * 0.6, rack.lift)
        + oracles.move(min(abs(x - lift) for lift in (1, 6, 11, 16)), rack.shuttle)
        + oracles.move(y - 1, rack.shuttle)
        for x, y, z in zip(*rack.coordinates(slots), strict=True)
    ]
    assert len(slots) == 2176
    assert travel_time(rack, slots) == pytest.approx(expected, rel=1e-14)


@pytest.mark.parametrize(("lanes", "depths"), [("y", {16: 136}), ("x", {2: 768, 5: 128})])
def test_the_papers_rack_has_the_lanes_counted_by_hand(lanes, depths):
    found = np.unique(np.diff(Layout.of(Rack(lanes=lanes)).start), return_counts=True)
    assert dict(zip(*found, strict=True)) == depths


@given(racks_with_lanes(max_side=6))
def test_lanes_routes_and_lifts_are_those_of_a_slow_search(rack):
    layout, slots = Layout.of(rack), lane_oracles.slots(rack)
    assert np.flatnonzero(layout.kind[1:] == Kind.SLOT).tolist() == [cell - 1 for cell in slots]
    for cell in slots:
        spot, z = lane_oracles.spot_of(rack, cell)
        in_front = layout.lane_cells(layout.lane[cell])[: layout.depth[cell] - 1]
        assert in_front[::-1].tolist() == lane_oracles.passed(rack, cell)
        mouth, _ = lane_oracles.spot_of(rack, layout.mouth[layout.lane[cell]])
        assert mouth == lane_oracles.way_out(rack, spot, z)[-1]
        assert travel_time(rack, cell) == pytest.approx(lane_oracles.time_of(rack, cell))
        lift, corners = lane_oracles.route(rack, spot, z)[1], layout.route(cell)
        assert (tuple(layout.lifts[layout.lift[cell]]), corners[0], corners[-1]) == (
            lift,
            lift,
            spot,
        )


def test_an_odd_middle_slot_goes_to_the_lower_end():
    layout = Layout.of(Rack(map="L.....L", lanes="x", levels=1))
    assert [layout.lane_cells(lane).tolist() for lane in (0, 1)] == [[2, 3, 4], [6, 5]]


def test_a_leg_runs_on_from_an_aisle_into_a_lane_without_a_stop():
    rack = Rack(map="L+..", lanes="x", levels=1)
    assert Layout.of(rack).route(4) == [(1, 1), (4, 1)]


def test_a_slow_turn_sends_a_shuttle_the_long_way_round_from_another_lift():
    drawing = ".++++++++L\n#+########\n#L########"
    quick, slow = (Rack(map=drawing, lanes="x", levels=1, shuttle={"turn": t}) for t in (0, 4))
    assert Layout.of(quick).route(21) == [(2, 1), (2, 3), (1, 3)]
    assert Layout.of(slow).route(21) == [(10, 3), (1, 3)]


def test_a_rack_without_lanes_turns_once_unless_the_slot_is_in_a_lifts_column():
    keys = {"columns": 2, "rows": 2, "levels": 2, "aisle_columns": [], "lift_columns": [1]}
    plain = travel_time(Rack(**keys, cell={"height": 1}), [3, 4, 8])
    built = travel_time(Rack(**keys, cell={"height": [1, 3.5]}, shuttle={"turn": 4}), [3, 4, 8])
    assert built - plain == pytest.approx([0, 4, 4 + 6 - 4])  # 4.5 m take 6 s, and 2 m take 4 s


def test_a_slot_behind_a_pillar_is_left_out():
    rack = Rack(map=PILLAR, lanes="x", levels=1)
    kind = Layout.of(rack).kind
    assert kind[rack.cell_number([5, 6, 7], 3, 1)].tolist() == [
        Kind.SLOT,
        Kind.WALL,
        Kind.UNREACHED,
    ]


def test_a_drive_between_aisle_cells_takes_its_legs():
    rack = Rack(map=PILLAR, lanes="x", levels=2)
    layout = Layout.of(rack)
    routes = layout.routes_from(int(rack.cell_number(3, 3, 2)), rack.shuttle)
    times = layout.times_along(routes, rack.shuttle)
    assert times[rack.cell_number(7, 1, 1) - 1] == pytest.approx(4 + 2 * 8**0.5)
    assert times[rack.cell_number(6, 3, 1) - 1] == np.inf


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"map": "..+\n.+\nL++"}, "line 2, column 3: the map is ragged"),
        ({"map": "..+\n.x+\nL++"}, "line 2, column 2: unknown sign 'x'"),
        ({"map": "..+\n+++"}, "line 1, column 1 to line 2, column 3: the map has no lift"),
        ({"map": [PILLAR, "..+\n+++"]}, "map: level 2: line 1, .* the map has no lift"),
        ({"map": [PILLAR, "L.."]}, "level 2 has 3 columns and 1 rows, but level 1 has 7 columns"),
        ({"map": [PILLAR, 5]}, "level 2: a drawing is text"),
        ({"map": []}, "the list is empty"),
        ({"map": [PILLAR] * 2, "levels": 3}, "map is a list of 2, but needs one entry for each"),
        ({"cell": {"height": [1, 2]}}, "cell.height is a list of 2, .* of the 8 levels"),
        ({"cell": {"height": [1, -2]}}, "yaml: cell.height, entry 2: input should be greater"),
        ({"cell": {"height": "tall"}}, "yaml: cell.height: input should be a valid number[^;]*$"),
        ({"shuttle": {"turn": -1}}, "shuttle.turn"),
        ({"map": PILLAR, "lanes": None}, "a map needs lanes"),
        ({"map": PILLAR, "rows": 4}, "map takes the place of rows"),
        ({"max_unit_weight": [5, 4]}, "has 2 numbers, but needs one, or one for each of the 8"),
        ({"max_unit_weight": 0}, "max_unit_weight.*greater than 0"),
    ],
)
def test_a_faulty_map_or_limit_is_named(settings, cause):
    with pytest.raises(InputError, match=cause):
        Rack.parse({"lanes": "y"} | settings, "rack.yaml")


@given(racks_with_lanes())
def test_a_rack_comes_back_from_its_dump(rack):
    assert Rack(**rack.model_dump(mode="json")) == rack


def test_with_lifts_for_one_direction_a_travel_time_is_the_mean_of_both_ways():
    def times(front):
        return Layout.of(Rack(map=f"+.#...\n+..+..\n{front}", lanes="y", levels=2)).travel_times()

    slots = np.flatnonzero(Layout.of(Rack(map="+.#...\n+..+..\nL+++++", lanes="y")).kind == 0)[:8]
    mean = (times("L+++++") + times("+++++L")) / 2
    assert times("I++++O")[slots] == pytest.approx(mean[slots])
    assert times("O++++I")[slots] == pytest.approx(mean[slots])


def test_a_slot_needs_a_way_in_and_a_way_out():
    layout = Layout.of(Rack(map="..#.\nIO#I", lanes="y", levels=1))
    assert layout.kind[5:].tolist() == [Kind.SLOT, Kind.SLOT, Kind.WALL, Kind.UNREACHED]
