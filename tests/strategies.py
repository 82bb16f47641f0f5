"""Small random problems for property tests."""

from collections import defaultdict

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from sixway.model.goods import Goods, Stock
from sixway.model.rack import Rack
from sixway.model.reading import Reading
from sixway.solvers.problem import ProblemData
from tests import lane_oracles

# Round values make ties, and ties are where solvers break.
amounts = st.sampled_from([0.0, 1.0, 2.0]) | st.floats(0.01, 50).map(lambda x: round(x, 2))
weightings = st.tuples(*[st.sampled_from([0.0, 1.0]) | st.floats(0.01, 10)] * 4)
seeds = st.integers(0, 2**31)
readings = st.just(Reading()) | st.builds(
    Reading,
    lift_height=st.sampled_from(["z", "z-1"]),
    equation_6=st.sampled_from(["as-equation-5", "as-printed"]),
    level_load=st.sampled_from(["count", "time"]),
    aisle_per=st.sampled_from(["lift", "lift-and-level", "column"]),
    aisle_load=st.sampled_from(["time", "count"]),
)


def goods_of(weight, turnover):
    ids = tuple(f"G{number}" for number in range(len(weight)))
    return Goods(ids, np.array(weight, float), np.array(turnover, float))


@st.composite
def problems(draw, max_goods=4, max_slots=8):
    """Any shape of rack with at most `max_slots` free slots; the rest are blocked or hold stock."""
    columns = draw(st.integers(2, 7))
    positions = st.lists(st.integers(1, columns), min_size=1, max_size=3, unique=True)
    shape = {
        "columns": columns,
        "rows": draw(st.integers(2, 6)),
        "levels": draw(st.integers(1, 4)),
        "aisle_columns": draw(positions),
        "lift_columns": draw(st.none() | positions),
        "cell": {"width": draw(st.sampled_from([1.0, 2.5]))},
    }
    rack = Rack(**shape)
    cells = [cell for cell in range(1, rack.cells + 1) if not rack.is_aisle(cell)]
    assume(cells)
    cells = np.random.default_rng(draw(seeds)).permutation(cells)
    free = min(len(cells), max_slots - draw(st.integers(0, max_slots - 1)))
    held = draw(st.integers(0, min(6, len(cells) - free)))
    count = min(free, max_goods - draw(st.integers(0, max_goods - 1)))

    def column(size):
        return np.array(draw(st.lists(amounts, min_size=size, max_size=size)), float)

    return ProblemData(
        goods_of(column(count), column(count)),
        Rack(**shape, blocked_slots=cells[free + held :].tolist()),
        Stock(cells[free : free + held].astype(np.int32), column(held), column(held)),
        draw(readings),
    )


@st.composite
def racks_with_lanes(draw, max_side=5):
    """Any small map with lanes either way. Its levels may differ in map, height and limit."""
    rng = np.random.default_rng(draw(seeds))
    shape = draw(st.integers(1, max_side)), draw(st.integers(2, max_side))
    lanes, levels = draw(st.sampled_from("yx")), draw(st.integers(1, 3))

    def drawing():
        signs = rng.choice(list(".+L#"), shape, p=[0.62, 0.22, 0.08, 0.08])
        signs[rng.integers(shape[0])] = rng.choice(list("+L."), shape[1], p=[0.7, 0.2, 0.1])
        signs[rng.integers(shape[0]), rng.integers(shape[1])] = "L"
        return "\n".join(map("".join, signs if lanes == "y" else signs.T))

    def by_level(*values):
        return st.lists(st.sampled_from(values), min_size=levels, max_size=levels)

    return Rack(
        map=draw(by_level(drawing(), drawing())) if draw(st.booleans()) else drawing(),
        lanes=lanes,
        levels=levels,
        max_unit_weight=draw(st.none() | by_level(1.0, 2.0, 60.0)),
        cell={
            "width": draw(st.sampled_from([1.0, 2.5])),
            "height": draw(st.just(0.6) | by_level(0.5, 2.0)),
        },
        shuttle={"turn": draw(st.sampled_from([0.0, 4.0]))},
    )


@st.composite
def deliveries(draw, max_goods=4, max_slots=9, max_side=5):
    """A rack with lanes, goods and stock. The goods need not fit."""
    rack, rng = draw(racks_with_lanes(max_side)), np.random.default_rng(draw(seeds))
    lanes = defaultdict(list)
    for cell in lane_oracles.slots(rack):
        lanes[lane_oracles.lane_of(rack, cell)].append(cell)
    assume(lanes)
    blocked, held, ids, free = [], [], [], 0
    for mouth in rng.permutation(list(lanes)).tolist():
        cells = sorted(lanes[mouth], key=lambda cell: -abs(cell - mouth))
        if free + len(cells) > max_slots:
            blocked += cells
            continue
        # Mostly as a warehouse would leave it; now and then with a hole, mixed, or without an id.
        stocked = cells[: rng.integers(len(cells) + 1) * (rng.random() < 0.45)]
        stocked = stocked[rng.random() < 0.1 :]
        held += stocked
        name = rng.choice(["A", "A", "B", "Z", ""])
        ids += [str(name if rng.random() < 0.9 else "B") for _ in stocked]
        blocked += [cell for cell in cells if cell not in stocked and rng.random() < 0.05]
        free += len(cells) - len(stocked)

    def column(size):
        return np.array(draw(st.lists(amounts, min_size=size, max_size=size)), float)

    count = int(rng.integers(1, max_goods + 1))
    article = rng.choice(3, count, p=[0.55, 0.3, 0.15])
    which = article if draw(st.booleans()) else np.arange(count)  # alike in an article, or not
    weight = rng.choice([0.5, 1.0, 2.0, 30.0], count + 3)[which]
    goods = Goods(tuple("ABC"[a] for a in article), weight, column(count + 3)[which])
    stock = Stock(np.array(held, np.int32), column(len(held)), column(len(held)), tuple(ids))
    return Rack(**rack.model_dump() | {"blocked_slots": blocked}), goods, stock
