from sixway.evolution.parameters import Budget, DeParameters
from sixway.plots.flowchart import flow_chart
from tests.plots.reading import texts


def test_the_steps_come_in_the_algorithms_order():
    (axes,) = flow_chart(Budget(), DeParameters()).axes
    steps = [text for text in axes.texts if text.get_weight() == "bold"]
    downwards = sorted(steps, key=lambda text: -text.get_window_extent().y0)
    assert [text.get_text().split(" (")[0] for text in downwards] == [
        *["Input", "Random start", "Opposition", "Perturbation", "First evaluation"],
        *["Next generation", "Mutation", "Crossover", "Repair", "Evaluation and sorting"],
        *["Reference points", "Selection", "Output"],
    ]


def test_the_chart_states_the_settings_in_force():
    parameters = DeParameters(opposed_share=0.25, fixed_f=0.5, fixed_cr=0, selection="niching")
    chart = " ".join(texts(flow_chart(Budget(population=12, generations=8), parameters).axes[0]))
    for phrase in ("$N$ = 12 ", "= 8?", "replace 25%", "$F$ = 0.5; $CR$ = 0 ", "crowded niches"):
        assert phrase in chart
    assert "against parent" not in chart
