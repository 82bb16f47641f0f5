import pytest

from sixway.base.errors import InputError
from sixway.research.pipeline.study import Study
from sixway.research.study.scenario import check_scenarios, open_scenario
from tests.recording import record


def test_results_reopen_without_the_rack_file_that_they_came_from(tmp_path):
    (rack := tmp_path / "rack.yaml").write_text("{levels: 3, cell: {height: 0.8}}")
    config = {"rack": str(rack), "goods": {"count": 7}, "reading": {"lift_height": "z-1"}}
    scenario = Study.of(config).scenarios["paper"]
    record(scenario, tmp_path)
    rack.unlink()

    _, problem = open_scenario(tmp_path)
    assert (problem.rack.levels, problem.rack.cell.height) == (3, 0.8)
    assert problem.reading.lift_height == "z-1"
    assert problem.goods.weight.tolist() == scenario.goods.load().weight.tolist()


@pytest.mark.parametrize(
    ("overrides", "cause"),
    [
        ({"rack": {"levels": 1}, "goods": {"count": 273}}, "more goods than slots"),
        ({"rack": {"max_weight": 100}}, "over the rack's max_weight"),
    ],
)
def test_a_scenario_that_cannot_be_solved_is_named(overrides, cause):
    scenarios = Study.of({"scenarios": {"mine": overrides}}).scenarios
    check_scenarios({"paper": scenarios["paper"]})
    with pytest.raises(InputError, match=f"scenario mine: .*{cause}"):
        check_scenarios(scenarios)
