"""Slow and plain answers, written from the paper's formulas, to check the package against."""

import itertools
import math
import statistics

import numpy as np


def move(distance, drive):
    v, a = drive.speed, drive.acceleration
    return 2 * math.sqrt(distance / a) if distance <= v * v / a else v / a + distance / v


def objectives(problem, plan):
    rack, reading, stock, goods = problem.rack, problem.reading, problem.stock, problem.goods
    lifts = rack.lift_columns or rack.aisle_columns
    floors = range(1, rack.levels + 1) if reading.aisle_per == "lift-and-level" else [0]
    aisles = dict.fromkeys(itertools.product(lifts, floors), 0.0)
    if reading.aisle_per == "column":
        slots = [c for c in range(1, rack.cells + 1) if c not in rack.blocked_slots]
        aisles = {(c - 1) % rack.columns + 1: 0.0 for c in slots if not rack.is_aisle(c)}
    levels = [0.0] * rack.levels
    f1 = f2 = 0.0
    for cell, weight, turnover in zip(
        [*map(int, plan), *map(int, stock.slots)],
        [*goods.weight, *stock.weight],
        [*goods.turnover, *stock.turnover],
        strict=True,
    ):
        level, rest = divmod(cell - 1, rack.columns * rack.rows)
        row, column = divmod(rest, rack.columns)
        sideways, lift = min((abs(column + 1 - lift), lift) for lift in lifts)
        depth = move(row * rack.cell.width, rack.shuttle)
        beyond = row * rack.cell.width - rack.shuttle.speed**2 / rack.shuttle.acceleration
        if reading.equation_6 == "as-printed" and beyond > 0:
            depth = beyond / rack.shuttle.acceleration
        height = (level + (reading.lift_height == "z")) * rack.cell.height
        time = move(height, rack.lift) + move(sideways * rack.cell.length, rack.shuttle) + depth
        f1 += turnover * time
        f2 += weight * (level + 1)
        levels[level] += time if reading.level_load == "time" else 1
        aisle = lift, level + 1 if reading.aisle_per == "lift-and-level" else 0
        aisle = column + 1 if reading.aisle_per == "column" else aisle
        aisles[aisle] += time if reading.aisle_load == "time" else 1
    return [f1, f2, statistics.pstdev(levels), statistics.pstdev(aisles.values())]


def every_plan(problem):
    return np.array(list(itertools.permutations(problem.tables.slots, len(problem.goods))))


def is_feasible(problem, plan):
    rack, cells = problem.rack, [int(cell) for cell in plan]
    unusable = {*rack.blocked_slots, *map(int, problem.stock.slots)}
    return len(set(cells)) == len(cells) == len(problem.goods) and all(
        1 <= cell <= rack.cells
        and cell not in unusable
        and (cell - 1) % rack.columns + 1 not in rack.aisle_columns
        and (cell - 1) // rack.columns % rack.rows + 1 not in rack.aisle_rows
        for cell in cells
    )


def has_dominated_row(values):
    no_worse = (values[:, None] <= values[None]).all(axis=2)
    return bool((no_worse & ~no_worse.T).any())
