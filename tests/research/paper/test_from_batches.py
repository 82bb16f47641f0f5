"""From real, tiny batches to the tables, the report and the pictures."""

import contextlib
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from sixway.research.analysis import traces
from sixway.research.paper.outcome import write_measures
from sixway.research.paper.report import write_report
from sixway.research.paper.sensitivity import write_schedule, write_sensitivity
from sixway.research.paper.survey import write_survey
from sixway.research.paper.timings import write_congestion, write_timings
from sixway.research.pipeline.plan import Plan
from sixway.research.pipeline.study import Study
from sixway.research.plots.study.convergence import convergence
from sixway.research.plots.study.fronts import compromises, fronts_by_pair
from sixway.research.plots.study.hypervolume import hypervolumes
from sixway.research.plots.study.sensitivity import sensitivity
from sixway.research.plots.study.spread import spread_of_runs
from sixway.research.plots.study.width import width_against_quality
from sixway.research.study import peers
from sixway.research.study.batches import read_batches
from sixway.research.study.scenario import open_scenario
from sixway.research.study.settings import CERTIFIED, PAPERS_ALGORITHMS
from tests.research.jobs import make_multiverse, make_runs
from tests.research.plots.reading import faults_of_layout

STUDY = Study.of(
    {
        "seeds": 3,
        "goods": {"count": 8},
        "rack": {"columns": 7, "rows": 4, "levels": 3, "aisle_columns": [1, 5]},
        "budget": {"population": 8, "generations": 4},
        "sensitivity": {"f_max": [0.01, 0.9], "cr": [0.5]},
        "multiverse": {"generations": [1], "population": [4], "combinations": 2, "seeds": 1},
        "scenarios": {
            "one-lift": {"rack": {"lift_columns": [1]}},
            "fixed-f": {"kind": "ablation", "de": {"fixed_f": 0.5}},
            "more": {"kind": "goods", "seeds": 1, "goods": {"seed": 1}},
        },
    }
)
PLAN = Plan(STUDY)
TIMED = [*PAPERS_ALGORITHMS, CERTIFIED]


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    root = tmp_path_factory.mktemp("study")
    with contextlib.chdir(root):
        paper = Path("results/paper")
        for name in STUDY.scenarios:
            write_measures(Path("results", name), make_runs(PLAN, name, PLAN.measured(name)))
        ranked = [Path(path) for path in PLAN.ranked("paper")]
        write_timings(paper, make_runs(PLAN, "paper", PLAN.batches("paper", TIMED)))
        write_congestion(paper)
        write_schedule(paper)
        write_sensitivity(paper, STUDY.sensitivity)
        write_survey(paper, Path(PLAN.reference("paper")))
        traces.write_traces(paper, ranked)
        folders = [Path("results", name) for name in STUDY.scenarios]
        write_report(folders, make_multiverse(PLAN), Path("report.md"))
    return root / "results"


def table(results, name):
    return pd.read_csv(results / name)


def own_batches(name):
    paths = [Path(path) for path in PLAN.measured(name)]
    return {(path.parts[3], path.stem) for path in paths if path.parts[1] == name}


def test_a_scenario_adds_only_the_runs_that_the_report_needs():
    assert own_batches("fixed-f") == {("de-nsga3", "1-3"), ("de-nsga3", "1000001-1000003")}
    assert ("certified", "1-1") in own_batches("one-lift")
    assert ("random-search", "1-3") not in own_batches("one-lift")
    assert ("random-search", "1-1") in own_batches("more")


def test_no_batch_is_asked_of_a_missing_library(monkeypatch):
    monkeypatch.setattr(peers, "find_spec", lambda name: None)
    assert not [path for path in PLAN.measured("paper") if "/py" in path]


def test_every_gap_is_to_the_highest_proven_bound(results):
    runs = table(results, "paper/measures.csv")
    reference = read_batches([results.parent / PLAN.reference("paper")])
    bound = max(runs.lower_bound.max(), *(run.lower_bound for run in reference))
    assert runs.gap.tolist() == pytest.approx((1 - bound / runs.score).tolist())
    assert runs.gap.min() >= 0


def test_the_floor_lies_under_the_exact_minimum_and_that_under_every_run(results):
    summary = table(results, "scenarios.csv").set_index("scenario")
    assert (summary.f1_floor <= summary.best_f1_ratio).all()
    for name, row in summary.iterrows():
        assert table(results, f"{name}/measures.csv").f1.min() >= row.minimum_f1 - 1e-9


def test_the_report_shows_the_verdicts_and_tests_of_its_tables(results):
    article, text = (
        (results.parent / f"{own}.md").read_text("utf-8") for own in ("report", "appendix")
    )
    verdicts = table(results, "verdicts.csv")
    assert verdicts.scenario.value_counts().to_dict() == {"paper": 13}
    for row in verdicts[verdicts.scenario == "paper"].itertuples():
        assert f"| {row.number} | {row.claim} | **{row.verdict}" in article
        assert f"- *Criterion.* {row.criterion}\n- *Evidence.* {row.evidence}\n" in text
    ablations = table(results, "tests.csv").query("family == 'fresh-ablations'")
    assert ablations.subject.tolist() == ["fixed-f"] * 2
    for test in ablations.itertuples():
        assert f"| {test.superiority:.2f} | {test.p_holm:.3f} | {test.finding} |" in text


def test_the_curves_are_the_mean_and_deviation_of_the_histories(results):
    runs = read_batches(results.glob("paper/batches/de-nsga3/*/1-3.npz"))
    scores = np.array([run.history[:, 4] for run in runs])
    curves = table(results, "paper/convergence.csv")
    curve = curves.query("algorithm == 'de-nsga3' and measure == 'score'")
    first = table(results, "paper/measures.csv").query("algorithm == 'de-nsga3'").first_score
    assert first.tolist() == pytest.approx(scores[:, 0])
    assert curve.evaluations.tolist() == [8, 16, 24, 32, 40]
    assert curve["mean"].tolist() == pytest.approx(scores.mean(axis=0))
    assert curve["std"].tolist() == pytest.approx(scores.std(axis=0, ddof=1))


def test_a_long_history_is_thinned_but_keeps_its_ends(results):
    run = next(read_batches(results.glob("paper/batches/de-nsga3/*/1-3.npz")))
    curve = traces.convergence([replace(run, history=np.ones((5000, 5)))], 10)
    evaluations = curve.evaluations.unique()
    assert (len(evaluations), evaluations[0], evaluations[-1]) == (501, 10, 50_000)


def test_the_convergence_picture_draws_the_curves_and_the_bound(results):
    curves, runs = table(results, "paper/convergence.csv"), table(results, "paper/measures.csv")
    lines = convergence(curves, runs).axes[0].lines
    de = curves.query("algorithm == 'de-nsga3' and measure == 'score'")
    assert lines[0].get_ydata().tolist() == de["mean"].tolist()
    assert lines[-1].get_ydata()[0] == runs.lower_bound.max()


def test_the_hypervolume_picture_has_a_panel_a_scenario_and_a_dot_a_run(results):
    runs = {name: table(results, f"{name}/measures.csv") for name in ("paper", "more", "one-lift")}
    figure = hypervolumes(runs)
    assert [axes.get_title("left") for axes in figure.axes] == [
        "The default goods",
        "more",
        "one-lift",
    ]
    best = runs["paper"].query("algorithm == 'certified'").hypervolume
    assert figure.axes[0].get_yticklabels()[0].get_text() == "Certified solver"
    assert figure.axes[0].collections[0].get_offsets()[:, 0].tolist() == best.tolist()


def test_the_grids_point_at_the_default_is_the_studys_own_runs(results):
    grid = table(results, "paper/sensitivity.csv")
    assert len(grid) == STUDY.sensitivity.runs == 2 * 2 * 3
    own = table(results, "paper/measures.csv").query("algorithm == 'de-nsga3'")
    columns = ["seed", "f1", "score", "hypervolume"]
    at_default = grid[(grid.f_max == 0.01) & grid.cr.isna()]
    assert at_default[columns].to_numpy() == pytest.approx(own[columns].to_numpy())
    assert grid.groupby(["f_max", "cr"], dropna=False).hypervolume.mean().nunique() > 2


def test_the_schedule_follows_equation_26_and_lies_within_equation_22(results):
    schedule = table(results, "paper/schedule.csv")
    assert schedule.cr.tolist() == pytest.approx([0.3, 0.5, 0.7, 0.9])
    by_time = 0.01 * np.exp(-0.01 / 0.0044 * np.array([1, 2, 3, 4]) / 4)
    assert np.all((by_time / 2 < schedule.f) & (schedule.f < (by_time + 0.01) / 2))


def test_the_sensitivity_picture_draws_the_grids_means_and_the_peers_levels(results):
    grid, runs = table(results, "paper/sensitivity.csv"), table(results, "paper/measures.csv")
    lines = {line.get_label(): line.get_ydata() for line in sensitivity(grid, runs).axes[1].lines}
    for label, rows in {"CR by eq. 26": grid[grid.cr.isna()], "CR = 0.5": grid.dropna()}.items():
        assert list(lines[label]) == pytest.approx(rows.groupby("f_max").score.mean().tolist())
    random = runs.query("algorithm == 'random-search'").score.mean()
    assert lines["Random search"][0] == pytest.approx(random)


def test_the_spread_picture_has_a_dot_for_each_run_and_objective(results):
    runs = table(results, "paper/measures.csv").query("algorithm in ('de-nsga3', 'ga-f2')")
    figure = spread_of_runs(runs)
    for axes, f in zip(figure.axes, ("f1", "f2", "f3", "f4"), strict=True):
        dots = np.concatenate([strip.get_offsets() for strip in axes.collections[::2]])
        assert dots[:, 0].tolist() == runs[f].tolist()
        assert dots[:, 1].round().tolist() == [0, 0, 0, 1, 1, 1]
    assert faults_of_layout(figure) == []


def test_the_fronts_picture_shows_every_plan_in_each_pair(results):
    fronts = table(results, "paper/fronts.csv")
    figure = fronts_by_pair(fronts)
    assert len({(axes.get_xlabel(), axes.get_ylabel()) for axes in figure.axes}) == 6
    dots = {tuple(dot) for dots in figure.axes[-1].collections for dot in dots.get_offsets()}
    assert dots == set(zip(fronts.f3, fronts.f4, strict=True))


def test_the_compromises_are_those_of_median_score(results):
    scenario, problem = open_scenario(results / "paper")
    figure = compromises(problem, scenario.weights, table(results, "paper/compromises.csv"))
    median = table(results, "paper/measures.csv").groupby("algorithm").score.median()
    assert [axes.get_title("left") for axes in figure.axes[:2]] == [
        f"(a) DE-NSGA-III: score {median['de-nsga3']:.3f}",
        f"(b) Certified solver: score {median['certified']:.3f}",
    ]


def test_no_text_is_clipped_or_covered_at_the_papers_magnitudes(results):
    curves, runs = table(results, "paper/convergence.csv"), table(results, "paper/measures.csv")
    curves.loc[curves.measure == "f2", ["mean", "std"]] *= 50
    fronts = table(results, "paper/fronts.csv").eval("f2 = f2 * 50")
    for figure in convergence(curves, runs), fronts_by_pair(fronts), hypervolumes({"paper": runs}):
        assert faults_of_layout(figure) == []


def test_the_ablations_are_judged_on_seeds_that_no_other_table_holds(results):
    for name in ("paper", "fixed-f"):
        first, fresh = (table(results, f"{name}/{f}.csv") for f in ("measures", "fresh-seeds"))
        assert len(fresh) == 3
        assert not set(first.seed) & set(fresh.seed)


def test_the_survey_repeats_on_other_seeds_and_its_picture_has_a_dot_a_setting(results):
    survey = table(results, "paper/survey.csv")
    first, again = survey[~survey["repeat"]], survey[survey["repeat"]]
    assert len(again)
    assert not set(first.seed) & set(again.seed)
    figure = width_against_quality(survey, table(results, "paper/measures.csv"))
    dots = sum(len(dots.get_offsets()) for dots in figure.axes[0].collections[:4])
    assert dots == len(first) / 3 == 4 * 2 * 3 * 4
    assert faults_of_layout(figure) == []
