import pytest

from tests.reading.inputs.samples import refusal, save, units

TABLE = "id;weight;turnover\nA;2;1\n"


def weight(folder, text, **options):
    return units(save(folder, text), **options)[0][1]


@pytest.mark.parametrize(
    ("line", "kg"),
    [
        ("Alle Gewichte in t", 2000),
        ("Gewicht in g", 0.002),
        ("Einheit: t", 2000),
        ("Einheit: TO", 2000),
        ("Weights: lb", 0.90718474),
        ("Weight UOM: LB", 0.90718474),
        ("Weights in lb, 2025-06-01", 0.90718474),
        ("Note: all figures in lb", 0.90718474),
        ("单位（吨）", 2000),
        ("备注：重量单位为吨", 2000),
        ("Note: weights to be confirmed", 2),
        ("Note: prices in pounds", 2),
        ("Note: max weight 2 t", 2),
        ("单位：克拉玛依仓库", 2),
    ],
)
def test_a_title_or_a_footnote_may_state_the_unit(tmp_path, line, kg):
    assert weight(tmp_path, f"{line}\n{TABLE}") == weight(tmp_path, TABLE + line) == kg


def test_titles_that_disagree_are_refused(tmp_path):
    assert "lines 1 and 4" in refusal(save(tmp_path, f"Weights in g\n{TABLE}Weights in lb"))


@pytest.mark.parametrize(
    "text",
    [
        "id,weight,WUn,turnover\nA,2,TO,1\n",
        "id,weight,,turnover\nA,2,t,1\n",
        "id,qty,weight,UoM,turnover\nA,1,2,t,1\n",
        "id,qty,UoM,weight,,turnover\nA,1,pcs,2,t,1\n",
    ],
)
def test_a_column_that_plainly_holds_the_weights_unit_is_used(tmp_path, text):
    assert weight(tmp_path, text) == 2000


@pytest.mark.parametrize(
    "header", ["qty,UoM,weight", "数量,单位,重量", "qty,ME,weight", "qty,WUn,weight (kg)"]
)
def test_a_column_that_may_hold_the_weights_unit_is_asked_about(tmp_path, header):
    text, name = f"id,{header},turnover\nA,5,t,2,1\n", header.split(",")[1]
    assert f'--column unit="{name}" if it does' in refusal(save(tmp_path, text))
    assert weight(tmp_path, text, columns={"unit": name}) == 2000
    assert weight(tmp_path, text, columns={"unit": ""}) == 2
