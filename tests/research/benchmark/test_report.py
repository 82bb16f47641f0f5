"""The comparison's tests, ranks and tables, on made-up runs."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sixway.research.benchmark import report
from sixway.research.benchmark.ranks import MeanRanks
from sixway.research.plots.study.experiments import over_sizes, over_sweeps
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


def test_each_measure_has_one_table_which_tests_against_the_proposed_method():
    tables = report.render(RUNS, kind="tex", proposed="certified").split(r"\begin{table}")[1:]
    assert len(tables) == 4
    assert r"Instance & Certified solver & my\_own & DE-NSGA-III \\" in tables[0]


def test_table_5_has_each_objectives_mean_and_deviation_in_its_own_unit():
    runs = {"instance.a": table(a=[1, 2], b=[3, 4]).assign(energy=[1200.0, 1400, 900, 900])}
    latex = report.render(runs, kind="tex").split(r"\begin{table}")[-1]
    assert r"a & a & $\mathbf{1.0000} \pm 0.0000$ & $1300.0 \pm 141.4$ \\" in latex
    assert r"& $\mathbf{900.0} \pm 0.0$ \\" in latex
    assert "| a | 1.0000 ± 0.0000 | 1,300.0 ± 141.4 |" in report.render(runs)


def test_a_table_says_where_the_ranks_and_the_means_point_different_ways():
    runs = {"i": table(a=np.linspace(2, 2.1, 12), b=[*np.linspace(1.8, 1.9, 11), 9])}
    score = report.render(runs, kind="tex").split(r"\begin{table}")[3]
    assert (r"$+^\dagger$" in score, "A dagger marks" in score) == (True, True)
    assert "| Score | b | better by ranks, but not by the means |" in report.render(runs)
    assert "dagger" not in report.render(RUNS, kind="tex")


def test_the_pictures_over_sizes_and_sweeps_show_the_means():
    gaps, seconds = over_sizes(RUNS, {"instance.hall_2": 80, "instance.small": 50}).axes
    expected = [[50, np.mean(1 - 0.9 / HIGH)], [80, np.mean(1 - 0.9 / LOW)]]
    assert gaps.lines[0].get_xydata() == pytest.approx(np.array(expected))
    assert seconds.lines[0].get_ydata().tolist() == [1, 1]
    sweeps = pd.DataFrame({"algorithm": ["my_own", "de-nsga3"], "value": ["b", "a"]})
    scores = over_sweeps(RUNS, sweeps.assign(entry="e", setting="s")).axes[1]
    assert scores.lines[0].get_ydata() == pytest.approx([1.05, 2.05])
