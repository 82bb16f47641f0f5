from hypothesis import given
from hypothesis import strategies as st

from sixway.model.areas import floor_areas
from sixway.model.layout import Kind, Layout
from sixway.model.rack import Rack


def test_the_papers_aisles_are_five_strips():
    columns = [(x, 1, 1, 17) for x in (1, 6, 11, 16)]
    assert floor_areas(Layout.of(Rack()), [Kind.AISLE, Kind.LIFT]) == [*columns, (1, 1, 21, 1)]


@given(st.lists(st.text(".+#", min_size=4, max_size=4), max_size=4))
def test_the_areas_cover_the_walls_and_nothing_else(lines):
    lines = [*lines, "L+#."]
    layout = Layout.of(Rack(map="\n".join(lines), lanes="y", levels=2))
    covered = {
        (x + across, y + up)
        for x, y, columns, rows in floor_areas(layout, [Kind.WALL])
        for across in range(columns)
        for up in range(rows)
    }
    signs = ((x, y, s) for y, line in enumerate(lines[::-1], 1) for x, s in enumerate(line, 1))
    assert covered == {(x, y) for x, y, sign in signs if sign == "#"}
