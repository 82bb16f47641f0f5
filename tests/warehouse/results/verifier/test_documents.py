"""plan.xlsx and report.html must show the result that they lie beside."""

import shutil
from dataclasses import replace

import pandas as pd
import pytest
from openpyxl import load_workbook

import sixway
from sixway.warehouse.results.stored import open_result
from sixway.warehouse.results.verifier.documents import check_documents
from sixway.warehouse.results.writing import write_result
from tests.release.conftest import STORED

DOCUMENTS = ["plan.xlsx", "report.html"]
IDS = [
    "=1+1",
    "007",
    "</script>",
    "<td>&amp;",
    "a\r\nb",
    "_x0041_",
    "a\x1db",
    " 纸箱",
    "x" * 32_767,
]


@pytest.fixture(scope="module")
def runs(tmp_path_factory):
    """A result of odd ids in `own`, and others that are much like it."""
    root = tmp_path_factory.mktemp("runs")
    goods = pd.DataFrame({"id": IDS, "weight": range(1001, 1010), "turnover": 0.1 + 0.2})
    quick = {"algorithm": "de-nsga3", "population": 8, "generations": 2}
    own = sixway.solve(goods, out=root / "own", **quick)
    sixway.solve(goods, out=root / "seed", seed=2, **quick)
    write_result(replace(own, chosen=2), root / "plan")
    write_result(replace(own, weights=(1, 1, 1, 1.001)), root / "weights")
    return root


@pytest.fixture
def folder(runs, tmp_path):
    return shutil.copytree(runs / "own", tmp_path / "own")


def check(folder):
    return check_documents(open_result(folder), folder)


def edit_workbook(folder, change):
    book = load_workbook(folder / "plan.xlsx")
    change(book)
    book.save(folder / "plan.xlsx")


def test_a_results_own_documents_pass_and_are_optional(folder):
    assert check(folder) == DOCUMENTS
    (folder / "plan.xlsx").unlink()
    assert check(folder) == ["report.html"]


def test_the_documents_of_the_first_release_pass():
    assert check(STORED / "0.1.0/certified") == DOCUMENTS


@pytest.mark.parametrize("name", DOCUMENTS)
@pytest.mark.parametrize("other", ["seed", "plan", "weights"])
def test_a_document_of_another_run_is_named(runs, folder, other, name):
    shutil.copy(runs / other / name, folder)
    with pytest.raises(sixway.InputError, match=f"{name} does not belong to this result"):
        check(folder)


@pytest.mark.parametrize("name", DOCUMENTS)
@pytest.mark.parametrize("size", [0, 3000])
def test_a_document_that_is_cut_short_is_named(folder, name, size):
    (folder / name).write_bytes((folder / name).read_bytes()[:size])
    with pytest.raises(sixway.InputError, match=f"{name} does not belong"):
        check(folder)


@pytest.fixture
def plain(tmp_path):
    """A result whose ids openpyxl can save again."""
    return shutil.copytree(STORED / "0.1.0/certified", tmp_path / "plain")


def test_a_workbook_that_was_sorted_ticked_off_and_annotated_passes(plain):
    def use(book):
        sheet = book["Put-away list"]
        sheet.move_range("A2:H2", rows=12)
        sheet.delete_rows(2)
        sheet["H2"] = "x"
        sheet["B20"] = "Checked on Monday"

    edit_workbook(plain, use)
    assert check(plain) == DOCUMENTS


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda book: book["Put-away list"].cell(2, 6, 1), "has 1.0 for .* under 'Slot'"),
        (lambda book: book["Plan"].delete_rows(3), "'Plan' has 11 rows, not 12"),
        (lambda book: book["Plan"].delete_cols(2), "no column 'slot'"),
        (lambda book: book.remove(book["Front"]), "no sheet 'Front'"),
    ],
)
def test_a_change_to_the_workbook_is_described(plain, change, cause):
    edit_workbook(plain, change)
    with pytest.raises(sixway.InputError, match=cause):
        check(plain)


def test_a_change_to_the_pages_list_is_described(plain):
    page = plain / "report.html"
    page.write_bytes(page.read_bytes().replace(b"<td>Rice", b"<td>Salt"))
    with pytest.raises(sixway.InputError, match="put-away list has 'Salt' for 'Rice'"):
        check(plain)
