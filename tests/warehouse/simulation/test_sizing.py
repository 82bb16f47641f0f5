import pandas as pd
import pytest

from sixway.base.errors import InputError
from sixway.warehouse.simulation import summary
from sixway.warehouse.simulation.api import simulate
from tests.fleet.racks import drawn

ONE_LIFT = drawn("#..#", "#..#", "L+++", levels=2)
QUICK_LIFT = {"handling": {"load": 50, "unload": 50, "board": 0}}


def deliveries(ids, apart=1000):
    return pd.DataFrame(
        {"time": [apart * n for n in range(len(ids))], "direction": "in", "id": list(ids)}
    )


def test_throughput_is_that_of_orders_that_all_wait_from_the_start():
    run = simulate(deliveries("AB"), ONE_LIFT, policies="nearest", shuttles=[2, 1, 2])
    # B's shuttle has the lift at 113 and is done at 245. A single shuttle is free at 141, drives 2,
    # rides down 103, loads 10, rides 103, drives 3 + 3 and unloads 20.
    assert run.measures["shuttles"].tolist() == [1, 2]
    assert run.measures["throughput"].tolist() == pytest.approx([7200 / 385, 7200 / 245])
    assert run.shuttles == run.moves["nearest"]["shuttle"].max() == 2


def test_each_fleet_has_the_measures_of_its_own_run():
    orders, policies = deliveries("ABCA", 40), ["nearest", "random"]
    together = simulate(orders, ONE_LIFT, policies=policies, shuttles=range(1, 4)).measures
    for shuttles, rows in together.groupby("shuttles"):
        alone = simulate(orders, ONE_LIFT, policies=policies, shuttles=shuttles).measures
        assert list(together) == list(alone)
        assert alone.pop("throughput").isna().all()
        pd.testing.assert_frame_equal(rows[list(alone)].reset_index(drop=True), alone)


@pytest.mark.parametrize(("rate", "needed"), [(18, 1), (19, 2), (29, 2), (30, None)])
def test_the_rate_names_the_smallest_fleet_that_sustains_it(rate, needed):
    """One shuttle makes 18.7 moves an hour, and two make 29.4."""
    run = simulate(deliveries("AB"), ONE_LIFT, policies="nearest", shuttles=[1, 2], rate=rate)
    assert run.shuttles_needed == {"nearest": needed}
    [answer] = summary.answers(run)
    assert (f"has {needed} shuttle" if needed else "none of these fleets") in answer


def test_the_warm_up_is_left_out_of_the_throughput():
    run = simulate(deliveries("AB"), ONE_LIFT, policies="nearest", rate=1, warm_up=500 / 86400)
    # Load 10, ride 103, drive 3 + 3, unload 20.
    assert run.measures["throughput"].item() == pytest.approx(3600 / 139)


def test_one_busy_lift_is_named_though_the_lifts_are_half_idle_on_average():
    rack = drawn("#.....####", "L++++++++#", "########+L")
    orders = deliveries("ABCD", 0)
    run = simulate(orders, rack, policies="nearest", shuttles=[2])
    measures = run.measures.iloc[0]
    assert measures.shuttle_use > 0.85
    assert measures.lift_use < 0.6
    assert measures.busiest_lift_use > 0.9
    [caution] = summary.cautions(run)
    assert "lift 1 at column 1 and row 2 is the limit" in caution
    assert "try --dispatch quickest" in caution
    assert summary.fleets_in_words(run)["nearest"][0][-1] == "lift 1"


@pytest.mark.parametrize(
    ("ids", "shuttles", "limit"),
    [("AB", 1, "its shuttles"), ("AA", 2, "the lanes"), ("AB", 2, "too few orders")],
)
def test_with_a_quick_lift_the_shuttles_or_the_lanes_are_the_limit(ids, shuttles, limit):
    rack = drawn("#..#", "#..#", "L+++", **QUICK_LIFT)
    run = simulate(deliveries(ids), rack, policies="nearest", shuttles=[shuttles])
    assert summary.fleets_in_words(run)["nearest"][0][-1] == limit


def test_no_fleet_is_named_where_nothing_moved(tmp_path):
    orders = pd.DataFrame({"time": [0], "direction": "out", "id": "Ghost"})
    run = simulate(orders, ONE_LIFT, policies="nearest", rate=5, out=tmp_path)
    assert run.shuttles_needed == {"nearest": None}


@pytest.mark.parametrize(
    ("lines", "warm_up", "reason"),
    [
        (["in A", "out B"], 0, "1 unit went unserved"),
        (["out B", "in A"], 0.5, "1 unit went unserved"),
        (["in A", "in B", "in C", "in D"], 0, "2 units went unserved"),
        (["in A", "in B", "in C", "out A"], 0, "1 unit waited for room"),
        (["in A", "in B", "in C", "out A"], 2.5, "1 unit waited for room"),
        (["in A", "in B", "in C", "out A", "out B"], 3.5, None),
        (["out A", "in A"], 0, None),
    ],
)
def test_no_fleet_is_named_if_units_went_unserved_or_waited_for_room(
    tmp_path, lines, warm_up, reason
):
    """The rack has two lanes. A line comes every 1,000 s, and the warm-up counts in those."""
    orders = pd.DataFrame(map(str.split, lines), columns=["direction", "id"])
    orders["time"] = 1000 * orders.index
    settings = {"shuttles": [1, 2], "rate": 1, "warm_up": warm_up * 1000 / 86400, "out": tmp_path}
    run = simulate(orders, drawn("#..", "L++"), policies="nearest", **settings)
    assert run.measures["throughput"].min() > 1
    assert run.shuttles_needed == {"nearest": None if reason else 1}
    [answer] = summary.answers(run)
    assert (f"because {reason}." if reason else "has 1 shuttle.") in answer
    assert answer in (tmp_path / "report.html").read_text()


@pytest.mark.parametrize(
    "wrong",
    [
        {"shuttles": []},
        {"shuttles": [2, 0]},
        {"shuttles": [1.5]},
        {"rate": 0},
        {"dispatch": "best"},
    ],
)
def test_wrong_settings_of_the_fleet_are_refused(wrong):
    with pytest.raises(InputError, match=next(iter(wrong))):
        simulate(deliveries("A"), ONE_LIFT, **wrong)


def test_an_aisle_is_named_where_shuttles_wait_for_each_other():
    rack = drawn("#" * 30 + "." * 10, "L" + "+" * 39, handling={"load": 1, "unload": 1, "board": 0})
    orders = deliveries("ABCDEFGHIJ", 0)
    orders = pd.concat([orders, orders.assign(direction="out")] * 5).assign(time=range(100))
    free, held = (
        simulate(orders, rack, policies="nearest", shuttles=[8], traffic=traffic)
        for traffic in (False, True)
    )
    assert held.fleets["nearest"][0].limit.startswith("the aisle at column")
    assert "aisle" not in free.fleets["nearest"][0].limit
    assert held.measures["throughput"].item() < 0.8 * free.measures["throughput"].item()
    assert "More shuttles will make that worse" in " ".join(summary.cautions(held))


def test_a_level_is_named_whose_shuttles_get_no_help_from_the_others():
    lift = {"speed": 1, "acceleration": 1, "carries": "pallets"}
    rack = drawn("#......", "L++++++", levels=2, lift=lift, cell={"height": 20}, **QUICK_LIFT)
    run = simulate(deliveries("ABCDEF"), rack, policies="nearest", shuttles=[2])
    assert run.fleets["nearest"][0].limit == "the shuttles of level 1"
