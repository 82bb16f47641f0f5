"""The article and its appendix follow the results. Tests read figures and names."""

import re

import pytest
from markdown_it import MarkdownIt

from sixway.base.folders import PROJECT
from sixway.research.paper.dependence import grid_cells
from sixway.research.paper.published import RANDOM_PLAN, TABLE_5
from sixway.research.paper.report import render
from sixway.research.study import peers
from sixway.solvers.evolution.parameters import TEXTBOOK
from tests.research.paper.made_up import ablation, grid, harmful_ablations, multiverse, outcome

OUT_OF_REACH = {"shortest_time": 5.0, "random": RANDOM_PLAN * [1, 1, 1, 100]}
BY_COLUMN = {"exploratory": True, "reading": {"aisle_per": "column", "aisle_load": "count"}}
FAR = {"values": {("de-nsga3", "f1"): 1400}}


def report(paper=None, *others, **columns):
    """The appendix."""
    return render(paper or outcome(), others, multiverse(**columns), {"sixway": "1.0"})[1]


def article(paper=None, *others, **columns):
    return render(paper or outcome(), others, multiverse(**columns), {"sixway": "1.0"})[0]


def paragraph(text, word):
    """The one paragraph that has this word."""
    (found,) = (part for part in text.split("\n\n") if word in part)
    return found


def names(text):
    return re.findall(r"`(.+?)`", text)


def numbers(text):
    return set(re.findall(r"\d+(?:\.\d+)?", text))


def of_kind(kind, name, settings=None, **change):
    return outcome(name, settings={"kind": kind, **(settings or {})}, **change)


def row(text, start):
    line = next(line for line in text.splitlines() if line.startswith(f"| {start}"))
    return [cell.strip() for cell in line.split("|")[1:-1]]


def on_ranks(volume):
    """Another encoding, and the hypervolume that it has without its step."""
    de = {"step_on": "travel-ranks"}
    still = ablation("ranks-still", volume, de | {"fixed_f": 0}, base="ranks")
    return of_kind("parameters", "ranks", {"de": de}), still


def only_with(reading, verdict="holds", otherwise="does not hold"):
    return lambda table: table[f"with_{reading}"].map({1: verdict, 0: otherwise})


def everything():
    kinds = [of_kind(kind, f"my-{kind}") for kind in ("goods", "own", "parameters")]
    more = [of_kind("reading", "guess", BY_COLUMN), ablation("still", 0.5, {"fixed_f": 0})]
    return [
        outcome(),
        *kinds,
        *more,
        *on_ranks(0.4),
        *harmful_ablations(),
        ablation("a", 0.4, base="my-parameters"),
    ]


@pytest.mark.parametrize(
    "outcomes",
    [
        everything(),
        [outcome()],
        [outcome(settings={"seeds": 1}), ablation("a", 0.4, seeds=1)],
        [outcome(without=["pygmo-nsga3"]), of_kind("goods", "mine", without=["pymoo-nsga3"])],
        [outcome(random=RANDOM_PLAN * 0)],
        [outcome(schedule=outcome().schedule[:0]), *harmful_ablations()],
    ],
    ids=["all", "no scenario", "one seed", "peers missing", "nothing to gain", "no generations"],
)
def test_every_table_is_whole_every_link_lands_and_no_number_is_missing(outcomes):
    pages = {"reproduction.md": article(*outcomes), "appendix.md": report(*outcomes)}
    anchors = {
        name: {
            re.sub(r"[^\w -]", "", heading).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", text.lower(), re.MULTILINE)
        }
        for name, text in pages.items()
    }
    for name, text in pages.items():
        tables = re.findall(r"(?:^\|.*\n)+", text, re.MULTILINE)
        assert len(tables) == MarkdownIt("js-default").render(text).count("<table>") >= 2
        for table in tables:
            assert len({line.count("|") for line in table.splitlines()}) == 1, table
            assert max(len(cell.split()) for cell in table.split("|")) <= 16, table
        assert not re.search(r"\b(nan|inf|None)\b|\n\n\n", text)
        for page, anchor in re.findall(r"\]\((reproduction\.md|appendix\.md|)#(.*?)\)", text):
            assert anchor in anchors[page or name]


def test_the_article_has_a_replications_parts_in_under_3500_words():
    for text in article(*everything()), (PROJECT / "reports/reproduction.md").read_text("utf-8"):
        parts = ["Abstract", "The paper", "Method", "Results", "Discussion", "Conclusion"]
        assert re.findall("^## (.*)", text, re.MULTILINE) == [*parts, "References"]
        assert len(text.split()) < 3500


def test_a_verdict_that_another_reading_changes_says_so_wherever_it_stands():
    paper, claims = outcome(**OUT_OF_REACH), {"claim_7": only_with("a"), "claim_8": "does not hold"}
    text, appendix = article(paper, **claims), report(paper, **claims)
    assert [row(text, f"{number} ")[2] for number in (1, 7, 8)] == [
        "**holds**",
        "**does not hold in our reading**",
        "**does not hold**",
    ]
    assert "printed model: does not hold in our reading.**" in appendix
    assert "holds in 50% (40 to 60%) of the combinations" in paragraph(appendix, "below the floor")
    assert "1 of those that fail can hold" in paragraph(text, "The main one")
    assert names(paragraph(text, "That limit falls away")) == ["a"]


def test_the_article_says_where_the_compromise_is_ahead_and_what_the_nearest_have_in_common():
    text = article(
        margin=lambda table: table.with_a - 0.9,
        claim_4=only_with("a", otherwise="holds in part"),
        distance=lambda table: table.distance + (table.generations != 200) + table.with_a,
    )
    assert "in **50% of them**, and significantly so in 50%" in paragraph(text, "The main one")
    assert row(text, "The compromise is ahead")[1:] == ["50% (40 to 60%)", "`a`"]
    nearest = paragraph(text, "This part is exploratory")
    assert "5 are with 200 generations" in nearest
    assert "ahead in 0 of them" in nearest
    assert "do not reveal" not in nearest


def test_a_reading_that_leaves_one_aisle_gets_a_column_without_it():
    text = article(
        margin=lambda table: table.with_a - table.with_b * 0.5 + 0.1,
        random_f4=lambda table: 1 - table.with_b * (1 - table.with_a),
    )
    assert row(text, "Claim |")[-1] == "Share without `b`"
    assert row(text, "The compromise is ahead")[1::2] == ["75% (65 to 83%)", "100%"]
    assert "in 0% of the combinations where f4 varies, and in 100% of the others" in text


def test_a_claims_row_has_its_verdict_under_other_parameters_where_that_differs():
    others = [ablation(name, 0.5, base="textbook") for name in ("a", "b", "ab", "cd", "all")]
    text = article(outcome(), of_kind("parameters", "textbook", **FAR), *others)
    assert [row(text, f"{number} ")[2:] for number in (1, 3)] == [
        ["**holds**", "the same"],
        ["**holds with our settings**", "holds in part"],
    ]
    assert row(text, "9 ")[3] == "does not hold"


def test_an_exploratory_reading_enters_no_verdict():
    text = report(outcome(**OUT_OF_REACH), of_kind("reading", "guess", BY_COLUMN))
    assert "guess" not in paragraph(text, "within a factor of 2 of")
    # 13 columns of 12 goods and 4 of 11.
    assert "0.42" in numbers(paragraph(text, "17 columns"))


def test_untuned_parameters_are_pointed_out_at_the_top():
    tuned, untuned = (
        report(outcome(settings=settings)).split("\n## ")[0] for settings in ({}, {"de": TEXTBOOK})
    )
    assert ("**" in tuned, "**" in untuned) == (False, True)


def test_table_5_marks_just_the_ratios_that_disagree():
    text = article(outcome(values={("de-nsga3", "f1"): 1431.195}))
    assert row(text, "DE-NSGA-III")[2::2] == ["**1.00**", "0.61", "9.25", "0.36"]


def test_the_arguments_on_f1_and_f4_give_what_the_multiverse_allows():
    def both(table):
        return (table.with_a & table.with_b).map({1: "holds", 0: "does not hold"})

    text = report(outcome(**OUT_OF_REACH), claim_7=both, random_f4=lambda t: 27.6 * t.with_a)
    # The floor is 5 / 10, and the trip that would allow 0.321 is 5 / 0.321.
    assert {"0.500", "15.6"} <= numbers(paragraph(text, "T_min"))
    assert "with `a` and `b` together" in paragraph(text, "T_min")
    assert {"100.0", "10.0"} <= numbers(paragraph(text, "scale of f4"))
    assert names(paragraph(report(), "T_min")) == []


@pytest.mark.parametrize(("score", "words"), [(2.9, "better"), (3.0, "no worse"), (3.1, "worse")])
def test_the_abstract_says_what_switching_the_differential_step_off_does(score, words):
    settings = {"kind": "ablation", "de": {"fixed_f": 0}}
    still = outcome("still", settings=settings, quality={"de-nsga3": (0.5, score)})
    text = article(outcome(), still)
    assert f"the algorithm scores {words}" in paragraph(text, "The main one")


@pytest.mark.parametrize(("volume", "helps"), [(0.4, True), (0.5, False), (0.6, False)])
def test_another_encoding_is_said_to_help_only_if_it_does_worse_without_its_step(volume, helps):
    text = article(outcome(), *on_ranks(volume))
    assert ("step does help if it works on slots ranked" in text) == helps
    assert len(row(text, "1 ")) == 3  # it is no further set of parameters


def test_claim_3_is_judged_at_each_point_of_the_grid():
    near = TABLE_5.loc["de-nsga3"]  # a gain of 50% on f1 is 945.13
    points = {0.01: near.mask(near.index == "f1", 945), 0.1: near.mask(near.index == "f1", 946)}
    assert grid_cells(outcome(sensitivity=grid(points))).is_close.tolist() == [True, False]


@pytest.mark.parametrize(("quality", "side"), [((0.6, 2.8), "better"), ((0.2, 3.3), "worse")])
def test_a_peer_changes_sides_with_its_results(quality, side):
    lines = report(outcome(quality={"pygmo-nsga3": quality})).splitlines()
    findings = [line for line in lines if line.startswith("- Sig") and "pygmo" in line]
    assert [side in line for line in findings] == [True, True]


def test_the_ranking_on_other_goods_names_those_that_change_it():
    swapped = of_kind("goods", "swapped", quality={"rule-of-thumb": (0.55, 3.0)})
    text = report(outcome(), of_kind("goods", "alike"), swapped)
    assert names(paragraph(text, "rank in brackets")) == ["swapped"]


def test_a_peer_that_is_not_installed_is_left_out_with_the_reason(monkeypatch):
    monkeypatch.setattr(peers, "find_spec", lambda name: None)
    assert peers.obstacle("pygmo-nsga3") not in report()
    assert peers.obstacle("pygmo-nsga3") in report(outcome(without=["pygmo-nsga3"]))


def test_a_smaller_experiment_gets_a_warning_with_its_size():
    assert "\n> " not in report()
    text = report(outcome(goods=24, settings={"seeds": 4}))
    assert {"24", "200", "4", "30"} <= numbers(paragraph(text, "\n> "))


def test_a_users_description_stays_text():
    description = "A | B <b>bold</b> *x* [link](y) `z` {{ 1 }} &amp;\nnext"
    page = MarkdownIt("js-default", {"html": True}).render(
        report(outcome(), outcome("mine", settings={"description": description}))
    )
    shown = "A | B &lt;b&gt;bold&lt;/b&gt; *x* [link](y) `z` {{ 1 }} &amp;amp; next"
    assert f"<td>{shown} (<code>mine</code>)</td>" in page
