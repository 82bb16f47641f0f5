"""Runs in which a cell holds one shuttle at a time."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sixway.base.errors import InputError
from sixway.fleet.timing import time_moves
from sixway.inventory.lanes import Lanes
from sixway.inventory.moves import Move
from sixway.inventory.policies import random_lane
from sixway.model.rack import Rack
from sixway.reading.inputs.rack import read_rack
from tests.checkout import ROOT
from tests.command import run as run_command
from tests.fleet.audit import audit, one_at_a_time
from tests.fleet.racks import DRIVE, drawn, get, moves, put, replay, stays
from tests.fleet.track_audit import audit_tracks
from tests.warehouse.simulation.test_properties import DISPATCH, WEIGHTS, orders_between

#   row 3   #  10  11  12
#   row 2   #   6   7   8
#   row 1   L   +   +   +
DEAD_END = drawn("#...", "#...", "L+++")
EXAMPLES = ROOT / "examples"
QUICK = {"load": 10, "unload": 20, "board": 0}


def test_the_tracks_of_a_single_cycle_are_those_worked_out_by_hand():
    run = replay(DEAD_END, [get(0, "A")], {7: "A"}, traffic=True)
    # Half of the boarding passes at each end of the climb of 3 s. From rest, a shuttle covers half
    # a metre in 1 s, and each further metre in 1 s. It loads for 10 s.
    assert stays(run).values.tolist() == [
        [1, 1, 53, 104],
        [1, 2, 104, 105],
        [1, 3, 105, 107],
        [1, 7, 107, 119],
        [1, 3, 119, 121],
        [1, 2, 121, 122],
        [1, 1, 122, 173],
    ]
    assert moves(run, "at_slot", "done") == [[108, 246]]


def test_a_shuttle_waits_in_its_lane_until_an_oncoming_one_has_passed():
    rack = drawn("#.......", "L+++++++", handling=QUICK)
    jobs = [Move("", "", "out", 16, 0.0, 0.0), Move("", "", "in", 15, 10.0, 10.0)]
    free, held = (time_moves(jobs, rack, 2, traffic=traffic) for traffic in (False, True))
    # The retrieval has loaded at 3 + 8 + 2 + 10 = 23. The put-away loads from 10, has the lift
    # from 20 to 26, is before its lane at 33, and in it at 35.
    assert free.at_slot.tolist() == held.at_slot.tolist() == [13, 35]
    assert free.done[0] == 23 + 2 + 8 + 3 + 20
    # The retrieval needs cell 7 from 2 s after it sets out, and so leaves at 33 in place of 23.
    assert held.done[0] == free.done[0] + 10
    assert held.tracks.waits.values.tolist() == [[23, 7, 10]]


def test_a_parked_shuttle_makes_way_for_a_job_in_its_lane():
    run = replay(DEAD_END, [put(0, "A"), put(1000, "A")], shuttles=2, traffic=True)
    assert moves(run, "slot", "shuttle", "at_slot") == [[10, 1, 118], [6, 2, 1120]]
    first = stays(run).query("shuttle == 1")
    assert first.cell.tolist() == [1, 2, 6, 10, 6, 2, 3, 7]


def test_a_parked_shuttle_goes_down_to_the_floor_if_its_level_has_no_other_lane():
    run = replay(drawn("#.", "#.", "L+"), [put(0, "A"), put(1000, "A")], shuttles=2, traffic=True)
    assert run.rides.query("shuttle == 1").to_level.tolist() == [1, 0]
    audit_tracks(run.rack, stays(run), run.log)


def test_traffic_is_refused_where_goods_stand_in_the_only_road():
    with pytest.raises(InputError, match="add 1 to the rack's aisle_rows"):
        time_moves([], Rack(aisle_rows=[]), 2, traffic=True)


@st.composite
def racks(draw):
    """Random floors. They have dead ends, walls, lifts of all kinds, and parts that are cut off."""
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    (rows, columns), levels = rng.integers(2, 8, 2), int(rng.integers(1, 4))
    keys = {
        "levels": levels,
        "shuttle": DRIVE | {"turn": rng.choice([0, 3]), "empty_speed": rng.choice([1, 2.5])},
        "lift": DRIVE
        | ({"carries": "pallets", "buffer": rng.integers(1, 3)} if rng.random() < 0.4 else {}),
        "cell": {"length": rng.choice([1, 1.3]), "width": 1, "height": 2},
        "handling": dict(zip(QUICK, rng.choice([0, 1, 7], 3), strict=True)),
    }
    if rng.random() < 0.1:
        return Rack(columns=columns + 2, rows=rows, aisle_columns=[1, columns + 1], **keys)
    signs = np.full((rows, columns), ".")
    signs[rng.integers(rows)] = signs[:, rng.integers(columns)] = "+"
    signs[rng.random(signs.shape) < 0.15] = "+"
    lifts = list(rng.choice(["L", "LL", "IO", "LIO"]))
    spots = rng.choice(np.flatnonzero(signs == "+"), len(lifts), replace=False)
    floors = []
    for _ in range(levels):
        own = np.where(rng.random(signs.shape) < 0.07, "#", signs)
        own.flat[spots] = lifts
        floors.append("\n".join(map("".join, own)))
    return Rack(map=floors, lanes=rng.choice(["x", "y"]).item(), **keys)


def run_in(rack, orders, shuttles, **control):
    """A run with relocations, or none if the fleet does not suit the rack."""
    assume(len(Lanes.of(rack)))
    keys = {"policy": random_lane, "weights": WEIGHTS, "mixed": bool(rack.lanes)}
    try:
        return replay(rack, orders, shuttles=shuttles, **keys, **control)
    except InputError:
        assert rack.lift.carries == "pallets"
        return assume(False)


def crowded(orders):
    """The orders within a few minutes, after a delivery of each article."""
    first = [put(0, id, 3, "x") for id in "ABCD"]
    return first + [order._replace(time=order.time / 10) for order in orders]


@settings(max_examples=150)
@given(racks(), orders_between(0, 30).map(crowded), st.integers(2, 9), DISPATCH)
def test_every_run_ends_and_its_tracks_pass_the_audit(rack, orders, shuttles, dispatch):
    run = run_in(rack, orders, shuttles, dispatch=dispatch, traffic=True)
    audit(rack, orders, run.log, run.unserved, WEIGHTS, mixed=True)
    audit_tracks(rack, stays(run), run.log)
    for _, rides in run.rides.groupby("lift"):
        one_at_a_time((rides[["start", "end"]] + [1e-5, 0]).values.tolist())


@settings(max_examples=80)
@given(racks(), orders_between(0, 30).map(crowded), DISPATCH)
def test_one_shuttle_takes_the_same_time_with_and_without_traffic(rack, orders, dispatch):
    free, held = (run_in(rack, orders, 1, dispatch=dispatch, traffic=t) for t in (False, True))
    pd.testing.assert_frame_equal(free.log, held.log, rtol=0, atol=1e-5)
    assert held.tracks.waits.empty


def test_a_long_run_on_a_dated_clock_passes_the_audit():
    """Old reservations are forgotten here, and times have fewer digits after the point."""
    rng, rack = (
        np.random.default_rng(1),
        drawn(*["..+...+.."] * 4, "L++++++++", lanes="x", levels=2),
    )
    times = 1.7e9 + rng.exponential(150, 700).cumsum()
    orders = [(put if rng.random() < 0.55 else get)(t, rng.choice([*"ABCD"])) for t in times]
    run = replay(rack, orders, shuttles=6, policy=random_lane, traffic=True)
    audit_tracks(rack, stays(run), run.log)
    assert len(run.tracks.waits) > 20


@pytest.mark.parametrize(
    ("row", "change", "fault"),
    [
        (1, {"cell": 4}, "jumps"),
        (1, {"cell": 5}, "is in a wall"),
        (1, {"enter": 103.0}, "is in two cells"),
        (3, {"shuttle": 2, "cell": 3, "enter": 106.0}, "two things at once"),
    ],
)
def test_the_audit_finds_forged_tracks(row, change, fault):
    run = replay(DEAD_END, [get(0, "A")], {7: "A"}, traffic=True)
    tracks = stays(run)
    tracks.loc[row, list(change)] = list(change.values())
    with pytest.raises(AssertionError, match=fault):
        audit_tracks(DEAD_END, tracks, run.log)


def test_the_audit_finds_a_shuttle_that_is_too_fast_or_loaded_under_a_pallet():
    run = replay(DEAD_END, [get(0, "A")], {11: "A"}, traffic=True)
    with pytest.raises(AssertionError, match="too fast"):
        audit_tracks(drawn("#...", "#...", "L+++", shuttle={"speed": 0.9}), stays(run), run.log)
    in_the_way = pd.concat([run.log[:1].assign(slot=7), run.log])
    with pytest.raises(AssertionError, match="loaded under a pallet"):
        audit_tracks(DEAD_END, stays(run), in_the_way)


def test_the_command_writes_tracks_that_pass_the_audit_and_removes_them_when_out_of_date(tmp_path):
    command = ["simulate", str(EXAMPLES / "orders.csv"), "--rack", str(EXAMPLES / "rack.yaml")]
    command += ["--items", str(EXAMPLES / "items.csv")]
    command += ["--policy", "nearest", "--no-report", "--out", str(tmp_path), "--tracks"]
    code, _, errors = run_command(*command, "--no-traffic")
    assert (code, "drop --no-traffic" in errors) == (2, True)

    code, printed, _ = run_command(*command, "--traffic")
    assert (code, "Lost in traffic" in printed) == (0, True)
    tracks, log = (pd.read_csv(tmp_path / f"{name}-nearest.csv") for name in ("tracks", "moves"))
    assert list(tracks) == ["shuttle", "cell", "enter", "leave"]
    log = log[:300]
    until = log.done.max() + 600
    audit_tracks(read_rack(EXAMPLES / "rack.yaml"), tracks[tracks.enter < until], log)
    assert pd.read_csv(tmp_path / "measures.csv").traffic_wait.item() > 0

    run_command(*command[:-1])
    assert not list(tmp_path.glob("tracks-*"))
