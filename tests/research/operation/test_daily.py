import pandas as pd
import pytest
import yaml

from sixway.research.operation.config import ROUTINES
from sixway.research.operation.daily import run_days
from sixway.warehouse.simulation.workload import DAY, Workload
from tests.fleet.racks import drawn, get, put

# Three lanes of one slot, 7, 8 and 9 s away.
RACK = drawn("#...", "L+++")


def days(routine, orders, folder):
    (rack := folder / "rack.yaml").write_text(yaml.safe_dump(RACK.model_dump(mode="json")))
    return pd.DataFrame(run_days(ROUTINES[routine], Workload(orders, RACK), rack, folder))


def test_a_days_deliveries_are_put_away_before_its_issues_leave(tmp_path):
    orders = [put(0, "A"), get(DAY, "A"), put(DAY + 1, "B"), get(2 * DAY, "B", 2)]
    found = days("nearest", orders, tmp_path)
    assert found.travel.tolist() == [7, 8 + 7, 8]
    assert (found.calls.tolist(), found.unserved.tolist()) == ([1, 1, 0], [0, 0, 1])


@pytest.mark.parametrize("routine", ROUTINES)
def test_a_day_that_does_not_fit_is_split(routine, tmp_path):
    first = [put(0, "A", 2), get(1, "A")]
    orders = [
        *first,
        put(DAY, "B", 2),
        get(DAY + 1, "B", 2),
        put(DAY + 2, "C", 2),
        get(DAY + 3, "C"),
    ]
    found = days(routine, orders, tmp_path)
    assert (found.moves.tolist(), found.calls.tolist()) == ([3, 7], [1, 3])


@pytest.mark.parametrize(("routine", "ids"), [("ledger", "AABA"), ("outbound", "AA")])
def test_the_history_has_the_days_so_far(routine, ids, tmp_path):
    days(routine, [put(0, "A", 2), get(1, "A"), put(DAY, "B"), get(DAY + 1, "A")], tmp_path)
    history = pd.read_csv(tmp_path / "history.csv")
    assert ("".join(history.id), "direction" in history) == (ids, routine == "ledger")
