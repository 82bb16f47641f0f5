import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sixway.inventory.policies import ClassBased, nearest_lane, random_lane
from sixway.inventory.ranking import ByForecast
from sixway.model.rack import Rack
from sixway.warehouse.daily.planner import Planner
from sixway.warehouse.simulation.workload import Order
from tests import lane_oracles
from tests.fleet.audit import audit, is_slot, one_at_a_time, slots_in_the_way
from tests.fleet.racks import drawn, get, put, replay

WEIGHTS = {"A": 5.0, "B": 5.0, "C": 50.0, "D": 1.0}
RACKS = [
    drawn(".", ".", "L"),
    drawn("#..#", "#..#", "#..#", "L++L", levels=2),
    drawn("..+...+.", "..+...+.", "##L+++L#", lanes="x", blocked_slots=[10]),
    drawn("..#.", "..#.", "L+#L", levels=2, max_unit_weight=[60, 10]),
    drawn(
        "...", "+L+", "...", "...", max_weight=500, handling={"load": 0, "unload": 0, "board": 0}
    ),
    Rack(columns=3, rows=3, levels=2, aisle_columns=[1], lanes="none"),
    # Three different levels. The right lift passes level 2, and level 3 is in two parts.
    drawn(
        map=["...\n...\nL+L", "#..\n#..\nL++", ".#.\n.#.\nL#L"],
        levels=3,
        max_unit_weight=[60, 10, 60],
        cell={"height": [2, 1, 3]},
        shuttle={"empty_speed": 3, "turn": 4},
    ),
]
POLICIES = {
    "random": lambda: random_lane,
    "nearest": lambda: nearest_lane,
    "abc": ClassBased,
    "certified": Planner,
    "forecast": ByForecast,
}
DISPATCH = st.sampled_from(["oldest", "quickest"])


def orders_between(first, last):
    times, ids = st.integers(first, last).map(lambda n: 100.0 * n), st.sampled_from("ABCD")
    order = st.builds(Order, times, st.booleans(), ids, st.integers(1, 5), st.sampled_from("xy"))
    return st.lists(order, min_size=1, max_size=20).map(lambda o: sorted(o, key=lambda o: o.time))


@st.composite
def workloads(draw):
    """A rack with mixed stock and holes; often it is full."""
    rack = draw(st.sampled_from(RACKS))
    slots = [
        slot
        for slot in range(1, rack.cells + 1)
        if is_slot(rack, slot)
        and not {slot, *slots_in_the_way(rack, slot)} & set(rack.blocked_slots)
    ]
    ids = st.sampled_from(["A/x", "A/y", "B/x", "D", "", *[None] * draw(st.integers(0, 9))])
    return rack, {slot: id for slot in slots if (id := draw(ids)) is not None}


@pytest.mark.parametrize("policy", POLICIES)
@settings(max_examples=60)
@given(workloads(), orders_between(0, 20), st.integers(1, 4), st.booleans(), DISPATCH)
def test_every_run_ends_and_passes_the_audit(policy, workload, orders, shuttles, mixed, dispatch):
    (rack, stock), mixed = workload, mixed and policy != "certified"
    keys = {"shuttles": shuttles, "policy": POLICIES[policy](), "weights": WEIGHTS, "mixed": mixed}
    run = replay(rack, orders, stock, **keys, dispatch=dispatch)
    audit(rack, orders, run.log, run.unserved, WEIGHTS, mixed=mixed)
    for ride in run.rides.itertuples() if rack.map else ():
        x, y = rack.lift_cells[ride.lift - 1]
        for level in {ride.from_level, ride.to_level} - {0}:
            assert lane_oracles.floor(rack, level)[x, y] == "L", "the lift does not stop there"
    assert run.log.done.max() < float("inf") or run.log.empty, "a lift leads nowhere"
    assert run.log.shuttle[run.log.direction != "opening"].between(1, shuttles).all()
    for _, rides in run.rides.groupby("lift"):
        one_at_a_time(rides[["start", "end"]].values.tolist())
    for _, rides in run.rides.groupby("shuttle"):
        assert rides.from_level.tolist() == [0, *rides.to_level][:-1]


@settings(max_examples=60)
@given(workloads(), orders_between(0, 20), st.booleans())
def test_what_is_left_waiting_could_not_be_served_now(workload, orders, mixed):
    rack, stock = workload
    run = replay(rack, orders, stock, weights=WEIGHTS, mixed=mixed)
    held = {}
    for row in run.log.itertuples():
        if held.pop(row.slot, None) is None:
            held[row.slot] = f"{row.id}/{row.lot}"
    for row in run.unserved.drop_duplicates(["inbound", "id", "lot"]).itertuples():
        order = Order(0.0, row.inbound, row.id, 1, row.lot)
        again = replay(rack, [order], held, weights=WEIGHTS, mixed=mixed)
        assert len(again.unserved) == 1


@pytest.mark.parametrize("policy", POLICIES)
@settings(max_examples=8)
@given(workloads(), orders_between(0, 9), orders_between(10, 20), orders_between(10, 20))
def test_tomorrows_orders_change_nothing_today(policy, workload, today, one, other):
    def log_of_today(tomorrow):
        orders = today + [order._replace(lot=f"new {order.lot}") for order in tomorrow]
        rack, stock = workload
        run = replay(rack, orders, stock, shuttles=2, policy=POLICIES[policy](), weights=WEIGHTS)
        log = run.log[run.log.booked < 1000].astype({"id": str, "lot": str, "direction": str})
        times = ["start", "at_slot", "done", "free"]
        log[times] = log[times].clip(upper=1000)
        return log.assign(shuttle=log.shuttle.where(log.start < 1000, 0))

    pd.testing.assert_frame_equal(log_of_today(one), log_of_today(other))


@pytest.mark.parametrize(
    ("row", "column", "value", "fault"),
    [
        (0, "slot", 6, "passes a unit"),
        (1, "slot", 14, "is taken"),
        (1, "id", "B", "mixes a lane"),
        (3, "slot", 7, "is not there"),
        (2, "shuttle", 1, "two things at once"),
        (3, "ordered", 5.0, None),
    ],
)
def test_the_audit_finds_a_forged_log(row, column, value, fault):
    orders = [put(0, "A", 2), put(0, "B"), get(900, "A")]
    run = replay(RACKS[1], orders, shuttles=2)
    run.log.loc[row, column] = value
    with pytest.raises(AssertionError, match=fault):
        audit(RACKS[1], orders, run.log, run.unserved)
