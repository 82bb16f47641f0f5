"""The comparison's tests, ranks and tables, on made-up runs."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sixway.research.benchmark import report
from sixway.research.benchmark.ranks import MeanRanks
from sixway.research.plots.study.progress import progress
from sixway.research.plots.study.ranks import critical_differences
from tests.research.plots.reading import faults_of_layout


def table(**scores):
    """The higher its score, the lower a run's hypervolume."""
    return pd.DataFrame(
        {"algorithm": name, "seed": seed, "f1": 1.0, "energy": 1.0, "score": score}
        | {"hypervolume": 1 / score, "igd_plus": score, "gap": 1 - 0.9 / score}
        | {"plans": 1, "evaluations": 9, "seconds": 1.0}
        for name, own in scores.items()
        for seed, score in enumerate(own, 1)
    )


def test_a_deterministic_algorithm_gets_the_sign_test_on_either_side():
    runs = table(fixed=[2.0] * 30, other=[*np.linspace(2.1, 3, 20), *np.linspace(1, 1.9, 10)])
    one, two = (
        report.tests(runs, a, "score")[b] for a, b in [("fixed", "other"), ("other", "fixed")]
    )
    assert one.p == two.p == pytest.approx(2 * stats.binom.cdf(10, 30, 0.5))
    assert round(one.p, 3) == 0.099
    assert (one.superiority, two.superiority) == pytest.approx((1 / 3, 2 / 3))


def test_two_deterministic_algorithms_are_simply_compared_but_single_runs_are_not():
    found = report.tests(table(a=[2.0] * 3, b=[1.0] * 3, c=[2.0] * 3), "a", "score")
    assert [own.finding for own in found.values()] == ["better", "no difference shown"]
    assert report.tests(table(a=[2.0], b=[1.0]), "a", "score")["b"].finding == "too few runs"


@pytest.mark.parametrize("is_fixed", [False, True])
def test_without_a_true_difference_about_one_family_in_twenty_has_a_finding(is_fixed):
    rng, names, wrong = np.random.default_rng(1), np.repeat(["mine", "b", "c"], 30), 0
    for _ in range(400):
        scores = np.where((names == "mine") & is_fixed, 5.0, rng.normal(5, 1, 90))
        found = report.tests(pd.DataFrame({"algorithm": names, "score": scores}), "mine", "score")
        wrong += any(own.finding in ("better", "worse") for own in found.values())
    assert 0.02 <= wrong / 400 <= 0.08


def test_without_a_true_difference_friedmans_test_rejects_about_as_often_as_its_level():
    rng = np.random.default_rng(2)

    def p():
        runs = (
            pd.DataFrame({"algorithm": list("abc"), "score": own}) for own in rng.random((8, 3))
        )
        return MeanRanks.of(dict(enumerate(runs)), "score").p

    assert 0.01 <= np.mean([p() < 0.05 for _ in range(150)]) <= 0.09


def test_ranks_by_hand():
    runs = {f"i{k}": table(a=[1.0], b=[2.0], c=[3.0]) for k in range(4)}
    ranking = MeanRanks.of(runs, "hypervolume")
    assert ranking.ranks.to_dict() == {"a": 1, "b": 2, "c": 3}
    assert ranking.p == pytest.approx(6 / 6**4)  # all four instances agree, in one of six orders
    assert ranking.critical_difference == pytest.approx(2.343 * (3 * 4 / (6 * 4)) ** 0.5, abs=1e-3)
    assert ranking.groups == [(1, 2), (2, 3)]
    assert np.isnan(MeanRanks.of({"i0": runs["i0"]}, "score").p)


LOW, HIGH = np.linspace(1, 1.1, 8), np.linspace(2, 2.1, 8)
RUNS = {
    "instance.hall_2": table(my_own=LOW, **{"de-nsga3": HIGH, "certified": LOW + 0.001}),
    "instance.small": table(my_own=HIGH, **{"de-nsga3": HIGH + 1, "certified": LOW}),
}


def test_the_latex_table_has_the_means_the_signs_and_their_totals():
    score = report.render(RUNS, kind="tex").split(r"\begin{table}")[3]
    assert r"Instance & my\_own & DE-NSGA-III & Certified solver \\" in score
    row = r"hall\_2 & $\mathbf{1.050} \pm 0.035$ & $2.050 \pm 0.035$ $-$ & $1.051 \pm 0.035$"
    assert row + r" $\approx$ \\" in score
    assert r"$+$/$-$/$\approx$ & & 0/2/0 & 1/0/1 \\" in score
    assert r"Mean rank & 1.50 & 3.00 & 1.50 \\" in score


def test_the_latex_table_claims_no_tie_where_the_runs_are_too_few_to_tell():
    few = {name: runs.groupby("algorithm").head(2) for name, runs in RUNS.items()}
    score = report.render(few, kind="tex").split(r"\begin{table}")[3]
    assert score.count(" $?$") == 4
    assert r"$+$/$-$/$\approx$ & & 0/0/0 & 0/0/0 \\" in score


def test_the_report_gives_the_shares_and_says_what_is_not_known():
    text = report.render(RUNS)
    assert "| my\\_own | 0% | 0% | 0% | 0% | 12% | 100% |" in text
    unknown = {name: own.assign(gap=np.nan, evaluations=np.nan) for name, own in RUNS.items()}
    text = report.render(unknown, {"my_own": [[{"swap": 0.1}, 0.5], [{"swap": 0.2}, 0.7]]})
    assert "no bound is proven" in text
    assert "| – | 1 | unknown | unknown |" in text
    assert "| swap = 0.2 | **0.700** |" in text


def test_the_pictures_show_the_ranks_and_the_shares():
    ranks = critical_differences(RUNS)
    marks = [line.get_xdata()[0] for line in ranks.axes[2].lines if len(line.get_xdata()) == 1]
    assert marks == [1.5, 1.5, 3]
    volumes = pd.DataFrame(
        {"algorithm": "my_own", "evaluations": [5, 9], "hypervolume": [0.1, 0.4]}
    )
    figure = progress(RUNS, dict.fromkeys(RUNS, volumes))
    assert figure.axes[0].lines[-1].get_ydata().tolist() == [0.1, 0.4]
    gaps, shares = figure.axes[1].lines[-1].get_data()
    assert (gaps[1], shares[1]) == pytest.approx((0.1, 1 / 8))
    assert faults_of_layout(ranks) == faults_of_layout(figure) == []
