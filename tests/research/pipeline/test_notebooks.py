import json
import sys
import tempfile

import nbformat
import papermill
import pytest
from nbformat.v4 import new_code_cell, new_notebook

from sixway.base.errors import InputError
from sixway.research.pipeline import notebooks
from tests.checkout import ROOT

WORKFLOW = ROOT / "workflow"
REPORT = """
import json, sys, ipykernel
transport = ipykernel.get_connection_info(unpack=True)["transport"]
print(json.dumps([text, sys.executable, transport]))
"""


def notebook(path, code):
    cells = [new_code_cell("text = ''", metadata={"tags": ["parameters"]}), new_code_cell(code)]
    kernel = {"name": "someone-elses", "display_name": "Theirs", "language": "python"}
    nbformat.write(new_notebook(cells=cells, metadata={"kernelspec": kernel}), path)
    return path


def printed(path):
    return json.loads(nbformat.read(path, 4).cells[-1].outputs[0].text)


def test_a_notebook_runs_on_this_python_whatever_the_kernels_and_paths(tmp_path, monkeypatch):
    kernel = tmp_path / "kernels" / "python3"
    kernel.mkdir(parents=True)
    (kernel / "kernel.json").write_text(json.dumps({"argv": ["false"], "display_name": "Broken"}))
    folder = tmp_path / ("too long for a {socket} " * 5 + "path")
    folder.mkdir()
    source, executed = notebook(folder / "in.ipynb", REPORT), folder / "new" / "out.ipynb"
    text = 'a "b" = {c} \\ 货'

    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    monkeypatch.setattr(tempfile, "tempdir", str(folder))
    notebooks.execute(source, executed, {"text": text})
    assert printed(executed) == [text, sys.executable, "ipc"]


def test_a_notebook_runs_over_tcp_where_there_is_no_ipc(tmp_path, monkeypatch):
    monkeypatch.setattr(notebooks.zmq, "has", lambda capability: False)
    notebooks.execute(notebook(tmp_path / "in.ipynb", REPORT), tmp_path / "out.ipynb", {})
    assert printed(tmp_path / "out.ipynb")[2] == "tcp"


def test_a_failing_cell_is_reported_and_leaves_the_old_output(tmp_path):
    source, executed = notebook(tmp_path / "in.ipynb", "1 / 0"), tmp_path / "out.ipynb"
    executed.write_text("old")
    with pytest.raises(papermill.PapermillExecutionError, match="ZeroDivisionError"):
        notebooks.execute(source, executed, {})
    assert executed.read_text() == "old"


def test_a_notebook_is_not_executed_onto_itself(tmp_path):
    source = notebook(tmp_path / "in.ipynb", "")
    with pytest.raises(InputError, match="would be overwritten"):
        notebooks.execute(source, source, {})


@pytest.mark.parametrize("name", [f"fig{number}" for number in range(1, 10)])
def test_a_figures_notebook_stores_no_output_and_agrees_with_its_caption(name):
    parameters, about, *code = nbformat.read(WORKFLOW / "notebooks" / f"{name}.ipynb", 4).cells
    assert parameters.metadata.tags == ["parameters"]
    assert not any(cell.get("outputs") for cell in (parameters, *code))
    caption = (WORKFLOW / "captions" / f"{name}.rst").read_text("utf-8")
    assert about.source.endswith(caption.strip())
