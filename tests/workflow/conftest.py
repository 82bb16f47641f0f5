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
# Run by each Python that starts: it notes each file of the package that a job really loads.
# A job is known by its log, which is its standard error, and hands that on to a notebook's kernel.
WITNESS = """
import os, sys

def note(*paths):
    with open(os.environ["JOB_FOLDER"] + "/loaded.txt", "a") as file:
        file.writelines(f"{os.environ['JOB_LOG']}\\t{path}\\n" for path in paths)

class Modules:
    def find_spec(self, name, path, target=None):
        if name.partition(".")[0] == "sixway":
            stem = "src/" + name.replace(".", "/")
            note(f"{stem}.py", f"{stem}/__init__.py")

def data(event, arguments):
    if event == "open" and "/src/sixway/" in str(arguments[0]) and ".py" not in str(arguments[0]):
        note(os.path.relpath(arguments[0], os.environ["JOB_FOLDER"]))

if "JOB_LOG" in os.environ or any("research.pipeline" in word for word in sys.orig_argv):
    os.environ.setdefault("JOB_FOLDER", os.getcwd())
    os.environ.setdefault("JOB_LOG", os.path.relpath(os.readlink("/proc/self/fd/2")))
    sys.meta_path.insert(0, Modules())
    sys.addaudithook(data)
"""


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
    (jupyter / "sitecustomize.py").write_text(WITNESS)
    env = {"JUPYTER_PATH": str(jupyter), "PYTHONPATH": f"{checkout / 'src'}:{jupyter}"}
    (checkout / "study.txt").write_text(checkout.run("study", "archive", env=env).text)
    return checkout


@pytest.fixture
def project(finished, tmp_path):
    """A copy of the finished study, to change."""
    return finished.copy(tmp_path)
