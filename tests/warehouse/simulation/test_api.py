import gc
import sys

import pandas as pd
import pytest

from sixway import Rack, ReadOptions, cli
from sixway.base.errors import InputError
from sixway.warehouse.simulation.api import simulate
from sixway.warehouse.simulation.inputs import read_workload
from tests.checkout import ROOT
from tests.fleet.audit import one_at_a_time
from tests.fleet.racks import drawn

RACK = """\
lanes: y
levels: 2
map: |
  #..#
  #..#
  L++L
cell: {length: 1, width: 1, height: 2}
shuttle: {speed: 1, acceleration: 1}
lift: {speed: 1, acceleration: 1}
handling: {load: 10, unload: 20, board: 100}
"""
ORDERS = "time,direction,id,quantity\n1000,out,A,1\n0,in,A,2\n"
EXAMPLES = ROOT / "examples"


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Run the command in an empty folder; return its exit code, output and errors."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "rack.yaml").write_text(RACK)

    def command(orders, flags="", out="out"):
        (tmp_path / "orders.csv").write_text(orders)
        line = f"sixway simulate orders.csv --rack rack.yaml --out {out} {flags}"
        monkeypatch.setattr(sys, "argv", line.split())
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, *capsys.readouterr()

    return command


def test_unsorted_orders_give_the_log_and_the_measures_worked_out_by_hand(run, tmp_path):
    code, printed, _ = run(ORDERS, "--policy nearest --shuttles 1 --no-report")
    assert code == 0
    assert "7.33 s" in printed
    assert (tmp_path / "out/moves-nearest.csv").read_text().splitlines() == [
        "id,lot,direction,slot,ordered,start,at_slot,done,shuttle",
        "A,,in,10,0.0,0.0,118.0,138.0,1",
        "A,,in,6,0.0,141.0,363.0,383.0,1",
        "A,,out,6,1000.0,1000.0,1002.0,1139.0,1",
    ]
    [measures] = pd.read_csv("out/measures.csv").to_dict("records")
    assert measures == pytest.approx(
        {"policy": "nearest", "moves": 3, "travel": 22 / 3, "mean_time": 220, "p95_time": 358.6}
        | {"busiest_hour": 3, "shuttle_use": 524 / 1139, "lift_use": 4 * 103 / 2 / 1139}
        | {"relocations": 0, "lane_fill": 2 / 3, "waited_for_room": 0, "waited_for_stock": 0}
        | {"unserved": 0, "retrieval_time": 139, "traffic_wait": 0, "shuttles": 1}
        | {"throughput": float("nan"), "busiest_lift_use": 4 * 103 / 1139},
        nan_ok=True,
    )


def test_the_command_sizes_the_fleet(run, tmp_path):
    _, printed, _ = run(ORDERS, "--policy nearest --shuttles 2,1 --rate 20")
    # All at once, the retrieval starts at 385 and takes 139 s: three moves in 524 s.
    measures = pd.read_csv("out/measures.csv")
    assert measures.loc[0, ["shuttles", "throughput"]].tolist() == pytest.approx([1, 10800 / 524])
    assert measures.loc[0, "busiest_lift_use"] == pytest.approx(4 * 103 / 1139)
    answer = "sustains 20 moves an hour has 1 shuttle."
    assert answer in printed
    assert answer in (tmp_path / "out/report.html").read_text()


def test_the_warm_up_is_left_out_of_the_measures(run):
    run(ORDERS, f"--policy nearest --shuttles 1 --no-report --warm-up {500 / 86400}")
    measures = pd.read_csv("out/measures.csv").iloc[0]
    assert (measures.moves, measures.mean_time) == (1, 139)
    assert measures.shuttle_use == pytest.approx(139 / 639)


def test_one_seed_gives_the_same_bytes_and_every_policy_the_same_opening(run, tmp_path):
    (tmp_path / "opening.csv").write_text("id,quantity\nA,1\nB,2\n")

    def files(out, seed):
        assert run(ORDERS, f"--opening opening.csv --seed {seed}", out)[0] == 0
        return {path.name: path.read_bytes() for path in (tmp_path / out).glob("[!.]*")}

    one = files("one", 1)
    assert one == files("again", 1) != files("other", 2)
    logs = [one[f"moves-{name}.csv"] for name in ("abc", "nearest", "random", "forecast")]
    assert len(one) == 6
    assert len({tuple(log.splitlines()[1:4]) for log in logs}) == 1
    assert logs[0].count(b"opening") == 3


def test_a_second_run_leaves_nothing_of_the_first(run, tmp_path):
    run(ORDERS, "--policy abc")
    (tmp_path / "out/moves-of-mine.csv").write_text("kept")
    run(ORDERS, "--policy random --no-report")
    names = {path.name for path in (tmp_path / "out").glob("[!.]*")}
    assert names == {"measures.csv", "moves-random.csv", "moves-of-mine.csv"}


@pytest.mark.parametrize(
    ("orders", "flags", "message"),
    [
        (ORDERS + "5,sideways,A,1\n", "", "line 4"),
        (ORDERS + "soon,in,A,1\n", "", "line 4"),
        (ORDERS + "5,in,A,9000000\n", "", "9,000,003 moves"),
        (ORDERS, "--policy best", "unknown policy 'best'"),
        (ORDERS, "--shuttles 0", "shuttles"),
        (ORDERS, "--shuttles 4,six", "such as 8 or 4,6,8"),
        (ORDERS, "--warm-up 1", "nothing to measure"),
        (ORDERS, "--stock orders.csv --opening orders.csv", "not both"),
    ],
)
def test_bad_input_is_exit_2_and_writes_nothing(run, tmp_path, orders, flags, message):
    code, _, errors = run(orders, flags)
    assert code == 2
    assert message in errors
    assert not (tmp_path / "out").exists()


def test_neither_an_input_nor_a_plans_page_is_overwritten(tmp_path):
    (orders := tmp_path / "measures.csv").write_text(ORDERS)
    with pytest.raises(InputError, match="is an input"):
        simulate(orders, out=tmp_path)
    (tmp_path / "summary.json").write_text("{}")
    with pytest.raises(InputError, match="holds a plan"):
        simulate(orders, out=tmp_path)


def test_orders_that_are_never_served_are_named(run):
    code, printed, _ = run("time,direction,id\n0,out,Ghost\n", "--policy nearest")
    assert code == 0
    assert "never got stock, such as Ghost" in printed


def test_weights_that_cost_time_are_pointed_out(run, tmp_path):
    (tmp_path / "rack.yaml").write_text(RACK.replace("height: 2", "height: 20"))

    def printed(weights):
        flags = f"--policy certified --policy nearest --shuttles 1 --no-report --weights {weights}"
        return run("time,direction,id,quantity\n0,in,A,4\n", flags)[1]

    assert "try --weights 1,0,0,0" in printed("1,0,9,0")
    assert "--weights" not in printed("1,0,0,0")


def test_weights_without_the_policy_that_uses_them_are_pointed_out(run):
    assert "add --policy certified" in run(ORDERS, "--weights 1,0,0,0 --no-report")[2]
    assert "certified" not in "".join(run(ORDERS, "--no-report")[1:])


@pytest.mark.parametrize(("flag", "on"), [("", True), ("--traffic", True), ("--no-traffic", False)])
def test_traffic_is_on_unless_it_is_turned_off(run, flag, on):
    _, printed, _ = run(ORDERS, f"--policy nearest --no-report {flag}")
    assert pd.read_csv("out/measures.csv").traffic_wait.notna().all() == on
    assert ("with 8 shuttles and no traffic." in printed) != on


def test_a_rack_without_room_for_traffic_runs_without_but_names_no_fleet(run, tmp_path):
    """Each level has two lanes, and so room for one shuttle."""
    (tmp_path / "rack.yaml").write_text(RACK.replace("lift: {", "lift: {carries: pallets, "))
    flags = "--policy nearest --rate 1"
    code, printed, _ = run(ORDERS, flags)
    assert code == 0
    for text in (printed, (tmp_path / "out/report.html").read_text()):
        assert "as with --no-traffic, because this rack has room for 2 shuttles" in text
        assert "no fleet is named for 1 moves an hour, because traffic could not be" in text
    for insisting in ("--traffic", "--tracks"):
        code, _, errors = run(ORDERS, f"{flags} {insisting}")
        assert (code, "With --no-traffic" in errors) == (2, True)
    assert "has 8 shuttles" in run(ORDERS, f"{flags} --no-traffic")[1]
    assert "has 2 shuttles" in run(ORDERS, f"{flags} --shuttles 2")[1]
    assert "need at least 2 shuttles" in run(ORDERS, f"{flags} --shuttles 8,1")[2]


def test_days_without_times_give_travel_and_throughput_but_no_waits(run, tmp_path):
    days = "date,direction,id,quantity\n2025-03-01,in,A,2\n2025-03-02,out,A,1\n"
    _, printed, _ = run(days, "--policy nearest --shuttles 1 --rate 20")
    measures = pd.read_csv("out/measures.csv").iloc[0].dropna().to_dict()
    # These are the moves of ORDERS, whose figures are worked out above.
    assert measures == pytest.approx(
        {"policy": "nearest", "moves": 3, "travel": 22 / 3, "throughput": 10800 / 524}
        | {"shuttles": 1, "relocations": 0, "lane_fill": 2 / 3}
        | {"waited_for_room": 0, "waited_for_stock": 0, "unserved": 0}
    )
    for text in (printed, (tmp_path / "out/report.html").read_text()):
        assert "no times of day" in text
        assert "has 1 shuttle." in text
        for claim in ("Order to done, mean", "Busiest hour", "longest queue", "fleet with nearest"):
            assert claim not in text


@pytest.mark.parametrize(
    ("receipts", "issues", "has_times"),
    [
        (["2025-03-01"], ["2025-03-01"], False),
        (["2025-03-01 00:00:00"], ["2025-03-04 00:00:00"], False),
        (["2025-03-01 23:59"], ["2025-03-02 23:59"], False),
        (["2025-03-29T00:00+01:00"], ["2025-03-31T00:00+02:00"], False),
        (["2025-03-01 08:10", "2025-03-01 09:30"], ["2025-03-02", "2025-03-03"], False),
        (["2025-03-01 08:00"], ["2025-03-01 08:00"], True),
        (["2025-03-01 08:00"], ["2025-03-01 09:00"], True),
        (["2025-03-01 00:00"], ["2025-03-02 10:15"], True),
        (["0"], ["0"], True),
    ],
)
def test_waits_are_measured_only_if_the_times_tell_the_hours_apart(receipts, issues, has_times):
    lines = [(time, "in", "A") for time in receipts] + [(time, "out", "A") for time in issues]
    orders = pd.DataFrame(lines, columns=["time", "direction", "id"])
    simulation = simulate(orders, drawn(".", ".", "L"), policies="nearest")
    assert simulation.measures.mean_time.notna().item() == has_times


def test_ids_and_lots_stay_text_in_a_spreadsheet(run, tmp_path):
    run("time,direction,id,lot\n0,in,=1+1,@x\n", "--policy nearest --no-report")
    assert "\n'=1+1,'@x,in," in (tmp_path / "out/moves-nearest.csv").read_text()


def test_stock_and_items_give_ids_lots_and_weights():
    rack = drawn("..", "L+", levels=2, max_unit_weight=[100, 10])
    orders = pd.DataFrame({"time": [0, 1], "direction": ["in", "out"], "id": ["Lead", "Old"]})
    stock = pd.DataFrame({"slot": [3], "id": ["OLD"], "lot": ["x"], "weight": [5]})
    items = pd.DataFrame({"id": ["Lead"], "weight": [50]})

    def farthest(arrival):
        return arrival.choices[-1]

    log = simulate(orders, rack, stock=stock, items=items, policies=farthest).moves["farthest"]
    assert log[["id", "lot", "direction", "slot"]].values.tolist() == [
        ["Old", "x", "opening", 3],
        ["Lead", "", "in", 4],
        ["Old", "x", "out", 3],
    ]


def test_units_without_a_weight_are_asked_about_and_then_use_only_the_strongest_level():
    orders = pd.DataFrame({"time": [0, 1], "direction": "in", "id": ["A", "B"]})
    rack = Rack(map=".\nL", lanes="y", levels=2, max_unit_weight=[5, 10])
    with pytest.raises(InputError, match='no weight is given for "A" and "B"'):
        read_workload(orders, rack)
    run = simulate(orders, rack, policies="nearest", options=ReadOptions(columns={"weight": ""}))
    assert (run.moves["nearest"].slot.tolist(), run.measures.unserved.item()) == ([4], 1)


def test_the_example_shows_a_gain_with_a_fleet_that_has_work():
    tables = {"items": EXAMPLES / "items.csv", "policies": ["forecast", "nearest", "random"]}
    simulation = simulate(
        EXAMPLES / "orders.csv", EXAMPLES / "rack.yaml", **tables, shuttles=1, warm_up=4
    )
    measures = simulation.measures.set_index("policy")
    assert (
        measures.travel["forecast"] / 0.95 < measures.travel["nearest"] < measures.travel["random"]
    )
    assert measures.shuttle_use.min() > 0.25
    assert not measures.unserved.any()
    for _, jobs in simulation.moves["forecast"].groupby("shuttle"):
        one_at_a_time(jobs[["start", "done"]].values.tolist())


def test_the_callers_garbage_collector_is_left_as_it_was_even_after_an_error():
    before = gc.get_threshold()
    gc.set_threshold(123, 4, 5)
    try:
        with pytest.raises(InputError):
            simulate("absent.csv")
        assert gc.get_threshold()[:2] == (123, 4)
    finally:
        gc.set_threshold(*before)
