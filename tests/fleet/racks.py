"""Small racks whose times can be worked out by hand, and short ways to run them."""

import numpy as np
import pandas as pd

from sixway.inventory.moves import Move
from sixway.inventory.policies import nearest_lane
from sixway.model.goods import Stock
from sixway.model.rack import Rack
from sixway.warehouse.simulation.booking import book
from sixway.warehouse.simulation.replay import Replay
from sixway.warehouse.simulation.workload import Order, Workload

DRIVE = {"speed": 1, "acceleration": 1}
LOAD, UNLOAD, BOARD = 10, 20, 100


def drawn(*rows, levels=1, lanes="y", **keys):
    """A rack in which a leg of d cells takes d + 1 s, and a lift 2n + 1 s for n levels."""
    by_hand = {
        "cell": {"length": 1, "width": 1, "height": 2},
        "shuttle": DRIVE,
        "lift": DRIVE,
        "handling": {"load": LOAD, "unload": UNLOAD, "board": BOARD},
    }
    return Rack(levels=levels, lanes=lanes, **{"map": "\n".join(rows)} | by_hand | keys)


def put(time, id, quantity=1, lot=""):
    return Order(float(time), True, id, quantity, lot)


def get(time, id, quantity=1):
    return Order(float(time), False, id, quantity)


def stock_of(ids, weights=None):
    """Stock from {slot: "id"} or {slot: "id/lot"}."""
    names = [name.partition("/") for name in ids.values()]
    return Stock(
        np.array(list(ids), np.int32),
        np.array([(weights or {}).get(id, 0.0) for id, _, _ in names], float),
        np.zeros(len(ids)),
        tuple(id for id, _, _ in names),
        tuple(lot for _, _, lot in names),
    )


def replay(
    rack,
    orders,
    stock=None,
    *,
    shuttles=1,
    policy=nearest_lane,
    weights=None,
    seed=1,
    mixed=False,
    **control,
):
    held = stock_of(stock or {}, weights)
    workload = Workload(orders, rack, held, weights or {}, mixed_lanes=mixed)
    return Replay.of(book(workload, policy, seed), rack, shuttles, **control)


def moves(run, *columns):
    """The rows of the log after the opening stock."""
    return run.log.loc[run.log.direction != "opening", list(columns)].values.tolist()


def stays(run):
    """The rows of a run's tracks.csv."""
    return pd.concat(run.tracks.stays(), ignore_index=True)


def at_once(*jobs):
    """Moves from (direction, slot) that all wait from the start."""
    return [Move("", "", direction, slot, 0.0, 0.0) for direction, slot in jobs]
