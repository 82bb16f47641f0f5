"""Small random problems for property tests."""

import numpy as np
from hypothesis import assume
from hypothesis import strategies as st

from sixway.model.goods import Goods, Stock
from sixway.model.problem import Problem
from sixway.model.rack import Rack
from sixway.model.reading import Reading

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

    return Problem(
        goods_of(column(count), column(count)),
        Rack(**shape, blocked_slots=cells[free + held :].tolist()),
        Stock(cells[free : free + held].astype(np.int32), column(held), column(held)),
        draw(readings),
    )
