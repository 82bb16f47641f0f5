"""Warehouse against a plain model, against itself rebuilt, and against the simulation."""

from collections import Counter
from contextlib import suppress
from itertools import combinations, cycle

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, precondition, rule

import sixway
from sixway import InputError, Warehouse
from tests.fleet.audit import is_slot, lane_of, slots_in_the_way
from tests.fleet.racks import drawn
from tests.warehouse.simulation.test_properties import WEIGHTS, workloads

HEIGHTS = {"A": 1.0, "B": 1.0, "C": 1.8, "D": 1.4}
ITEMS = pd.DataFrame({"id": list(WEIGHTS), "weight": list(WEIGHTS.values())})
ITEMS["height"] = ITEMS.id.map(HEIGHTS)
IDS, LOTS = st.sampled_from("ABCD"), st.sampled_from(["", "x", "y"])
LEDGER = ["time", "direction", "id", "lot"]


def table_of(stock):
    """From {slot: "id/lot"}."""
    rows = [(slot, *name.partition("/")[::2]) for slot, name in stock.items()]
    table = pd.DataFrame(rows, columns=["slot", "id", "lot"])
    return table.assign(weight=[WEIGHTS.get(id, 1.0) for id in table.id])


def with_walls(rack, blocked):
    """The rack with these slots blocked, and with a wall drawn for each other blocked cell."""
    size, levels = rack.signs.size, []
    for level in range(rack.levels):
        signs = rack.floors[level % len(rack.floors)].copy()
        for below, cell in (divmod(own - 1, size) for own in blocked):
            sign, own = signs.flat[cell], rack.floors[below % len(rack.floors)].flat[cell]
            if (below == level and sign == "+") or (below <= level and {sign, own} <= {*"LIO"}):
                signs.flat[cell] = "#"
        levels.append("\n".join(map("".join, signs[::-1])))
    return rack.model_copy(update={"map": tuple(levels), "blocked_slots": tuple(blocked)})


def has_a_way(rack, slot):
    try:
        if not rack.lanes:  # along row 1 to its column, from the lift in column 1
            first = slot - (slot - 1) % rack.signs.size
            way = range(first, first + (slot - 1) % rack.columns + 1)
            below = range(1, first, rack.signs.size)
            return not {*way, *below} & {*rack.blocked_slots}
        slots_in_the_way(rack, slot)
    except ValueError:
        return False
    return True


class AgainstADict(RuleBasedStateMachine):
    """The model is {slot: (id, lot)}. It knows the rack's drawing, and no code of Sixway's.

    A twin gets only the calls that succeed, so a refused call that left a trace would part them.
    """

    @initialize(
        start=workloads(),
        policy=st.sampled_from(["forecast", "abc", "nearest", "random"]),
        mixed=st.booleans(),
        low=st.booleans(),
    )
    def start(self, start, policy, mixed, low):
        (self.rack, stock), self.mixed = start, mixed
        if low:  # the strongest level is then the lowest too
            heights = (1.5, *[2.0] * (self.rack.levels - 1))
            self.rack = self.rack.model_copy(update={"max_unit_height": heights})
        self.built, self.on_hold, self.last = self.rack, set(), None
        self.left, self.recalled = set(), set()
        keys = {"stock": table_of(stock), "items": ITEMS, "policy": policy, "mixed_lanes": mixed}
        self.own, self.twin = Warehouse(self.rack, **keys), Warehouse(self.rack, **keys)
        self.held = {slot: name.partition("/")[::2] for slot, name in stock.items()}

    def call(self, method, *arguments, **keywords):
        try:
            moves = getattr(self.own, method)(*arguments, **keywords)
        except InputError:
            return None
        assert getattr(self.twin, method)(*arguments, **keywords) == moves
        self.last = moves and (moves, dict(self.held), set(self.on_hold))
        carried = None
        for move in moves if method in ("receive", "retrieve") else ():
            unit = (move.id, move.lot)
            assert self.is_reached(move.slot)
            if move.direction in ("out", "lift-out"):
                assert move.slot not in self.on_hold
                assert (self.held.pop(move.slot), carried) == (unit, None)
                self.left |= {unit} if move.direction == "out" else set()
                carried = unit if move.direction == "lift-out" else None
                continue
            assert carried == (unit if move.direction == "set-down" else None)
            assert self.takes(move.slot, move.id)
            assert "slot" in keywords or self.mixed or self.lots_beside(move.slot) <= {unit}
            own = self.slots_of(*unit)
            is_stopped = unit in self.recalled or (own and own <= self.on_hold)
            if move.lot and is_stopped and not carried:
                self.on_hold.add(move.slot)
            self.held[move.slot], carried = unit, None
        assert carried is None
        return [] if moves is None else moves

    def slots_of(self, id, lot):
        return {s for s, unit in self.held.items() if unit[0] == id and lot in (None, unit[1])}

    def is_reached(self, slot):
        if not is_slot(self.rack, slot) or not has_a_way(self.rack, slot):
            return False
        way = slots_in_the_way(self.rack, slot)
        blocked = set(self.rack.blocked_slots)
        return not self.held.keys() & set(way) and not blocked & {slot, *way}

    def fits(self, slot, id):
        level = (slot - 1) // self.rack.signs.size
        is_low_enough = HEIGHTS.get(id, 0) <= (self.rack.max_unit_height or [9] * 9)[level]
        return is_low_enough and WEIGHTS.get(id, 1.0) <= self.rack.unit_limits[level]

    def takes(self, slot, id):
        return slot not in self.held and self.is_reached(slot) and self.fits(slot, id)

    def lots_beside(self, slot):
        lanes = {s: lane_of(self.rack, s) for s in [slot, *self.held] if has_a_way(self.rack, s)}
        return {unit for other, unit in self.held.items() if lanes.get(other) == lanes.get(slot)}

    def can_be_dug_out(self, slot):
        """Whether the units in its way fit elsewhere, by Hall's condition for a matching."""
        if slot in self.on_hold or not has_a_way(self.rack, slot):
            return False
        rack, way = self.rack, slots_in_the_way(self.rack, slot)
        if {slot, *way} & {*rack.blocked_slots, *self.on_hold}:
            return False
        free = [s for s in range(1, rack.cells + 1) if self.takes(s, "") and s not in way]
        ids = [self.held[s][0] for s in way if s in self.held]
        groups = (group for size in range(len(ids)) for group in combinations(ids, size + 1))
        return all(
            sum(any(self.fits(s, id) for id in group) for s in free) >= len(group)
            for group in groups
        )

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
        own = self.slots_of(id, lot) - self.on_hold
        in_the_clear = all(len(self.lots_beside(slot)) == 1 for slot in own)
        in_the_clear &= self.rack == self.built and not self.on_hold and not self.rack.blocked_slots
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
        possible &= slot not in self.on_hold
        assert (self.call("retrieve", id, slot=slot) is not None) == possible

    @rule(data=st.data())
    def move(self, data):
        slot = data.draw(st.sampled_from([1, *self.held]))
        to = data.draw(st.integers(1, self.rack.cells))
        is_free = is_slot(self.built, to) and has_a_way(self.built, to)
        is_free &= to not in (*self.held, *self.rack.blocked_slots)
        possible = slot in self.held and is_free and self.fits(to, self.held[slot][0])
        assert (self.call("move", slot, to) is not None) == possible
        if possible:
            self.held[to] = self.held.pop(slot)
            self.on_hold = {to if own == slot else own for own in self.on_hold}

    @precondition(lambda self: self.last)
    @rule()
    def cancel(self):
        moves, self.held, self.on_hold = self.last
        assert self.call("cancel", moves) is not None

    @rule(id=IDS, lot=st.none() | LOTS, stop=st.booleans())
    def hold_or_release(self, id, lot, stop):
        own = self.slots_of(id, lot)
        known = {*self.left, *self.recalled, *self.held.values()}
        meant = {unit for unit in known if unit[0] == id and lot in (None, unit[1])}
        assert (self.call("hold" if stop else "release", id, lot) is not None) == bool(meant)
        self.recalled = self.recalled | meant if stop else self.recalled - meant
        self.on_hold = self.on_hold | own if stop else self.on_hold - own

    @rule(data=st.data(), close=st.booleans())
    def block_or_unblock(self, data, close):
        blocked = set(self.own.rack.blocked_slots)
        cells = st.integers(1, self.rack.cells) if close else st.sampled_from([1, *blocked])
        cell = data.draw(cells)
        assert self.call("block" if close else "unblock", cell) is not None
        self.rack = with_walls(self.built, blocked | {cell} if close else blocked - {cell})

    @invariant()
    def the_stock_is_the_models(self):
        assert self.own.stock.equals(self.twin.stock)
        stock = self.own.stock
        stock = stock[stock.get("status", stock.slot) != "locked and empty"]
        assert (
            dict(zip(stock.slot, zip(stock.id, stock.lot, strict=True), strict=True)) == self.held
        )
        assert set(stock.slot[stock.get("status", stock.slot) == "held"]) == self.on_hold


TestAgainstADict = AgainstADict.TestCase
TestAgainstADict.settings = settings(max_examples=100, stateful_step_count=30)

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
    for time, call in zip(cycle([5, 9, 2, 30, 11]), calls):
        ledger = pd.DataFrame(lines, columns=LEDGER)
        rebuilt = Warehouse(running.rack, stock=running.stock, orders=ledger, **keys)
        moves = make(running, call, time)
        assert [move[:5] for move in make(rebuilt, call, time)] == [move[:5] for move in moves]
        lines += [
            (m.booked, m.direction, m.id, m.lot) for m in moves if m.direction in ("in", "out")
        ]


DAYS = st.none() | st.sampled_from(["2027-01-05", "2027-01-10", "2027-01-15"])
DATED = st.tuples(
    st.sampled_from(["in", "in", "out", "cancel"]), st.sampled_from("wxyz"), DAYS, DAYS
)


@settings(max_examples=40)
@given(st.lists(DATED, min_size=8, max_size=25), st.sampled_from(["oldest", "expiry"]))
def test_lots_leave_in_the_order_of_their_dates_and_as_they_would_after_a_rebuild(calls, rule):
    options, left = sixway.ReadOptions(lots=rule), []
    running, slots = Warehouse(LONG, options=options), cycle([*range(52, 76), *range(127, 151)])
    for call, lot, received, expiry in calls:
        with suppress(InputError):
            if call == "in":
                running.receive("A", lot, received=received, expiry=expiry, slot=next(slots))
            elif call == "out":
                left.append(running.retrieve("A"))
            elif left:
                running.cancel(left.pop(0) + (left.pop() if left and expiry else []))
        running.unblock([])  # which works out the order of the lots afresh
        stock = running.stock
        if (role := "expiry" if rule == "expiry" else "received") in stock:
            earliest = stock[stock[role] != ""].groupby("lot", sort=False)[role].min()
            assert earliest.is_monotonic_increasing
    assert Warehouse(LONG, stock=stock, options=options).stock.equals(stock)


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
