"""Warehouse against a plain model, against itself rebuilt, and against the simulation."""

from collections import Counter

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule

import sixway
from sixway import InputError, Warehouse
from tests.simulation.audit import is_slot, lane_of, slots_in_the_way
from tests.simulation.racks import drawn
from tests.simulation.test_properties import WEIGHTS, workloads

ITEMS = pd.DataFrame({"id": list(WEIGHTS), "weight": list(WEIGHTS.values())})
IDS, LOTS = st.sampled_from("ABCD"), st.sampled_from(["", "x", "y"])
LEDGER = ["time", "direction", "id", "lot"]


def table_of(stock):
    """From {slot: "id/lot"}."""
    rows = [(slot, *name.partition("/")[::2]) for slot, name in stock.items()]
    table = pd.DataFrame(rows, columns=["slot", "id", "lot"])
    return table.assign(weight=[WEIGHTS.get(id, 1.0) for id in table.id])


class AgainstADict(RuleBasedStateMachine):
    """The model is {slot: (id, lot)}. It knows the rack's drawing, and no code of Sixway's.

    A twin gets only the calls that succeed, so a refused call that left a trace would part them.
    """

    @initialize(
        start=workloads(),
        policy=st.sampled_from(["forecast", "abc", "nearest", "random"]),
        mixed=st.booleans(),
    )
    def start(self, start, policy, mixed):
        (self.rack, stock), self.mixed = start, mixed
        keys = {"stock": table_of(stock), "items": ITEMS, "policy": policy, "mixed_lanes": mixed}
        self.own, self.twin = Warehouse(self.rack, **keys), Warehouse(self.rack, **keys)
        self.held = {slot: name.partition("/")[::2] for slot, name in stock.items()}

    def call(self, method, *arguments, **keywords):
        try:
            moves = getattr(self.own, method)(*arguments, **keywords)
        except InputError:
            return None
        assert getattr(self.twin, method)(*arguments, **keywords) == moves
        carried = None
        for move in moves:
            unit = (move.id, move.lot)
            assert self.is_reached(move.slot)
            if move.direction in ("out", "lift-out"):
                assert (self.held.pop(move.slot), carried) == (unit, None)
                carried = unit if move.direction == "lift-out" else None
                continue
            assert carried == (unit if move.direction == "set-down" else None)
            assert self.takes(move.slot, move.id)
            assert "slot" in keywords or self.mixed or self.lots_beside(move.slot) <= {unit}
            self.held[move.slot], carried = unit, None
        assert carried is None
        return moves

    def is_reached(self, slot):
        way = slots_in_the_way(self.rack, slot)
        blocked = set(self.rack.blocked_slots)
        return not self.held.keys() & set(way) and not blocked & {slot, *way}

    def takes(self, slot, id):
        if not is_slot(self.rack, slot) or slot in self.held:
            return False
        limit = self.rack.unit_limits[(slot - 1) // self.rack.signs.size]
        return self.is_reached(slot) and WEIGHTS.get(id, 1.0) <= limit

    def lots_beside(self, slot):
        lane = lane_of(self.rack, slot)
        return {unit for other, unit in self.held.items() if lane_of(self.rack, other) == lane}

    def can_be_dug_out(self, slot):
        """Whether the units in its way fit elsewhere, with the heaviest in the strongest slots."""
        rack, way = self.rack, slots_in_the_way(self.rack, slot)
        weights = [WEIGHTS.get(self.held[s][0], 1.0) for s in way if s in self.held]
        free = [s for s in range(1, rack.cells + 1) if self.takes(s, "") and s not in way]
        limits = sorted((rack.unit_limits[(s - 1) // rack.signs.size] for s in free), reverse=True)
        pairs = zip(sorted(weights, reverse=True), limits, strict=False)
        return len(weights) <= len(limits) and all(weight <= limit for weight, limit in pairs)

    def bears(self, id, quantity):
        load = sum(WEIGHTS.get(own, 1.0) for own, _ in self.held.values())
        return load + WEIGHTS[id] * quantity <= (self.rack.max_weight or 1e9)

    @rule(id=IDS, lot=LOTS, quantity=st.integers(1, 5))
    def receive(self, id, lot, quantity):
        free = [s for s in range(1, self.rack.cells + 1) if self.takes(s, id)]
        fits = sum(self.mixed or self.lots_beside(s) <= {(id, lot)} for s in free) >= quantity
        fits &= self.bears(id, quantity)
        moves = self.call("receive", id, lot=lot, quantity=quantity)
        assert (moves is not None) == fits
        assert not fits or [move[:3] for move in moves] == [(id, lot, "in")] * quantity

    @rule(id=IDS, lot=st.none() | LOTS, quantity=st.integers(1, 4))
    def retrieve(self, id, lot, quantity):
        own = [s for s, unit in self.held.items() if unit[0] == id and lot in (None, unit[1])]
        in_the_clear = all(len(self.lots_beside(slot)) == 1 for slot in own)
        moves = self.call("retrieve", id, quantity, lot=lot)
        if moves is None:
            assert len(own) < quantity or not in_the_clear
            assert not (self.mixed and quantity == 1 and any(map(self.can_be_dug_out, own)))
        else:
            left = [move for move in moves if move.direction == "out"]
            assert len(left) == quantity
            assert all(move.id == id and lot in (None, move.lot) for move in left)

    @rule(id=IDS, lot=LOTS, data=st.data())
    def receive_at(self, id, lot, data):
        slot = data.draw(st.integers(1, self.rack.cells))
        possible = self.takes(slot, id) and self.bears(id, 1)
        assert (self.call("receive", id, lot=lot, slot=slot) is not None) == possible

    @rule(id=IDS, data=st.data())
    def retrieve_at(self, id, data):
        slot = data.draw(st.sampled_from([1, *self.held]))
        possible = self.held.get(slot, ("",))[0] == id and self.is_reached(slot)
        assert (self.call("retrieve", id, slot=slot) is not None) == possible

    @invariant()
    def the_stock_is_the_models(self):
        stock = self.own.stock
        assert (
            dict(zip(stock.slot, zip(stock.id, stock.lot, strict=True), strict=True)) == self.held
        )
        assert stock.equals(self.twin.stock)


TestAgainstADict = AgainstADict.TestCase
TestAgainstADict.settings = settings(max_examples=60, stateful_step_count=25)

LONG = drawn(*["#" + "." * 24] * 2, "L" + "+" * 24, levels=2)
CALLS = st.lists(st.tuples(st.booleans(), IDS, LOTS, st.integers(1, 6)), min_size=8, max_size=40)
STOCKED = st.dictionaries(st.integers(52, 75), st.sampled_from(["A/x", "A/y", "B/", "C/x", ""]))


def make(warehouse, call, time):
    inbound, id, lot, quantity = call
    try:
        if inbound:
            return warehouse.receive(id, lot=lot, quantity=quantity, time=time)
        return warehouse.retrieve(id, quantity, time=time)
    except InputError:
        return []


@settings(max_examples=30)
@given(workloads() | st.tuples(st.just(LONG), STOCKED), CALLS, st.booleans())
def test_a_warehouse_rebuilt_from_its_stock_and_ledger_makes_the_same_moves(start, calls, mixed):
    (rack, stock), keys = start, {"items": ITEMS, "mixed_lanes": mixed}
    running, lines = Warehouse(rack, stock=table_of(stock), **keys), []
    for time, call in enumerate(calls):
        ledger = pd.DataFrame(lines, columns=LEDGER)
        rebuilt = Warehouse(rack, stock=running.stock, orders=ledger, **keys)
        moves = make(running, call, time)
        assert make(rebuilt, call, time) == moves
        lines += [(time, m.direction, m.id, m.lot) for m in moves if m.direction in ("in", "out")]


@pytest.mark.parametrize("policy", ["forecast", "abc", "nearest", "random", "certified"])
@settings(max_examples=6)
@given(STOCKED, CALLS)
def test_the_log_of_a_simulation_is_the_moves_of_the_same_calls(policy, stock, calls):
    held, orders = Counter(name[:1] for name in stock.values()), []
    for time, (inbound, id, lot, quantity) in enumerate([(True, "A", "x", 1), *calls[:14]]):
        if quantity := min(quantity, 3) if inbound else min(quantity, held[id]):
            orders.append((time, "in" if inbound else "out", id, lot * inbound, quantity))
            held[id] += quantity if inbound else -quantity
    table, tables = pd.DataFrame(orders, columns=[*LEDGER, "quantity"]), {"items": ITEMS}
    tables["stock"] = table_of(stock)
    log = sixway.simulate(table, LONG, **tables, policies=policy, seed=7).moves[policy]

    warehouse, moves = Warehouse(LONG, **tables, policy=policy, seed=7), []
    for time, direction, id, lot, quantity in orders:
        size = sum(o[4] for o in orders if o[1:4] == ("in", id, lot)) if lot else quantity
        if direction == "in":
            moves += warehouse.receive(id, lot, quantity, delivery=size, time=time)
        else:
            moves += warehouse.retrieve(id, quantity, time=time)
    logged = log[log.direction != "opening"][["id", "lot", "direction", "slot", "ordered"]]
    assert list(logged.itertuples(index=False, name=None)) == [move[:5] for move in moves]
