"""An audit of a run from its log of moves. It knows the rack's drawing, and no simulation code."""

from collections import Counter
from functools import cache
from itertools import pairwise

TICK = 1e-6


def slots_in_the_way(rack, slot):
    """The slots between one and the nearer aisle along its lane; the lower end on a tie."""
    if not rack.lanes:
        return []
    size = rack.columns * rack.rows
    grid = (rack.map if isinstance(rack.map, str) else rack.map[(slot - 1) // size]).split()[::-1]
    y, x = divmod((slot - 1) % size, rack.columns)
    ways = []
    for sign in (-1, 1):
        dx, dy = (sign, 0) if rack.lanes == "x" else (0, sign)
        way, u, v = [], x + dx, y + dy
        while 0 <= u < rack.columns and 0 <= v < rack.rows and grid[v][u] == ".":
            way.append(slot + (u - x) + (v - y) * rack.columns)
            u, v = u + dx, v + dy
        if 0 <= u < rack.columns and 0 <= v < rack.rows and (u, v) in _live(tuple(grid)):
            ways.append(way)
    return min(ways, key=len)


@cache
def _live(grid):
    """The aisle and lift cells (x, y), counted from 0, that have a way in and a way out."""
    signs = {(x, y): sign for y, row in enumerate(grid) for x, sign in enumerate(row)}

    def joined_to(lifts):
        found, new = set(), {spot for spot, sign in signs.items() if sign in lifts}
        while new:
            found |= new
            near = {(x + d, y + e) for x, y in new for d, e in ((1, 0), (-1, 0), (0, 1), (0, -1))}
            new = {spot for spot in near - found if signs.get(spot, "#") in "+LIO"}
        return found

    return joined_to("LI") & joined_to("LO")


def is_slot(rack, slot):
    below, cell = divmod(slot - 1, rack.columns * rack.rows)
    if not isinstance(rack.map, tuple):
        return rack.signs.flat[cell] == "."
    return "".join(rack.map[below].split()[::-1])[cell] == "."


def lane_of(rack, slot):
    """A lane, named by its first slot."""
    return [slot, *slots_in_the_way(rack, slot)][-1]


def audit(rack, orders, log, unserved, weights=None, *, mixed=False):
    """Raise an AssertionError at the first thing that cannot have happened."""
    rows = list(log.itertuples())
    jobs = [row for row in rows if row.direction != "opening"]
    _units_are_kept(rack, rows, weights or {}, mixed)
    _orders_are_met(orders, jobs, unserved)
    handling = rack.handling
    for row in jobs:
        least = handling.unload if row.direction in ("in", "set-down") else handling.load
        assert row.ordered <= row.start + TICK, row
        assert row.start <= row.at_slot <= row.done - least + TICK, row
    for shuttle in {row.shuttle for row in jobs}:
        # A lift for pallets ends a retrieval without the shuttle.
        end = "free" if rack.lift.carries == "pallets" else "done"
        one_at_a_time([(row.start, getattr(row, end)) for row in jobs if row.shuttle == shuttle])
    for lane in {lane_of(rack, row.slot) for row in jobs}:
        own = [row for row in jobs if lane_of(rack, row.slot) == lane]
        for before, after in pairwise(own):
            assert before.at_slot + min(handling.load, handling.unload) <= after.start + TICK


def one_at_a_time(spells):
    for (_, end), (start, _) in pairwise(sorted(spells)):
        assert end <= start + TICK, "two things at once"


def _units_are_kept(rack, rows, weights, mixed):
    """Play the moves in the order in which they reached their slots."""
    held, carried = {}, {}
    for row in sorted(rows, key=lambda row: (row.direction != "opening", row.at_slot)):
        unit = (row.id, row.lot)
        assert is_slot(rack, row.slot), f"is no slot: {row}"
        if row.direction != "opening":
            way = slots_in_the_way(rack, row.slot)
            assert not any(slot in held for slot in way), f"passes a unit: {row}"
            assert not {row.slot, *way} & set(rack.blocked_slots), f"is blocked: {row}"
        if row.direction in ("out", "lift-out"):
            assert held.pop(row.slot, None) == unit, f"is not there: {row}"
            carried[row.Index] = unit
            continue
        assert row.slot not in held, f"is taken: {row}"
        if row.direction == "set-down":
            assert carried.pop(row.Index - 1) == unit
        if row.direction != "opening":
            lane = lane_of(rack, row.slot)
            beside = {held[slot] for slot in held if lane_of(rack, slot) == lane}
            assert mixed or beside <= {unit}, "mixes a lane"
            level = (row.slot - 1) // (rack.columns * rack.rows)
            assert weights.get(row.id, 0) <= rack.unit_limits[level]
        held[row.slot] = unit


def _orders_are_met(orders, jobs, unserved):
    asked = Counter()
    for order in orders:
        asked[order.time, order.inbound, order.id] += order.quantity
    met = Counter(
        (row.ordered, row.direction == "in", row.id)
        for row in jobs
        if row.direction in ("in", "out")
    )
    assert met + Counter((row.time, row.inbound, row.id) for row in unserved.itertuples()) == asked
    directions = Counter(row.direction for row in jobs)
    assert directions["lift-out"] == directions["set-down"]
