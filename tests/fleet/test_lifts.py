"""Lifts for pallets alone, and lifts for one direction. test_traffic.py audits both."""

import pytest

from sixway.base.errors import InputError
from sixway.fleet.timing import time_moves
from sixway.model.rack import Rack
from tests.fleet.racks import DRIVE, at_once, drawn, get, moves, put, replay


def for_pallets(*rows, buffer=1, **keys):
    return drawn(*rows, lift=DRIVE | {"carries": "pallets", "buffer": buffer}, **keys)


#   row 2   #  6  7  8      level 2 has the same numbers plus 8
#   row 1   L  +  +  +
FLOOR = ("#...", "L+++")
TRAFFIC = pytest.mark.parametrize("traffic", [False, True])


@TRAFFIC
def test_single_cycles_take_the_times_worked_out_by_hand(traffic):
    run = replay(for_pallets(*FLOOR), [put(0, "A"), get(1000, "A")], traffic=traffic)
    assert moves(run, "start", "at_slot", "done") == [
        # The lift takes 103. The shuttle loads 10, drives 2 + 2 and unloads 20.
        [103, 117, 137],
        # It drives 2, loads 10, drives 2 + 2 and unloads 20. The lift is there, and takes 103.
        [1000, 1002, 1139],
    ]
    assert run.rides.shuttle.tolist() == [0, 0]


@TRAFFIC
def test_a_double_cycle_takes_the_time_worked_out_by_hand(traffic):
    rack = for_pallets(*FLOOR, handling={"load": 10, "unload": 20, "board": 0})
    timing = time_moves(at_once(("out", 8), ("in", 6)), rack, 1, traffic=traffic)
    # Out: drive 4 + 2, load 10, drive 2 + 4, unload 20; the lift then takes 3.
    # In: the unit has been in the buffer since 3. Load 10 on the spot, drive 2 + 2, unload 20.
    assert timing.done.tolist() == [45, 42 + 34]


def test_the_lift_waits_for_a_place_in_the_buffer():
    def boardings(buffer):
        rack = for_pallets(*FLOOR, buffer=buffer, handling={"load": 10, "unload": 20, "board": 0})
        return time_moves(at_once(("in", 6), ("in", 7), ("in", 8)), rack, 1).rides.start.tolist()

    # The shuttle has loaded the first unit at 13. It is back and has loaded the second at 51.
    assert boardings(1) == [0, 13, 51]
    assert boardings(2) == [0, 3, 13]
    assert boardings(3) == [0, 3, 9]


def test_a_shuttle_keeps_its_unit_in_the_lane_until_the_buffer_has_room():
    def free(buffer):
        rack = for_pallets(*FLOOR, buffer=buffer)
        return time_moves(at_once(("out", 6), ("out", 7)), rack, 1).free.tolist()

    # The first unit is in the buffer at 38. The lift comes in 3, and has taken it on 50 later.
    assert free(1) == [38, 91 + 5 + 20]
    assert free(2) == [38, 38 + 5 + 10 + 5 + 20]


def test_shuttles_stay_on_their_levels_however_long_the_queue():
    timing = time_moves(at_once(*[("out", 6), ("out", 7)] * 3), for_pallets(*FLOOR, levels=2), 4)
    assert set(timing.shuttle) == {1, 3}


def test_a_relocation_to_another_level_goes_by_the_station():
    rack = for_pallets("#.", "#.", "L+", levels=2)
    run = replay(rack, [get(0, "A")], {6: "A", 4: "B"}, shuttles=2)
    assert moves(run, "direction", "slot", "shuttle", "done")[:2] == [
        ["lift-out", 4, 1, 4 + 10 + 4 + 20 + 106],
        # The lift first takes A down, which has been waiting in the buffer.
        ["set-down", 12, 2, 144 + 106 + 105 + 10 + 5 + 20],
    ]


@pytest.mark.parametrize(
    ("rack", "shuttles", "traffic", "message"),
    [
        (for_pallets(*FLOOR, levels=3), 2, False, "3 levels need at least 3 shuttles, not 2"),
        (for_pallets(".#.", "L#L"), 1, False, "2 separate parts need at least 2 shuttles, not 1"),
        (for_pallets(*FLOOR), 3, True, "room for 2 shuttles in traffic, not 3"),
    ],
)
def test_a_fleet_that_does_not_suit_the_levels_is_refused(rack, shuttles, traffic, message):
    with pytest.raises(InputError, match=message):
        time_moves([], rack, shuttles, traffic=traffic)


def test_a_buffer_is_refused_for_a_lift_that_carries_shuttles():
    with pytest.raises(ValueError, match="add carries: pallets"):
        Rack(lift={"buffer": 3})


@pytest.mark.parametrize("dispatch", ["oldest", "quickest"])
@pytest.mark.parametrize("make", [drawn, for_pallets])
def test_units_enter_by_i_and_leave_by_o(make, dispatch):
    rack = make("#...#", "O+++I")
    run = replay(rack, [put(0, "A"), put(0, "B"), get(900, "A"), get(900, "B")], dispatch=dispatch)
    assert rack.lift_cells.tolist() == [[5, 1], [1, 1]]
    assert moves(run, "direction", "lift") == [["in", 1], ["in", 1], ["out", 2], ["out", 2]]
    # Up 3, along the aisle 2 one way and 4 the other, or 3 both ways, and into the lane 2.
    assert run.log.travel.tolist() == [8] * 4
