"""A file of answers: saved once, applied to each later export, and overridden by flags."""

import io
import os
import pty
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

import sixway
from sixway import ReadOptions
from tests import command

MONDAY = "Nimike,Suunta,Kpl|K1,S,9|K2,S,5|K1,U,2|K2,U,1|K1,U,3"
TUESDAY = "Suunta,Nimike,Kpl|S,K1,4|U,K1,1|U,K3,2"
FLAGS = "--column id=Nimike --column quantity=Kpl --column direction=Suunta --outbound U"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def saved(text):
    Path("orders.csv").write_text(text.replace("|", "\n"), "utf-8")
    return "orders.csv"


def inspect(text, flags, code=0):
    ended, output, errors = command.run("inspect", "--orders", saved(text), *shlex.split(flags))
    assert ended == code, errors
    return output + errors


def read(text, **options):
    found = sixway.inspect(orders=saved(text), options=ReadOptions(answers="a.yaml", **options))
    return found.movements.units.tolist(), [question.text for question in found.questions]


def test_the_next_export_needs_no_flag_and_gets_no_question():
    inspect(MONDAY, f"{FLAGS} --save-answers a.yaml")
    assert read(TUESDAY) == ([4, -1, -2], [])
    inspect(TUESDAY, "--answers a.yaml --strict")
    assert len(Path("a.yaml").read_text("utf-8").splitlines()) < 15


def test_a_flag_overrides_its_key():
    inspect(MONDAY, f"{FLAGS} --save-answers a.yaml")
    assert read(TUESDAY, outbound="S")[0] == [-4, 1, 2]
    assert read(TUESDAY, columns={"quantity": ""})[0] == [1, -1, -1]


def test_a_guess_is_not_saved_as_settled():
    assert "leaves 1 question open" in inspect("Item,Kpl|A,4|B,2|A,7", "--save-answers a.yaml", 2)
    assert "could be the quantity" in read("Item,Kpl|A,4|B,2|A,7")[1][0]


@pytest.mark.parametrize(
    ("export", "change"),
    [
        ("Nimike,Suunta,Kpl,Hinta|K1,S,4,0.5|K1,U,1,0.5", 'has gained the column "Hinta"'),
        ("Nimike,Suunta,Kpl|K1,S,4|K1,U,1|K1,R,1", 'the direction "R" has come up'),
    ],
)
def test_what_has_changed_is_said(export, change):
    inspect(MONDAY, f"{FLAGS} --save-answers a.yaml")
    assert change in " ".join(read(export)[1])
    inspect(export, "--answers a.yaml --strict", code=2)


def test_an_export_that_has_lost_a_settled_column_is_refused():
    inspect(MONDAY, f"{FLAGS} --save-answers a.yaml")
    said = inspect("Nimike,Suunta,Määrä|K1,S,4|K1,U,1", "--answers a.yaml", code=2)
    assert '"Kpl", which this export had when a.yaml was saved' in said
    assert '--column quantity="Määrä"' in said
    inspect("Nimike,Suunta,Määrä|K1,S,4|K1,U,1", "--answers a.yaml --column quantity=Määrä")


@pytest.mark.parametrize(
    ("text", "cause"), [("- 1", "no file of answers"), ("outbond: [U]", "a.yaml.*outbond")]
)
def test_a_faulty_file_of_answers_is_refused(text, cause):
    Path("a.yaml").write_text(text)
    with pytest.raises(ValueError, match=cause):
        read(MONDAY)
    assert re.search(f"Error: .*{cause}", inspect(MONDAY, "--answers a.yaml", code=2))


def test_a_terminal_asks_each_question_with_numbered_choices(monkeypatch, capsys):
    from sixway.cli.inspection import inspect

    typed = io.StringIO("9\n1\n")
    typed.isatty = lambda: True
    monkeypatch.setattr("sys.stdin", typed)
    orders = Path(saved("Item,Kpl|A,4|B,2|A,7"))
    inspect.__wrapped__(orders=orders, save_answers=Path("a.yaml"), options=ReadOptions())
    assert '  1. It is "Kpl"\n  2. There is no quantity' in capsys.readouterr().err
    assert read("Item,Kpl|A,5") == ([-5], [])


def test_saving_keeps_the_earlier_answers_and_the_users_own_words():
    inspect(MONDAY, f"{FLAGS} --held Q --where Nimike!=K9 --save-answers a.yaml")
    Path("a.yaml").write_text(Path("a.yaml").read_text() + "free: [0101]  # as Anna says\n")
    Path("stock.csv").write_text("slot,id,Status\n23,K1,R\n")
    assert (
        command.run(
            *["inspect", "--stock", "stock.csv", "--held", "R", "--save-answers", "a.yaml"]
        )[0]
        == 0
    )
    options = ReadOptions(answers="a.yaml")
    assert (options.held, options.free) == (("Q", "R"), ("0101",))
    assert "# as Anna says" in Path("a.yaml").read_text()
    assert options.where == ("orders.Nimike!=K9",)
    assert read(TUESDAY) == ([4, -1, -2], [])


def test_answers_are_not_saved_over_another_file():
    Path("a.yaml").write_text("levels: 4\n")
    assert "would be lost" in inspect(MONDAY, f"{FLAGS} --save-answers a.yaml", code=2)
    assert Path("a.yaml").read_text() == "levels: 4\n"


def test_a_command_in_a_terminal_asks_goes_on_and_saves_the_answers():
    Path("stock.csv").write_text("slot,id,lot,Status\n23,A,1,S1\n24,A,2,S2\n25,A,3,S3\n")
    Path("picks.csv").write_text("id\nA\n")
    line = "retrieve picks.csv --rack paper --stock stock.csv --no-report --out"
    controller, terminal = pty.openpty()
    os.write(controller, b"1\n1 2\ny\n")  # some are holds; namely S1 and S2; keep that
    done = subprocess.run(
        [sys.executable, "-m", "sixway", *line.split(), "asked"],
        stdin=terminal,
        stderr=terminal,
        timeout=60,
    )
    assert done.returncode == 0, os.read(controller, 9999)
    assert command.run(*line.split(), "saved", "--answers", "answers.yaml", "--strict")[0] == 0
    assert pd.read_csv("asked/plan.csv").lot.tolist() == [3]
    assert Path("saved/plan.csv").read_bytes() == Path("asked/plan.csv").read_bytes()
