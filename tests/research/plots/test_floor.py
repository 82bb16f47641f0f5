from math import sqrt

from sixway.model.goods import random_goods
from sixway.model.rack import Cell, Rack
from sixway.research.plots.floor import cell_numbers, rack_from_above
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import painted, written


def test_each_cell_has_the_colour_of_its_kind():
    rack = Rack(columns=4, rows=3, aisle_columns=(1,), lift_columns=(3,), blocked_slots=(7, 18))
    figure = rack_from_above(ProblemData(random_goods(1), rack))
    assert painted(figure, figure.axes[0]).tolist() == [
        ["Aisle", "Aisle", "Lift", "Aisle"],
        ["Aisle", "Slot", "Blocked", "Slot"],
        ["Aisle", "Slot", "Slot", "Slot"],
    ]


def test_the_route_leads_from_the_last_lift_to_the_far_corner(reference_problem):
    (route,) = rack_from_above(reference_problem).axes[0].lines
    assert route.get_xydata().tolist() == [[16, 1], [21, 1], [21, 17]]
    seconds = 2 * sqrt(0.6 / 0.5) + 2 * sqrt(5 / 0.5) + (2 / 0.5 + 16 / 2)
    assert route.get_label().endswith(f": {seconds:.1f} s")


def test_a_level_without_a_free_slot_has_no_route():
    rack = Rack(columns=2, rows=2, aisle_columns=(1,), blocked_slots=(4,))
    assert not rack_from_above(ProblemData(random_goods(1), rack)).axes[0].lines


def test_the_plan_is_to_scale():
    rack = Rack(columns=20, rows=5, cell=Cell(length=1.5, width=2))
    figure = rack_from_above(ProblemData(random_goods(1), rack))
    figure.draw_without_rendering()
    top, right = figure.axes[0].child_axes
    assert (top.get_xlim(), right.get_ylim()) == ((0, 30), (0, 10))
    assert round(figure.axes[0].bbox.width / figure.axes[0].bbox.height, 6) == 3


def test_cells_are_numbered_along_the_rows():
    assert written(cell_numbers(Rack()).axes[0]) == {
        (x, y): str(21 * (y - 1) + x) for x in range(1, 22) for y in range(1, 18)
    }


def test_a_large_rack_shows_its_corners_under_their_own_columns_and_rows():
    (axes,) = cell_numbers(Rack(columns=100, rows=60)).axes
    columns = [label.get_text() for label in axes.get_xticklabels()]
    rows = [label.get_text() for label in axes.get_yticklabels()]
    numbers = {(columns[x - 1], rows[y - 1]): text for (x, y), text in written(axes).items()}
    shown = {(int(x), int(y)): int(text) for (x, y), text in numbers.items() if x and y}
    assert all(number == 100 * (y - 1) + x for (x, y), number in shown.items())
    assert {1, 100, 5901, 6000} <= set(shown.values())
    assert {text for place, text in numbers.items() if "" in place} == {"⋯", "⋮"}


def test_a_map_is_drawn_with_its_walls_and_a_route_around_them():
    rack = Rack(map=".#..\n#+++\nL+#.\n", lanes="y", levels=1)
    figure = rack_from_above(ProblemData(random_goods(1), rack))
    assert painted(figure, figure.axes[0]).tolist() == [
        ["Lift", "Aisle", "Wall", "Slot"],
        ["Wall", "Aisle", "Aisle", "Aisle"],
        ["No route", "Wall", "Slot", "Slot"],
    ]
    (route,) = figure.axes[0].lines
    assert route.get_xydata().tolist() == [[1, 1], [2, 1], [2, 2], [4, 2], [4, 1]]
