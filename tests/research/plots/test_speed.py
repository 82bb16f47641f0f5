from math import sqrt

import numpy as np
import pytest

from sixway.model.rack import Rack, Shuttle
from sixway.research.plots.speed import speed_profiles


def test_the_papers_shuttle_cruises_over_16_m_and_brakes_early_over_4():
    long, short, _ = speed_profiles(Rack()).axes[0].lines
    assert long.get_xydata().tolist() == [[0, 0], [4, 2], [8, 2], [12, 0]]
    peak = [sqrt(8), sqrt(2)]
    np.testing.assert_allclose(short.get_xydata(), [[0, 0], peak, peak, [2 * sqrt(8), 0]])
    assert [long.get_label(), short.get_label()] == ["16 m in 12.00 s", "4 m in 5.66 s"]


@pytest.mark.parametrize(
    "rack", [Rack(), Rack(rows=1, levels=1, shuttle=Shuttle(speed=3, acceleration=2))]
)
def test_the_area_is_the_distance_and_just_one_move_reaches_top_speed(rack):
    for axes, drive in zip(speed_profiles(rack).axes, (rack.shuttle, rack.lift), strict=True):
        long, short, _ = axes.lines
        assert max(short.get_ydata()) < max(long.get_ydata()) == pytest.approx(drive.speed)
        for line in (long, short):
            metres = float(line.get_label().split()[0])
            assert np.trapezoid(line.get_ydata(), line.get_xdata()) == pytest.approx(metres)
