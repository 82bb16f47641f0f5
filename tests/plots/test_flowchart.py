"""The chart against a run of the algorithm that it describes."""

from importlib import import_module

import pytest

from sixway.model.goods import random_goods
from sixway.plots.flowchart import flow_chart
from sixway.solvers.evolution.parameters import Budget, DeParameters
from sixway.solvers.problem import ProblemData
from tests.plots.reading import texts

# The function that carries out each box.
BOXES = {
    "start.random_plans": "Random start",
    "start.oppose": "Opposition",
    "start.perturb": "Perturbation",
    "de_nsga3.mutation_factor": "Next generation",
    "de_nsga3.mutate": "Mutation",
    "de_nsga3.cross": "Crossover",
    "de_nsga3.repair": "Repair",
    "de_nsga3.ranks": "Evaluation and sorting",
    "de_nsga3.associate": "Reference points",
    "de_nsga3.against_parent": "Selection",
    "de_nsga3.by_niching": "Selection",
    "de_nsga3.front_of": "Output",
}


def steps_of_a_run(parameters, monkeypatch):
    """The calls of one generation's run, in their order."""
    calls = []
    for path in BOXES:
        module, name = path.split(".")
        module = import_module(f"sixway.solvers.evolution.{module}")
        function = getattr(module, name)

        def noting(*arguments, path=path, function=function, **keywords):
            calls.append(path)
            return function(*arguments, **keywords)

        monkeypatch.setattr(module, name, noting)
    run = import_module("sixway.solvers.evolution.de_nsga3").de_nsga3
    run(ProblemData(random_goods(5)), 1, Budget(population=4, generations=1), parameters)
    return calls


@pytest.mark.parametrize("selection", ["against-parent", "niching"])
def test_the_boxes_come_in_the_order_in_which_a_run_takes_them(selection, monkeypatch):
    parameters = DeParameters(selection=selection)
    (axes,) = flow_chart(Budget(), parameters).axes
    bold = [text for text in axes.texts if text.get_weight() == "bold"]
    downwards = sorted(bold, key=lambda text: -text.get_window_extent().y0)
    _input, *boxes = (text.get_text().split(" (")[0] for text in downwards)
    first = boxes.index("First evaluation")
    boxes[first : first + 1] = ["Evaluation and sorting", "Reference points"]

    calls = steps_of_a_run(parameters, monkeypatch)
    assert boxes == [BOXES[call] for call in calls]
    assert ("niches" in " ".join(texts(axes))) == ("de_nsga3.by_niching" in calls)


@pytest.mark.parametrize(
    ("setting", "value", "shown"),
    [
        *[
            (share, 0.37, "37%")
            for share in ("opposed_share", "perturbed_share", "perturbed_genes")
        ],
        *[(key, 0.37, "0.37") for key in ("f_max", "cr_min", "cr_max", "fixed_f", "fixed_cr")],
        ("f_min", 0.0037, "0.0037"),
        ("fixed_f", 0, "= 0;"),
    ],
)
def test_a_changed_setting_appears_in_the_chart(setting, value, shown):
    before, after = (
        " ".join(texts(flow_chart(Budget(), parameters).axes[0]))
        for parameters in (DeParameters(), DeParameters(**{setting: value}))
    )
    assert shown in after
    assert shown not in before
