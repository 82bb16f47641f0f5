"""The rule `quickest`. The audit in test_properties.py covers it too."""

import numpy as np

from sixway.fleet.dispatch import PATIENCE
from sixway.fleet.timing import time_moves
from tests.fleet.racks import at_once, drawn, moves, put, replay

#   row 2   #  6  7  8      level 2 has the same numbers plus 8
#   row 1   L  +  +  +
ONE_LIFT = drawn("#...", "L+++", levels=2)
PAIR = drawn("##..", "LL++")


def test_a_put_away_pairs_with_a_retrieval_as_worked_out_by_hand():
    jobs = at_once(("in", 6), ("in", 7), ("out", 8))
    # In: load 10, ride 103, drive 2 + 2, unload 20, and leave the lane in 2.
    # Out: drive 3 + 2, load 10, drive 2 + 4, ride 103, unload 20. In: 10 + 103 + 3 + 2 + 20.
    assert time_moves(jobs, ONE_LIFT, 1, dispatch="quickest").done.tolist() == [137, 421, 283]
    # In the order of age, the second put-away first drives 2 and rides down empty.
    assert time_moves(jobs, ONE_LIFT, 1).done.tolist() == [137, 382, 527]


def test_the_second_lift_of_a_pair_takes_the_second_unit():
    orders = [put(0, "A"), put(0, "B")]
    run = replay(PAIR, orders, shuttles=2, dispatch="quickest")
    # Both load 10 and ride 103. A then drives 2 + 2 from lift 2, and B 4 + 2 from lift 1.
    assert moves(run, "slot", "lift", "at_slot") == [[7, 2, 117], [8, 1, 119]]
    assert moves(replay(PAIR, orders, shuttles=2), "lift") == [[2], [2]]


def test_paired_lifts_move_twice_as_much_where_the_lifts_are_the_limit():
    rack = drawn("##" + "." * 20, "LL" + "+" * 20)
    jobs = at_once(*[("out", slot) for slot in range(25, 45)] * 10)
    oldest, quickest = (
        time_moves(jobs, rack, 10, dispatch=rule).done.max() for rule in ("oldest", "quickest")
    )
    assert 1.9 < oldest / quickest < 2.1


def test_a_lift_that_does_not_lead_to_the_slot_is_not_chosen_however_long_the_queue():
    rack = drawn("...#.", "L++#L")
    timing = time_moves(at_once(("in", 6), ("in", 7), ("out", 8)), rack, 3, dispatch="quickest")
    assert timing.lift.tolist() == [1, 1, 1]


def test_a_slow_job_is_not_passed_over_for_ever():
    rack = drawn("#" + "." * 20, "L" + "+" * 20)
    jobs = at_once(("out", 23), ("out", 42), *[("out", slot) for slot in (23, 24, 25)] * 200)
    starts = time_moves(jobs, rack, 1, dispatch="quickest").start
    assert np.sum(starts < starts[1]) == 1 + PATIENCE  # the first job found the shuttle idle
