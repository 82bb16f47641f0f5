import numpy as np
import pytest

from sixway.fleet.timing import time_moves
from sixway.inventory.moves import Move
from tests.fleet.racks import BOARD, LOAD, UNLOAD, drawn, get, moves, put, replay

#   row 3   #  10  11  #      level 2 has the same numbers plus 12
#   row 2   #   6   7  #
#   row 1   L   +   +  L      T is 7 s to slots 6 and 7, 8 s to 10 and 11, and 2 s more on level 2
TWO_LIFTS = drawn("#..#", "#..#", "L++L", levels=2)
ONE_LIFT = drawn("#..#", "#..#", "L+++", levels=2)
TIMES = ("slot", "start", "at_slot", "done")


def test_one_shuttle_takes_the_times_worked_out_by_hand():
    run = replay(TWO_LIFTS, [put(0, "A", 2), get(1000, "A")])
    assert moves(run, *TIMES) == [
        # Load 10, ride 103, drive 2 + 3, unload 20; then 3 to leave the lane.
        [10, 0, 118, 138],
        # Drive 2, ride down 103, load 10, ride 103, drive 2 + 2, unload 20.
        [6, 141, 363, 383],
        # From the lane's mouth 2, load 10, drive 2 + 2, ride 103, unload 20.
        [6, 1000, 1002, 1139],
    ]


def test_an_empty_shuttle_is_faster_and_each_change_of_direction_takes_its_time():
    shuttle = {"speed": 1, "acceleration": 1, "empty_speed": 2, "turn": 50}
    rack = drawn("########.", "L++++++++", shuttle=shuttle)
    run = replay(rack, [put(0, "A"), get(1000, "A")])
    assert run.log.travel.tolist() == [3 + 9 + 50 + 2] * 2
    # Load 10, ride 103, drive 9 + 2 with a turn. It then waits before the lane, along y.
    assert moves(run, "at_slot", "done") == [[174, 194], [1002, 1002 + 10 + 61 + 103 + 20]]
    # Empty, it turns and drives the 8 cells in 6 s, rides down, and brings the next unit.
    second = replay(
        drawn(*["########."] * 2, "L++++++++", shuttle=shuttle), [put(0, "A"), put(900, "A")]
    )
    assert moves(second, "at_slot")[1] == [900 + (50 + 6 + 103) + (10 + 103 + 61)]


def test_a_lift_that_does_not_stop_on_a_level_is_reached_over_the_floor():
    rack = drawn(map=["#..\n#L+", "..#\nL+#"], levels=2, cell={"height": [2, 5]})
    run = replay(rack, [get(0, "A"), put(1000, "B"), get(2000, "C")], {10: "A", 11: "C", 6: "D"})
    # Lift 1 climbs 7 m to level 2, and lift 2 climbs 2 m to level 1.
    rides = run.rides[["lift", "from_level", "to_level"]].to_numpy().tolist()
    assert rides == [[1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0], [1, 0, 2], [1, 2, 0]]
    assert (run.rides.end - run.rides.start).tolist() == [108, 108, 103, 103, 108, 108]


def test_a_shuttle_waits_for_the_lift_to_finish_and_come_back():
    run = replay(ONE_LIFT, [put(0, "A"), put(0, "B")], shuttles=2)
    # B's shuttle has the lift at 113, which comes down in 3 and goes up in 103; then 3 + 3.
    assert moves(run, *TIMES) == [[10, 0, 118, 138], [11, 0, 225, 245]]
    assert run.rides.values.tolist() == [[1, 1, 10, 113, 0, 1], [1, 2, 113, 219, 0, 1]]


def test_a_job_that_waits_for_its_lane_lets_a_younger_one_pass():
    run = replay(TWO_LIFTS, [put(0, "A", 2), put(1, "B")], shuttles=2)
    assert moves(run, "id", "start", "shuttle") == [["A", 0, 1], ["A", 141, 1], ["B", 1, 2]]


def test_the_nearest_idle_shuttle_gets_the_job():
    assert moves(replay(TWO_LIFTS, [get(0, "B")], {11: "B"}, shuttles=2), "shuttle") == [[2]]


def test_a_shuttle_changes_level_by_the_lift_of_its_slot():
    run = replay(TWO_LIFTS, [put(0, "A"), get(500, "B")], {23: "B"})
    # From before slot 6: drive 3, the right lift comes up in 3, ride 103, drive 2 + 3.
    assert moves(run, *TIMES)[1] == [23, 500, 614, 614 + 10 + 5 + 105 + 20]


def test_a_shuttle_crosses_the_floor_where_no_aisle_leads():
    rack = drawn(".#.", "L#L")
    run = replay(rack, [put(0, "A"), get(500, "B")], {6: "B"})
    # Down 103, across the floor 3, up 103, drive 2.
    assert moves(run, "at_slot")[1] == [711]


def test_a_relocation_is_timed_by_hand():
    run = replay(ONE_LIFT, [get(0, "A")], {10: "A", 6: "B"})
    assert moves(run, "direction", *TIMES) == [
        ["lift-out", 6, 0, 107, 119],
        ["set-down", 11, 119, 124, 144],
        ["out", 10, 147, 152, 290],
    ]


def retrievals(slots, times):
    return [Move("", "", "out", int(s), t, t) for s, t in zip(slots, times, strict=True)]


def test_waiting_follows_the_pollaczek_khinchine_formula():
    rack = drawn(*["."] * 30, "L", handling={"load": 1, "unload": 1, "board": 0})
    rng, count = np.random.default_rng(1), 30_000
    service = 2 * (3 + np.arange(1, 31) + 1.0) + 2  # up, in, out and down again
    rate = 0.6 / service.mean()
    arrivals = rng.exponential(1 / rate, count).cumsum()
    timing = time_moves(retrievals(rng.integers(2, 32, count), arrivals.tolist()), rack, 1)
    expected = rate * np.mean(service**2) / (2 * (1 - 0.6))
    assert np.mean(timing.start - arrivals) == pytest.approx(expected, rel=0.05)


def test_a_saturated_fleet_runs_at_the_rate_of_its_bottleneck():
    def seconds_a_job(shuttles, **handling):
        rack = drawn("#" + "." * 20, "L" + "+" * 20, handling=handling)
        jobs = retrievals(np.tile(np.arange(23, 43), 50), [0.0] * 1000)
        return time_moves(jobs, rack, shuttles).done.max() / 1000

    # Two shuttles with slow handling: each job drives 2 × (11.5 + 2) s and rides 2 × 3 s.
    trip = 27 + 6 + 1000
    assert seconds_a_job(2, load=500, unload=500, board=0) == pytest.approx(trip / 2, rel=0.005)
    # Many shuttles and one lift: two rides a job, each of which may first fetch for 3 s.
    at_the_lift = seconds_a_job(12, load=LOAD, unload=UNLOAD, board=BOARD)
    assert 2 * (BOARD + 3) <= at_the_lift <= 2 * (BOARD + 6)
