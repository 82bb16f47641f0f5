"""The chart against the paper's steps and the settings."""

import pytest

from sixway.research.plots.flowchart import flow_chart
from sixway.solvers.evolution.parameters import Budget, DeParameters
from tests.research.plots.reading import texts


@pytest.mark.parametrize("selection", ["against-parent", "niching"])
def test_the_boxes_come_in_the_papers_order(selection):
    (axes,) = flow_chart(Budget(), DeParameters(selection=selection)).axes
    bold = [text for text in axes.texts if text.get_weight() == "bold"]
    downwards = sorted(bold, key=lambda text: -text.get_window_extent().y0)
    _input, *boxes = (text.get_text().split(" (")[0] for text in downwards)
    assert boxes == [
        *("Random start", "Opposition", "Perturbation", "First evaluation", "Next generation"),
        *("Mutation", "Crossover", "Repair", "Evaluation and sorting", "Reference points"),
        *("Selection", "Output"),
    ]
    assert ("niches" in " ".join(texts(axes))) == (selection == "niching")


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
