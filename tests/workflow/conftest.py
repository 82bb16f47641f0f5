from pathlib import Path

import pytest

from tests.checkout import Checkout

FILES = {
    "config/scenarios.yaml": """
scenarios:
  no-opposition:
    kind: ablation
    description: No opposition
    de: {opposed_share: 0}
  mine:
    seeds: 2
    goods: {file: my goods.csv}
    rack: my rack.yaml
""",
    "my goods.csv": "id;weight;turnover;quantity\n=A1;12,5;0,9;2\n007;3;0,25;1\nit's;40;0,5;3\n",
    "my rack.yaml": "{columns: 7, rows: 4, levels: 3, aisle_columns: [1, 5], blocked_slots: [9]}",
}


def pytest_itemcollected(item):
    # One worker runs these tests, so that the study is computed once.
    if "finished" in item.fixturenames and item.path.is_relative_to(Path(__file__).parent):
        item.add_marker(pytest.mark.xdist_group("workflow"))


@pytest.fixture(scope="session")
def finished(tmp_path_factory):
    """The whole study on the small config, with two scenarios. Tests leave it as it is."""
    checkout = Checkout.fresh(tmp_path_factory.mktemp("finished"))
    for path, text in FILES.items():
        (checkout / path).write_text(text)
    # The user's own kernel of the usual name belongs to another environment.
    jupyter = tmp_path_factory.mktemp("jupyter")
    (jupyter / "kernels/python3").mkdir(parents=True)
    (jupyter / "kernels/python3/kernel.json").write_text(
        '{"argv": ["false"], "display_name": "Another", "language": "python"}'
    )
    env = {"JUPYTER_PATH": str(jupyter)}
    (checkout / "study.txt").write_text(checkout.run("study", "archive", env=env).text)
    return checkout


@pytest.fixture
def project(finished, tmp_path):
    """A copy of the finished study, to change."""
    return finished.copy(tmp_path)
