import pytest

from sixway.base.errors import InputError
from sixway.warehouse.simulation.workload import in_random_lanes
from tests.fleet.racks import drawn, get, moves, put, replay

# Three lanes, the nearest first, each from the back: 10 and 6, 11 and 7, 12 and 8.
RACK = drawn("#...", "#...", "L+++")
ONE_LANE = drawn(".", ".", "L")


def slots(*arguments, **keywords):
    return [slot for [slot] in moves(replay(*arguments, **keywords), "slot")]


def test_a_lot_fills_its_lane_from_the_back_and_shares_it_with_no_other():
    assert slots(RACK, [put(0, "A", 1, "x"), put(1, "A", 1, "y"), put(2, "A", 2, "x")]) == [
        *(10, 11, 6, 12)
    ]


def test_the_oldest_lot_leaves_first_and_its_part_filled_lane_before_the_full():
    orders = [put(0, "A", 3, "old"), put(1, "A", 1, "new"), get(2, "A", 4)]
    assert slots(RACK, orders)[4:] == [11, 6, 10, 12]


def test_a_unit_waits_at_the_door_until_a_lane_is_empty():
    run = replay(ONE_LANE, [put(0, "A"), put(1, "B"), get(900, "A")])
    assert moves(run, "id", "ordered", "booked") == [["A", 0, 0], ["A", 900, 900], ["B", 1, 900]]
    assert run.measures(0)["waited_for_room"] == 1


def test_an_order_waits_for_its_stock_and_is_counted_if_that_never_comes():
    run = replay(ONE_LANE, [get(0, "A", 2), put(900, "A")])
    assert moves(run, "direction", "ordered") == [["in", 900], ["out", 0]]
    measures = run.measures(0)
    assert (measures["waited_for_stock"], measures["unserved"]) == (2, 1)


def test_a_buried_unit_waits_until_the_one_before_it_has_left():
    run = replay(ONE_LANE, [get(0, "A"), get(900, "B")], {3: "A", 2: "B"})
    assert moves(run, "id", "booked") == [["B", 900], ["A", 900]]


def test_a_unit_in_the_way_joins_its_own_article_before_it_opens_a_lane():
    assert slots(RACK, [get(0, "A")], {10: "A", 6: "B", 12: "B"}) == [6, 8, 10]


def test_a_hole_behind_a_unit_is_used_once_that_unit_has_left():
    assert slots(ONE_LANE, [put(0, "A"), get(1, "A")], {2: "A"}) == [2, 3]


def test_a_lane_ends_at_a_blocked_slot_and_stock_behind_it_stays(caplog):
    rack = drawn(".", ".", ".", "L", blocked_slots=[3])
    run = replay(rack, [get(0, "A"), put(1, "B"), put(2, "A", 2)], {4: "A"})
    assert moves(run, "id", "direction", "slot") == [
        ["A", "in", 2],
        ["A", "out", 2],
        ["A", "in", 2],
    ]
    assert run.unserved.id.tolist() == ["B"]  # as in a plan, the lane is A's
    assert "No shuttle can reach 1 of" in caplog.text


def test_weight_limits_keep_units_low_or_at_the_door():
    rack = drawn(".", "L", levels=2, max_unit_weight=[100, 10])
    assert slots(rack, [put(0, "A", 2)], weights={"A": 50}) == [2]
    rack = drawn(".", "L", levels=2, max_weight=60)
    assert (
        slots(rack, [put(0, "A"), put(1, "B"), get(2, "A")], weights={"A": 50, "B": 50}) == [2] * 3
    )


def test_a_unit_that_no_level_bears_is_refused():
    with pytest.raises(InputError, match=r"A is too heavy.* 50 kg.* 10 kg"):
        replay(drawn(".", "L", max_unit_weight=10), [put(0, "A")], weights={"A": 50})


def test_a_policy_knows_the_size_of_a_delivery_that_has_begun():
    seen = []

    def farthest(arrival):
        seen.append((arrival.time, arrival.size, arrival.remaining, len(arrival.past)))
        return arrival.choices[-1]

    orders = [put(0, "A", 1, "x"), put(5, "A", 2, "x")]
    assert slots(RACK, orders, policy=farthest) == [12, 8, 11]
    assert seen == [(0, 3, 3, 0), (5, 3, 1, 2)]


@pytest.mark.parametrize("lane", [0, -1, 7, None, 1.0])
def test_a_policy_that_chooses_no_empty_lane_is_refused(lane):
    with pytest.raises(InputError, match="not among the arrival's choices"):
        replay(RACK, [put(0, "B")], {10: "A"}, policy=lambda arrival: lane)


def test_opening_stock_follows_the_seed_and_the_rules():
    rows = [("A", "", 3), ("B", "", 2)]
    placed = {tuple(in_random_lanes(rows, RACK, {}, seed).slots) for seed in [*range(30), 1]}
    assert len(placed) == 6
    assert all(a == b + 4 and c >= 10 and d == e + 4 for a, b, c, d, e in placed)
    with pytest.raises(InputError, match="after 5 of its 6 units, no lane is left for C"):
        in_random_lanes([*rows, ("C", "", 1)], RACK, {}, 1)
