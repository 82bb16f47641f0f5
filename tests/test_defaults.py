"""With default settings, a command does the right thing, or stops and asks.

Each case starts from the files under `usual`, and replaces or adds those that it names.

leaves     These lots leave, in this order.
levels     Every move stays on these levels.
avoids     None of these slots is used.
units      moves.csv is read as so many units in and out.
stock_has  This text is still in the new stock.csv.
asks       It stops with this text, and writes no plan. Beside another key, either is right.
keeps      This file has its bytes afterwards.
"""

import re
import shlex
from pathlib import Path

import pandas as pd
import pytest
from ruamel.yaml import YAML

from tests import command

DOCUMENTS = [
    YAML(typ="safe").load(p) for p in sorted(Path(__file__).parent.glob("data/defaults/*"))
]
USUAL = next(own["usual"] for own in DOCUMENTS if "usual" in own)
CASES = {name: case for own in DOCUMENTS for name, case in own["cases"].items()}
OUTCOMES = {"leaves", "levels", "avoids", "units", "stock_has"}


@pytest.fixture(params=CASES)
def case(request, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    case = CASES[request.param]
    for name, text in (USUAL | case).items():
        if "." in name:
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text(text, "utf-8")
    return case


def arguments(case):
    name, *rest = shlex.split(case["run"])
    if name not in USUAL:
        return [name, *rest]
    is_whole = rest and not rest[0].startswith("--")
    return [*([name] if is_whole else USUAL[name].split()), *rest, "--out", "out", "--no-report"]


def test_the_outcome_is_right(case):
    kept = Path(case["keeps"]).read_bytes() if "keeps" in case else None
    code, output, errors = command.run(*arguments(case))
    if kept is not None:
        assert Path(case["keeps"]).read_bytes() == kept
    elif code or not OUTCOMES & set(case):
        assert (code, "asks" in case) == (2, True), errors
        assert case["asks"] in errors[errors.index("Error:") :]
        assert not Path("out/plan.csv").exists()
    else:
        plan = pd.read_csv("out/plan.csv", dtype=str, keep_default_na=False)
        if "leaves" in case:
            assert plan.lot[plan.direction == "out"].tolist() == case["leaves"]
        assert set(plan.z.astype(int)) <= set(case.get("levels", [1, 2]))
        assert not set(plan.code) & set(case.get("avoids", ()))
        assert case.get("stock_has", "") in Path("out/stock.csv").read_text("utf-8")
        if "units" in case:
            came, left = re.search(
                r"(?:(\d+) units? in and )?(\d+) (?:units? )?out", output
            ).groups("0")
            assert [int(came), int(left)] == case["units"]


def questions_in(errors):
    return errors[errors.index("Error:") :].splitlines() if "Error:" in errors else []


def test_inspect_stops_with_the_questions_of_the_command(case):
    name, *given = arguments(case)
    if name not in USUAL or "keeps" in case:
        pytest.skip("the case is about a file that would be lost")
    code, _, errors = command.run(name, *given)
    shown_code, _, shown = command.run("inspect", "--for", name, *given[:-3])
    assert (shown_code, questions_in(shown)) == (code, questions_in(errors))


def test_every_answer_on_offer_settles_its_question(case):
    for question in questions_in(command.run(*arguments(case))[2]):
        seen, _, offer = question.removeprefix("Error: ").removeprefix("- ").partition(". Say ")
        for answer in re.findall(r"(?:^|, (?:or )?)(--.*?) if ", offer):
            code, _, errors = command.run(*arguments(case), *shlex.split(answer))
            assert code in (0, 2)
            assert seen not in "".join(questions_in(errors)), answer
            assert not re.search("invalid option|gives two values|there is no .*column", errors), (
                errors
            )
