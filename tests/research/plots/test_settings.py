"""Every figure at both widths and in both languages, and each format."""

import re
from functools import cache

import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text
from PIL import Image

from sixway.base.errors import InputError
from sixway.model.goods import random_goods
from sixway.model.rack import Rack
from sixway.research.operation.weeks import read_replays
from sixway.research.paper.figure_settings import FigureSettings
from sixway.research.paper.published_runs import FOLDER
from sixway.research.plots import (
    chromosome,
    floor,
    flowchart,
    fonts,
    median_plans,
    population,
    speed,
)
from sixway.research.plots.operation import replays
from sixway.research.plots.study import (
    convergence,
    experiments,
    fronts,
    hypervolume,
    multiverse,
    progress,
    ranks,
    sensitivity,
    spread,
    width,
)
from sixway.research.plots.style import figure_files, new_figure, save_figure, styled, use_settings
from sixway.research.study.reference import EXTENTS
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.problem import ProblemData
from tests.research.plots.reading import faults_of_layout

pytestmark = pytest.mark.filterwarnings("error::UserWarning", "error::RuntimeWarning")
chinese = pytest.mark.skipif(not fonts._chinese(), reason="there is no Chinese font")
NAMES = {"DE", "NSGA", "III", "pygmo", "pymoo", "Pareto", "IGD", "CR", "kg", "min", "max"}
POLICIES = {"random", "nearest", "abc", "forecast", "certified"}
F = ["f1", "f2", "f3", "f4"]


@pytest.fixture(autouse=True)
def _usual_settings_afterwards():
    yield
    use_settings("{}")


@cache
def problem():
    return ProblemData(random_goods(200))


def plans(*algorithms):
    slots = np.random.default_rng(0).choice(problem().tables.slots, 200, replace=False)
    runs = ({"algorithm": name, "plan": plan} for name in algorithms for plan in ["chosen", *F])
    return pd.concat(pd.DataFrame(run | {"seed": 30, "slot": slots}) for run in runs)


@cache
def runs():
    """Our published runs, with the columns that are not published made up."""
    table = pd.read_csv(FOLDER / "searches.csv").query("scenario == 'paper' and seed <= 3")
    return table.assign(lower_bound=2.4, gap=1 - 2.4 / table.score, **dict.fromkeys(EXTENTS, 0.3))


def ranked():
    return runs()[~runs().algorithm.str.startswith("ga-")]


def curves():
    steps = [(1000, 1.5), (60_000, 1)]
    means = ranked().groupby("algorithm")[["score", *F, "hypervolume"]].mean().drop("certified")
    wide = pd.concat((means * more).assign(evaluations=n) for n, more in steps).reset_index()
    return wide, wide.melt(["algorithm", "evaluations"], None, "measure", "mean").assign(std=0.0)


def published(name):
    return pd.read_csv(FOLDER / f"{name}.csv")


def numbered(name):
    """A reading keeps the user's name in any language, so this one has digits for its letters."""
    return "".join(str(ord(letter) % 10) for letter in name[0])


FIGURES = {
    "fig1": lambda: floor.rack_from_above(problem()),
    "fig2": lambda: speed.speed_profiles(Rack()),
    "fig3": lambda: floor.cell_numbers(Rack()),
    "fig4": lambda: chromosome.decoded_chromosome(problem()),
    "fig5": lambda: population.population_steps(problem(), 120, DeParameters(), 1),
    "fig6": lambda: flowchart.flow_chart(Budget(), DeParameters()),
    "fig7": lambda: median_plans.ga_plans(problem(), plans(*(f"ga-{f}" for f in F))),
    "fig8": lambda: median_plans.compromise_plan(problem(), plans("de-nsga3")),
    "fig9": lambda: median_plans.extreme_plans(problem(), plans("de-nsga3")),
    "choice": lambda: median_plans.certified_extremes(
        problem(), plans("de-nsga3"), plans("certified")
    ),
    "spread": lambda: spread.spread_of_runs(runs()[runs().algorithm.str.match("ga-|de-")]),
    "convergence": lambda: convergence.convergence(curves()[1], ranked()),
    "fronts": lambda: fronts.fronts_by_pair(ranked()[["algorithm", "seed", *F]]),
    "compromises": lambda: fronts.compromises(
        problem(), (1, 1, 1, 1), plans("de-nsga3", "certified").query("plan == 'chosen'")
    ),
    "hypervolume": lambda: hypervolume.hypervolumes({"paper": ranked(), "2": ranked()}),
    "progress": lambda: progress.progress({"paper": ranked()}, {"paper": curves()[0]}),
    "ranks": lambda: ranks.critical_differences(dict.fromkeys("123", ranked())),
    "sensitivity": lambda: sensitivity.sensitivity(published("sensitivity"), ranked()),
    "width": lambda: width.width_against_quality(published("survey"), ranked()),
    "specifications": lambda: multiverse.specification_curve(
        published("multiverse").rename(columns=lambda name: re.sub("(?<=with_).*", numbered, name))
    ),
    "budgets": lambda: multiverse.margin_over_budget(published("multiverse")),
    "sizes": lambda: experiments.over_sizes(
        dict.fromkeys("12", ranked().assign(seconds=lambda t: t.score)), {"1": 50, "2": 1000}
    ),
    "sweeps": lambda: experiments.over_sweeps(
        {"paper": ranked()},
        pd.DataFrame({"algorithm": ["de-nsga3", "certified"], "value": ["0.1", "0.9"]}).assign(
            entry="DE", setting="CR"
        ),
    ),
    "policies": lambda: replays.policies(read_replays(FOLDER / "operation")),
    "fleets": lambda: replays.fleets(read_replays(FOLDER / "operation")),
}


def test_the_list_has_the_figure_of_every_notebook():
    assert {path.stem for path in (FOLDER.parents[1] / "workflow/notebooks").glob("*.ipynb")} == {
        *FIGURES
    }


@pytest.mark.parametrize("name", FIGURES)
@pytest.mark.parametrize(
    ("inches", "language"), [(3.5, "en"), (7, "en"), pytest.param(3.5, "zh", marks=chinese)]
)
def test_no_text_leaves_its_figure_or_is_covered_or_too_small(name, inches, language, caplog):
    use_settings(FigureSettings(width=inches, language=language))
    figure = FIGURES[name]()
    assert faults_of_layout(figure) == []
    assert (figure.get_figwidth(), figure.get_figheight() < 9.3) == (inches, True)
    assert "glyph" not in caplog.text
    if language == "zh":
        texts = " ".join(text.get_text() for text in figure.findobj(Text))
        assert set(re.findall("[A-Za-z]{2,}", re.sub(r"\$.*?\$", "", texts))) <= NAMES | POLICIES


def test_each_format_has_the_size_asked_for_and_the_same_bytes_each_time(tmp_path):
    use_settings('{"width": 3.5, "dpi": 100, "formats": ["svg", "tiff", "eps", "pdf"]}')

    def saved(folder):
        paths = figure_files(tmp_path / folder / "a.png", tmp_path / folder / "b.pdf")
        save_figure(FIGURES["fig2"](), *paths)
        return {path.name: path.read_bytes() for path in paths}

    files = saved("first")
    assert list(files) == ["a.png", "a.svg", "a.tiff", "a.eps", "b.pdf"]
    assert files == saved("second")
    with Image.open(tmp_path / "first/a.tiff") as picture:
        assert (picture.width, picture.info["dpi"]) == (350, (100, 100))
    assert b">Time (s)</text>" in files["a.svg"]
    assert b"/FontFile2" in files["b.pdf"]
    assert b"/FontType 42" in files["a.eps"]


def test_a_font_and_its_size_reach_the_text_and_the_formulas(tmp_path):
    use_settings('{"font": "dejavu serif", "font_size": 10, "width": 3.5}')
    figure = FIGURES["fig2"]()
    assert faults_of_layout(figure) == []
    assert figure.axes[0].xaxis.label.get_size() == 10
    save_figure(figure, tmp_path / "a.pdf")
    assert set(re.findall(rb"\+DejaVu(S[a-z]+)", (tmp_path / "a.pdf").read_bytes())) == {b"Serif"}


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('{"font": "No Such Font"}', 'there is no font "No Such Font"'),
        ('{"language": "zh"}', "Install WenQuanYi Micro Hei"),
        ('{"width": 3.5, "font_size": 12}', "needs a width of at least 4.2 inches"),
        ('{"formats": ["gif"]}', "formats"),
    ],
)
def test_settings_that_cannot_be_drawn_are_refused(settings, message, monkeypatch):
    monkeypatch.setattr(fonts, "CHINESE", ())
    with pytest.raises(InputError, match=message):
        use_settings(settings)


@styled
def titled(text):
    figure = new_figure(1)
    figure.add_subplot(title=text)
    return figure


@chinese
@pytest.mark.parametrize("text", ["能耗", "能耗 $f_5$"])
def test_a_users_chinese_name_gets_a_font_in_an_english_figure(text, tmp_path, caplog, monkeypatch):
    save_figure(titled(text), tmp_path / "a.png")
    assert "glyph" not in caplog.text
    monkeypatch.setattr(fonts, "CHINESE", ())
    with pytest.raises(InputError, match="no font that Sixway knows can draw"):
        titled(text)
