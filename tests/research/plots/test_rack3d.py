import numpy as np
import pytest

from sixway.model.goods import Goods
from sixway.model.rack import Cell, Rack
from sixway.research.plots.rack3d import plans_in_3d, project, weight_colours
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import part

RACK = Rack(columns=5, rows=4, levels=3, aisle_columns=(1, 4), cell=Cell(length=2, height=0.5))
# The cells (2, 2, 1), (5, 4, 3) and (2, 3, 1).
PLAN = [7, 60, 12]
PROBLEM = ProblemData(Goods(("a", "b", "c"), np.array([40.0, 2.0, 21.0]), np.ones(3)), RACK)


@pytest.fixture(scope="module")
def figure():
    return plans_in_3d(PROBLEM, {"One\ndetail": PLAN, "Two": PLAN[::-1], "Three": PLAN})


def middles_of_tops(boxes):
    return [path.vertices[:4].mean(axis=0) for path in boxes.get_paths()[2::3]]


def test_the_projection_distorts_nothing(figure):
    page = project(np.eye(3))
    np.testing.assert_allclose(page.T @ page, np.eye(2), atol=1e-12)
    assert page[2, 0] == 0 < page[2, 1]
    assert figure.axes[0].get_aspect() == 1


def test_goods_stand_in_their_cells_and_are_drawn_from_far_to_near(figure):
    tops = [(3, 2.5, 0.4), (3, 1.5, 0.4), (9, 3.5, 1.4)]
    np.testing.assert_allclose(middles_of_tops(part(figure.axes[0], "goods")), project(tops))


def test_lifts_rise_through_the_front_row(figure):
    tops = [(1, 0.5, 1.5), (7, 0.5, 1.5)]
    np.testing.assert_allclose(middles_of_tops(part(figure.axes[0], "lifts")), project(tops))


def test_the_heaviest_is_red_and_the_lightest_blue_in_every_panel(figure):
    _, heavy, light = part(figure.axes[0], "goods").get_facecolor()[2::3]
    assert heavy[0] > 2 * heavy[2]
    assert light[2] > 2 * light[0]
    assert part(figure.axes[1], "goods").get_facecolor()[2].tolist() == heavy.tolist()
    (bar,) = figure.axes[-1].child_axes
    assert (bar.get_xlim(), bar.get_xlabel()) == ((2, 40), "Weight of a good (kg)")


def test_each_plan_has_a_panel_under_its_title(figure):
    assert [axes.get_title("left") for axes in figure.axes[:-1]] == ["One", "Two", "Three"]


@pytest.mark.parametrize("weight", [0.0, 12.5])
def test_goods_of_one_weight_take_the_middle_colour(weight):
    assert weight_colours(np.full(3, weight)).norm(weight) == pytest.approx(0.5)
