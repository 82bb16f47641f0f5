from math import log

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from sixway import Warehouse
from sixway.inventory.forecast import Forecast, StockForecast
from sixway.inventory.history import History
from sixway.inventory.inventory import Inventory
from sixway.inventory.ledger import Ledger
from sixway.inventory.policies import nearest_lane
from sixway.inventory.ranking import ByForecast
from tests.fleet.racks import drawn, get, moves, put, replay, stock_of

# 60 lanes of one slot, from 63 to 122.
RACK = drawn("#" + "." * 60, "L" + "+" * 60)


def ledger_of(lines):
    """From pairs of an id and a change."""
    ids = tuple(dict.fromkeys(id for id, _ in lines))
    article, zeros = np.array([ids.index(id) for id, _ in lines], int), np.zeros(len(lines), int)
    return Ledger(ids, article, ("",), zeros, np.array([n for _, n in lines], int), zeros)


def arrival_at(stock, lines, id="New", size=1):
    """What a policy is asked, with a letter of `stock` for each unit and the far lanes full."""
    asked = []

    def policy(arrival):
        asked.append(arrival)
        raise LookupError

    held = stock_of({122 - n: id for n, id in enumerate(stock)})
    with pytest.raises(LookupError):
        Inventory(RACK, held, policy, 1, ledger_of(lines)).receive(
            id, "", 0, quantity=1, delivery=size, time=0
        )
    return asked[0]


def history_of(stock, lines, half_life=0.5):
    history = History(half_life)
    history.catch_up(arrival_at(stock, lines))
    return history


def test_history_counts_time_in_stock_turns_and_halves_old_demand():
    # From 3 of A and 1 of B. The issues take 1/5, 1/4 and 1/4 of a turn.
    history = history_of("AAB", [("B", 1), ("A", -1), ("B", -1), ("B", 1), ("B", -1)])
    a, memory = history.of("A"), 0.5 / log(2)
    assert (a.stock, a.demand) == pytest.approx((2, 0.5))
    assert a.present == pytest.approx(memory * (1 - 0.5**1.4))
    assert a.held == pytest.approx(memory * (2 * (1 - 0.5) + 3 * (0.5 - 0.5**1.4)))
    assert history.of("B").demand == pytest.approx(1 + 0.5**0.5)


def test_outbound_lines_alone_count_as_replaced_at_once():
    history = history_of("AABB", [("A", -2), ("C", -2)])
    assert (history.stock, history.of("A").stock, history.of("C").stock) == (4, 2, 0)
    assert history.of("A").demand == pytest.approx(0.5**1.5 + 0.5)
    assert history.of("B").held == pytest.approx(2 * history.turns)


def test_receipts_that_the_stock_does_not_explain_leave_it_as_it_is():
    history = history_of("AB", [("A", 9), ("C", 4), ("A", -1)])
    assert (history.stock, history.articles, history.of("C").stock) == (2, 2, 0)


def test_a_history_of_thousands_of_turns_does_not_overflow():
    history = history_of("A", [("A", 1), ("A", -1)] * 3000)
    assert history.of("A").demand == pytest.approx(2)  # 1 + 1/2 + 1/4 and so on


def test_moves_that_were_taken_back_are_forgotten():
    policy = ByForecast()
    inventory = Inventory(RACK, stock_of({}), policy, 1)
    with inventory.trial() as trial:
        inventory.receive("A", "", 0, quantity=5, delivery=5, time=0)
        trial.undo()
    inventory.receive("B", "", 0, quantity=9, delivery=9, time=0)
    assert (policy.history.of("A").stock, policy.history.of("B").stock) == (0, 8)


def test_the_forecast_is_the_documented_formula():
    history = history_of("AAAB", [("A", -4)], half_life=1)
    demand, present = sum(0.5 ** (n / 4) for n in range(4)), 0.5 / log(2)
    pace = ((demand + 1.06) * (10 + 1.06) / (present + 0.25) ** 2) ** 0.6
    assert Forecast().arriving(history, "A", 10) == pytest.approx(pace / (3 + 1.2))


@given(
    st.lists(st.tuples(st.integers(1, 9), st.integers(1, 50), st.integers(1, 9)), min_size=1),
    st.integers(1, 2000),
)
def test_the_rank_in_closed_form_is_that_by_counting(articles, level):
    stock, turnover = StockForecast(*np.array(articles, float).T), level / 101 + 1e-7
    each = [pace / (first + n) for units, pace, first in articles for n in range(units)]
    assert stock.turnovers().tolist() == each
    assert stock.faster_than(turnover) == sum(own > turnover for own in each)


def test_a_slow_article_leaves_the_near_lanes_to_the_fast_stock():
    stock, lines = "F" * 10 + "S" * 10, [("F", -60)]
    fast, slow = (ByForecast()(arrival_at(stock, lines, id, 5)) for id in "FS")
    assert fast < 12 <= slow <= 24  # ten faster units, and a fifth more
    assert ByForecast()(arrival_at(stock, [], "S", 5)) == 0


def test_where_every_pallet_is_a_new_article_it_is_the_nearest_lane():
    rng = np.random.default_rng(1)
    orders = [put(n, f"P{n}") for n in range(300)]
    orders += [get(n + 0.5 + rng.exponential(25), f"P{n}") for n in range(300)]
    runs = [replay(RACK, sorted(orders), policy=own) for own in (ByForecast(), nearest_lane)]
    assert moves(runs[0], "slot") == moves(runs[1], "slot")


def test_a_small_lot_takes_a_shallow_lane_and_a_large_one_a_deep_lane():
    # By the lift are one lane of six slots and, a little further, one of a single slot.
    rack = drawn(*["#.#"] * 5, "#..", "L++")
    for units, column in ((1, 3), (6, 2)):
        slots = [move.slot for move in Warehouse(rack).receive("A", "L1", units)]
        assert set(rack.coordinates(slots)[0]) == {column}
