import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sixway.research.operation.busy_days import busiest_days, write_busy_days
from sixway.research.operation.config import CROWDS, ROUTINES, VARIANTS, Operation
from sixway.research.operation.mixed_lanes import measured
from sixway.research.operation.replays import write_facts, write_replays
from sixway.research.operation.report import limit_of, render
from sixway.research.operation.tuning import TUNED, tune
from sixway.research.operation.weeks import Weeks, read_replays, weighted_mean
from sixway.research.plots.operation.replays import fleets, policies
from sixway.warehouse.simulation.workload import DAY, Workload
from tests.fleet.racks import drawn, get, put

SETTINGS = Operation(
    orders="mine.csv", warm_up=1, shuttles=2, fleets=(1, 2), fleet_days=3, replays=2
)
RACK = drawn("#......#", "#......#", "L++++++L", levels=2)


def orders():
    for day in range(16):
        yield put(day * DAY, "AB"[day % 2], 4, f"lot {day}")
        if day > 1:
            yield get(day * DAY + 9000, "AB"[day % 2], 4)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder, workload = tmp_path_factory.mktemp("operation"), Workload(list(orders()), RACK)
    write_facts(workload, folder / "facts.csv")
    for name in VARIANTS:
        write_replays(name, workload, SETTINGS, folder / f"replays-{name}.csv")
    return pd.read_csv(folder / "facts.csv").iloc[0], read_replays(folder)


@pytest.fixture(scope="module")
def traffic(tmp_path_factory):
    path = tmp_path_factory.mktemp("operation") / "traffic.csv"
    write_busy_days(Workload(list(orders()), RACK), SETTINGS, path)
    return pd.read_csv(path)


def test_each_week_after_the_warm_up_gives_its_busiest_day():
    units = {0: 9, 1: 2, 3: 5, 7: 4, 8: 1, 9: 3, 23: 1}
    workload = Workload([put(day * DAY, "A", count) for day, count in units.items()], RACK)
    assert busiest_days(workload, 1) == [3 * DAY, 9 * DAY, 23 * DAY]


def test_only_the_runs_with_traffic_lose_time_to_it(traffic):
    assert len(traffic) == 2 * 3 * 4  # policies, weeks and ways to run the fleet
    assert (traffic.traffic_wait.notna() == traffic.traffic).all()


def scaled(replays, **factors):
    """Every variant as `nearest`, but with its times multiplied."""
    own = replays[replays.variant == "nearest"]
    return pd.concat(
        own.assign(
            variant=name,
            **{m: own[m] * factors.get(name, 1) for m in ("travel", "mean_time", "mean_level")},
        )
        for name in VARIANTS
    ).reset_index(drop=True)


def routines(**factors):
    rows = [(name, week, 10 * factors.get(name, 1)) for name in ROUTINES for week in (1, 2)]
    table = pd.DataFrame(rows, columns=["variant", "week", "travel"])
    return table.assign(part="week", moves=50, calls=7, unserved=0)


def test_the_weeks_add_up_to_the_whole(results):
    facts, replays = results
    assert facts[["moves", "lots", "most_stock", "slots"]].tolist() == [120, 16, 12, 24]
    weeks = Weeks(replays)
    overall = replays[replays.part == "all"].groupby("variant").mean(numeric_only=True)
    assert weeks.of("moves", "abc").tolist() == [52, 56, 8]
    for name in VARIANTS:
        assert weeks.mean("travel", name).value == pytest.approx(overall.travel[name])
    change = overall.mean_time["random"] / overall.mean_time["nearest"] - 1
    assert weeks.change("mean_time", "random", "nearest").value == pytest.approx(change)


def test_with_equal_weights_the_interval_is_students():
    sample = np.array([3.0, 5, 4, 9])
    low, high = stats.ttest_1samp(sample, 0).confidence_interval()
    assert weighted_mean(sample, np.ones(4)) == pytest.approx(((low + high) / 2, (high - low) / 2))


def test_the_policies_with_random_choices_are_replayed_with_each_seed(results):
    whole = results[1].query("part == 'all'")
    seeds = whole.groupby("variant").seed.agg(list)
    assert (seeds["forecast"], seeds["random"], seeds["default"]) == ([1], [1, 2], [1, 2])
    assert whole.query("variant == 'random'").travel.nunique() == 2


def test_an_interval_shows_what_the_seeds_disagree_on_though_all_weeks_agree():
    times = {("nearest", 1): 10, ("default", 1): 14, ("default", 2): 16, ("default", 3): 15}
    replays = pd.DataFrame(
        {"variant": name, "seed": seed, "part": "week", "week": week, "moves": 5, "time": time}
        for (name, seed), time in times.items()
        for week in (1, 2, 3)
    )
    weeks, (low, high) = Weeks(replays), stats.ttest_1samp([0.4, 0.6, 0.5], 0).confidence_interval()
    assert weeks.change("time", "default", "nearest") == pytest.approx((0.5, (high - low) / 2))
    assert weeks.changes_by_seed("time", "default", "nearest") == pytest.approx([0.4, 0.6, 0.5])
    assert weeks.mean("time", "nearest") == pytest.approx((10, 0))


def test_the_words_follow_the_numbers(results, traffic):
    facts, replays = results
    gaining = scaled(replays, forecast=0.9, travel=0.9, default=1.2, levels=1.2)
    good = render(SETTINGS, facts, gaining, routines(ledger=0.92, solve=1.15), traffic)
    assert "with a full ledger | 9.20 | 10.00 | −8.0 ± 0.0% |" in good
    assert "20.0 ± 0.0% shorter than that of `solve`" in good
    assert "Against `nearest`, travel is 10.0 ± 0.0% shorter" in good
    assert "for each pallet, travel is 10.0 ± 0.0% shorter" in good
    assert "on the top level" in good
    assert "WEPAStacks" not in good
    bad = render(SETTINGS, facts, scaled(replays, forecast=1.1, travel=1.1), routines(), traffic)
    assert "Against `nearest`, travel is 10.0 ± 0.0% longer" in bad
    assert "for each pallet, travel is 10.0 ± 0.0% longer" in bad
    assert "on the top level" not in bad
    own = traffic[traffic.variant == "nearest"]
    gains = own.capacity * np.where(own.traffic, 1.02, 1.1)
    days = pd.concat([own, own.assign(variant="forecast", capacity=gains)])
    text = render(SETTINGS, facts, gaining, routines(), days)
    assert "is 10.0 ± 0.0% higher. If shuttles get in each other's way, it is 2.0 ± 0.0%" in text


def test_mixed_lanes_are_judged_run_by_run_against_nearest(results, traffic):
    rack = drawn("..", "..", "L+")
    crowded = Workload([put(0, "A"), put(1, "B"), put(2, "C"), get(3, "A")], rack, mixed_lanes=True)
    [row] = measured(crowded, 0, ["nearest"])
    assert (row["articles"], row["lanes"], row["slots"]) == (3, 2, 4)
    assert row["relocations"] == 1  # C stands in front of A
    times = {("nearest", 1): 100, ("nearest", 2): 200, ("forecast", 1): 90, ("forecast", 2): 140}
    crowds = pd.DataFrame(
        row | {"crowd": crowd, "policy": policy, "run": run, "retrieval_time": seconds}
        for crowd in CROWDS
        for (policy, run), seconds in times.items()
    )
    text = render(SETTINGS, *results, routines(), traffic, crowds)
    assert text.count("takes 20.0% less time than with `nearest`") == 4
    assert "| forecast | 115.0 |" in text


def test_the_limit_is_the_fleet_beyond_which_shuttles_add_little():
    runs = pd.DataFrame({"shuttles": [4, 8, 16], "lift_use_at_capacity": [0.4, 0.8, 0.9]})
    assert limit_of(runs.assign(capacity=[100, 190, 220])) == (8, 190, 0.8)
    assert limit_of(runs.assign(capacity=[100, 190, 300])) is None


def test_the_pictures_show_the_computed_values(results):
    replays = scaled(results[1], random=1.5)
    [mean, *_] = policies(replays).axes[0].containers
    assert mean.lines[0].get_xdata() == pytest.approx([0.5])
    own = replays[(replays.part == "fleet") & (replays.variant == "random")]
    assert fleets(replays).axes[0].lines[0].get_ydata() == pytest.approx(own.mean_time / 60)


def test_both_policies_get_as_many_trials_and_only_the_first_days():
    trials = {name: list(tune(name, Workload(list(orders()), RACK), 8)) for name in TUNED}
    assert len(trials["abc"]) == len(trials["forecast"]) == 22
    other_future = [order if order.time < 8 * DAY else put(order.time, "C") for order in orders()]
    assert list(tune("forecast", Workload(other_future, RACK), 8)) == trials["forecast"]
