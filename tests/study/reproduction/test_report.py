import re

import pytest
from markdown_it import MarkdownIt

from sixway.study import peers
from sixway.study.published import RANDOM_PLAN
from sixway.study.reproduction.report import render
from tests.study.reproduction.made_up import ablation, harmful_ablations, outcome

OUT_OF_REACH = {"shortest_time": 5.0, "random": RANDOM_PLAN * [1, 1, 1, 100]}


def report(paper=None, *others):
    return render(paper or outcome(), others, {"sixway": "1.0"})


def prose(*outcomes):
    return " ".join(report(*outcomes).split())


def of_kind(kind, name, **change):
    return outcome(name, settings={"kind": kind}, **change)


def row(text, start):
    line = next(line for line in text.splitlines() if line.startswith(f"| {start}"))
    return [cell.strip() for cell in line.split("|")[1:-1]]


def everything():
    kinds = [of_kind(kind, f"my-{kind}") for kind in ("reading", "goods", "own")]
    return [outcome(), *kinds, *harmful_ablations()]


@pytest.mark.parametrize(
    "outcomes",
    [
        everything(),
        [outcome()],
        [outcome(settings={"seeds": 1}), ablation("a", 0.4, seeds=1)],
        [outcome(without=["pygmo-nsga3"]), of_kind("goods", "mine", without=["pymoo-nsga3"])],
        [outcome(random=RANDOM_PLAN * 0), of_kind("reading", "mine")],
    ],
    ids=["everything", "no scenario", "one seed", "peers missing", "nothing to optimise"],
)
def test_every_table_is_whole_and_no_number_is_missing(outcomes):
    text = report(*outcomes)
    tables = re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE)
    assert len(tables) == MarkdownIt("js-default").render(text).count("<table>") >= 3
    for table in tables:
        assert len({line.count("|") for line in table.splitlines()}) == 1, table
    assert not re.search(r"\b(nan|inf|None)\b|\n\n\n", text)


def test_the_opening_table_follows_the_results_and_names_readings_that_differ():
    text = report(outcome(**OUT_OF_REACH), of_kind("reading", "mine"))
    assert row(text, "7 ")[2::2] == ["**does not hold**", "holds: `mine`"]
    assert row(text, "1 ")[2::2] == ["**holds**", "the same"]
    assert row(text, "9 ")[2::2] == ["**undecided**", "not run"]


def test_table_5_marks_just_the_ratios_that_disagree():
    text = report(outcome(values={("de-nsga3", "f1"): 1431.195}))
    assert row(text, "| ours")[6:] == ["**1.00**", "0.61", "1.68", "0.36"]


def test_the_arguments_on_f1_and_f4_follow_the_results():
    hopeless, paper = of_kind("reading", "no", **OUT_OF_REACH), outcome(**OUT_OF_REACH)
    assert "out of reach" not in prose()
    unexplained = prose(paper, hopeless)
    assert "T_mean = 0.500" in unexplained
    assert "out of reach, unless the near-random plans averaged at least 15.6 s" in unexplained
    assert "No other reading lowers the floor" in unexplained
    assert "No reading that we tried explains" in unexplained
    explained = prose(paper, hopeless, of_kind("reading", "yes"))
    assert "Under `yes` the floor is 0.300, which allows it" in explained
    assert "The scales match under `yes`." in explained


def test_the_nearest_reading_is_named():
    far = {"values": {("de-nsga3", "f1"): 1400}}
    assert "Our default comes nearest" in prose(outcome(), of_kind("reading", "mine", **far))
    assert "`mine` comes nearest" in prose(outcome(**far), of_kind("reading", "mine"))


def test_a_peer_changes_sides_with_its_results():
    better = "better than DE-NSGA-III in hypervolume: NSGA-III (pygmo), NSGA-III (pymoo), Certified"
    assert better in prose()
    weak = prose(outcome(quality={"pygmo-nsga3": (0.2, 3.3)}))
    assert "worse than DE-NSGA-III in hypervolume: NSGA-III (pygmo), Random search" in weak


def test_the_ranking_on_other_goods_says_whether_it_changes():
    assert "order is the same" in prose(outcome(), of_kind("goods", "mine"))
    swapped = of_kind("goods", "mine", quality={"rule-of-thumb": (0.55, 3.0)})
    assert "differs from that on the default goods for `mine`" in prose(outcome(), swapped)


def test_a_peer_that_is_not_installed_is_said_to_be_left_out(monkeypatch):
    assert "left out" not in prose()
    monkeypatch.setattr(peers, "find_spec", lambda name: None)
    text = prose(outcome(without=["pygmo-nsga3"]))
    assert "NSGA-III (pygmo) was left out: pygmo is not installed." in text


def test_a_smaller_experiment_warns_against_citing_it():
    assert "Do not cite" not in prose()
    text = prose(outcome(goods=24, settings={"seeds": 4}))
    assert "It has 24 goods, not 200; only 4 of its 30 runs. > Do not cite" in text


def test_a_users_description_stays_text():
    description = "A | B <b>bold</b> *x* [link](y) `z` {{ 1 }} &amp;\nnext"
    page = MarkdownIt("js-default", {"html": True}).render(
        report(outcome(), outcome("mine", settings={"description": description}))
    )
    shown = "A | B &lt;b&gt;bold&lt;/b&gt; *x* [link](y) `z` {{ 1 }} &amp;amp; next"
    assert f"<td>{shown} (<code>mine</code>)</td>" in page
