import numpy as np
import pytest

from sixway.base.errors import InputError
from sixway.model.kinematics import move_time, move_time_as_printed
from sixway.model.layout import travel_time
from sixway.model.rack import Rack, Shuttle


def test_cell_numbers_decode_as_in_table_2(reference):
    for cell, expected in reference["table_2"].items():
        assert [int(axis) for axis in Rack().coordinates(int(cell))] == expected
        assert Rack().cell_number(*expected) == int(cell)


def test_the_papers_rack_has_the_reference_slots_and_times(reference, reference_problem):
    tables = reference_problem.tables
    assert len(tables.slots) == reference["slots"]
    assert tables.time[tables.slots].mean() == pytest.approx(
        reference["mean_travel_time"], abs=1e-6
    )
    for cell, time in reference["travel_time"].items():
        assert travel_time(Rack(), int(cell)) == pytest.approx(time, abs=1e-6)


def test_a_move_takes_the_time_worked_out_by_hand():
    assert move_time([0, 2, 8, 12], Shuttle()).tolist() == [0, 4, 8, 10]
    assert move_time_as_printed([2, 8, 9], Shuttle()).tolist() == [4, 8, 2]


def test_a_column_between_two_lifts_takes_the_lower():
    rack = Rack(columns=7, aisle_columns=[5, 1])
    assert rack.nearest_lift(np.arange(1, 8)).tolist() == [0, 0, 0, 1, 1, 1, 1]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"colums": 5}, "unknown key 'colums' .did you mean 'columns'"),
        ({"cell": {"depth": 1}}, "cell: unknown key 'depth'"),
        ({"columns": 10}, "aisle_columns holds 16, but the rack has 10 columns"),
        ({"levels": 0}, "levels: input should be greater than 0"),
        ({"levels": 2.5}, "levels: .*integer"),
        ({"levels": True}, "levels: true or false"),
        ({"aisle_columns": []}, "no lift"),
        ({"blocked_slots": [2857]}, "blocked_slots holds 2857"),
        ({"lift": {"speed": float("nan")}}, "lift.speed"),
        ({"columns": 10**6, "rows": 10**6}, "the limit is 2,000,000"),
    ],
)
def test_a_faulty_rack_is_refused_with_the_key_and_the_cause(settings, cause):
    with pytest.raises(InputError, match=f"rack.yaml: .*{cause}"):
        Rack.parse(settings, "rack.yaml")
