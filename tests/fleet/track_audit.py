"""An audit of a run's tracks. It knows the rack's drawing and the log, and no simulation code."""

from collections import defaultdict
from itertools import pairwise
from math import inf

from tests.fleet.audit import TICK, one_at_a_time

SLACK = 10 * TICK


def place(rack, cell):
    """A cell's x, y and z, counted from 0, and its sign."""
    z, rest = divmod(cell - 1, rack.columns * rack.rows)
    y, x = divmod(rest, rack.columns)
    if not rack.map:
        return x, y, z, rack.signs[y, x]
    return x, y, z, (rack.map if isinstance(rack.map, str) else rack.map[z]).split()[::-1][y][x]


def audit_tracks(rack, tracks, log):
    """Raise an AssertionError at the first thing that cannot have happened."""
    by_cell, by_shuttle = defaultdict(list), defaultdict(list)
    for stay in tracks.itertuples():
        assert stay.enter <= stay.leave + SLACK, f"leaves before it enters: {stay}"
        assert place(rack, stay.cell)[3] != "#", f"is in a wall: {stay}"
        by_cell[stay.cell].append((stay.enter, stay.leave - SLACK))
        by_shuttle[stay.shuttle].append(stay)
    for stays in by_cell.values():
        one_at_a_time(stays)
    crossings = set()
    for stays in by_shuttle.values():
        _can_be_driven(rack, stays)
        driven = [(a, b) for a, b in pairwise(stays) if b.enter <= a.leave + SLACK]
        crossings |= {(a.cell, b.cell, round(b.enter, 4)) for a, b in driven}
    assert not any(a != b and (b, a, time) in crossings for a, b, time in crossings), "a swap"

    moves = list(log.itertuples())
    for move in moves:
        if move.direction != "opening":
            _is_at_its_slot(rack, move, by_shuttle[move.shuttle])
    if rack.lanes:
        _loads_pass_no_pallet(rack, moves, by_shuttle)


def _can_be_driven(rack, stays):
    speed = max(rack.shuttle.speed, rack.shuttle.empty_speed or 0)
    half = {}  # by stay, the metres from where the shuttle enters to the cell's middle
    for before, after in pairwise(stays):
        (x, y, z, sign), (u, v, w, next_sign) = place(rack, before.cell), place(rack, after.cell)
        if after.enter > before.leave + SLACK:
            assert rack.lift.carries == "shuttles", f"leaves its level: {before}"
            assert {sign, next_sign} <= set("LIO"), f"jumps: {before}"
            heights = rack.elevations[[z + 1, w + 1]]
            metres = abs(heights[0] - heights[1]) if (x, y) == (u, v) else heights.sum()
            assert after.enter - before.leave >= metres / rack.lift.speed, f"too fast: {before}"
            continue
        assert after.enter >= before.leave - SLACK, f"is in two cells: {before}"
        assert (abs(x - u) + abs(y - v), z) == (1, w), f"jumps: {before}"
        if rack.lanes and "." in (sign, next_sign):
            assert rack.lanes == "yx"[x != u], f"crosses a lane: {before}"
        half[after] = (rack.cell.length if x != u else rack.cell.width) / 2
        metres = half.get(before, 0) + half[after]
        assert before.leave - before.enter >= metres / speed - SLACK, f"too fast: {before}"


def _is_at_its_slot(rack, move, stays):
    takes = move.direction in ("out", "lift-out")
    until = move.at_slot + (rack.handling.load if takes else rack.handling.unload)
    assert any(
        stay.cell == move.slot
        and stay.enter <= move.at_slot + SLACK
        and until <= stay.leave + SLACK
        for stay in stays
    ), f"is not at its slot: {move}"


def _loads_pass_no_pallet(rack, moves, by_shuttle):
    """A load is in a lane only just after it is taken, or just before it is set down."""
    stands = defaultdict(list)
    for move in moves:
        if move.direction in ("out", "lift-out"):
            stands[move.slot][-1][1] = move.at_slot
        else:
            stands[move.slot].append([-inf if move.direction == "opening" else move.at_slot, inf])
    for move in moves:
        if move.direction == "opening":
            continue
        stays = by_shuttle[move.shuttle]
        at = max(n for n, stay in enumerate(stays) if stay.enter <= move.at_slot + SLACK)
        for stay in stays[at + 1 :] if move.direction.endswith("out") else stays[:at][::-1]:
            if place(rack, stay.cell)[3] != ".":
                break
            assert not any(
                since < stay.leave - SLACK and stay.enter < until - SLACK
                for since, until in stands[stay.cell]
            ), f"is loaded under a pallet: {stay}"
