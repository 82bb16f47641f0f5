import pytest

from tests.reading.inputs.samples import INPUTS, refusal, save, units


@pytest.mark.parametrize(
    "text",
    [
        "Goods\nWeight,12 t\n\nid,weight,turnover\nA,2,0.5\n",
        "Lot\nid,Name,weight,turnover\nA,Nails,2,0.5\n",
        "Details,Values,\nid,weight,turnover\nA,2,0.5\n",
        "id,weight,turnover\n,-,-\nA,2,0.5\n",
        "id,weight,turnover\n,g,%\nA,2000,50\n",
        "id,weight,turnover\ncode,[g],1/day\nA,2000,0.5\n",
        "id,Figures,\n,weight (g),turnover\nA,2000,0.5\n",
        "All weights in g,,\nid,weight,turnover\nA,2000,0.5\n",
        "入库单,,单位：吨\n编号,重量,周转率\nA,0.002,0.5\n",
        "Inbound (unit: g)\nid,weight,turnover\nA,2000,0.5\n",
        "id,weight,turnover\nA,2000,0.5\nNote: all weights in g\n",
        "Storage unit G\nUnit: T-12\nid,weight,turnover\nA,2,0.5\n",
        "Weight (t),12\nTotal weight in t,12\n总重量（吨）：12\nid,weight,turnover\nA,2,0.5\n",
        "Unit: t\nid,weight (kg),turnover\nA,2,0.5\n",
        "No.,Name,SKU,Unit weight,Total weight,turnover\n1,Nails,A,2,20,0.5\n",
        "序号,货物名称,货物编号,单位,重量,周转率\n1,钉子,A,箱,2,0.5\n",
        "id,weight,Weight unit,turnover\nA,2000,G,0.5\n",
        "id,weight,turnover,Qty per case\nA,2,0.5,24\n",
        "id,weight,turnover,MinQty,Mengeneinheit,Amount (€),Pallet type\nA,2,0.5,3,ST,9,EUR\n",
    ],
)
def test_the_header_and_its_units_are_found(tmp_path, text):
    assert units(save(tmp_path, text)) == [("A", 2, 0.5)]


@pytest.mark.parametrize("row", ["A,-,-", "A,n/a,n/a", "A,,", "Item,heavy,fast"])
def test_a_faulty_first_row_is_not_taken_for_units(tmp_path, row):
    assert "line 2" in refusal(save(tmp_path, f"id,weight,turnover\n{row}\nB,1,2\n"))


@pytest.mark.parametrize("header", ["Gross weight", " gross  WEIGHT", "#3"])
def test_an_option_picks_a_column(header):
    read = units(INPUTS / "two-weights.csv", columns={"weight": header})
    assert read == [("A", 11, 0.5), ("B", 21.5, 0.1)]


def test_a_picked_column_keeps_its_unit(tmp_path):
    path = save(tmp_path, "Kod,Waga (g),Rotacja\nA,500,2\n")
    columns = {"id": "Kod", "weight": "Waga (g)", "turnover": "Rotacja"}
    assert units(path, columns=columns) == [("A", 0.5, 2)]


def test_a_merged_header_is_divided_by_the_row_below(tmp_path):
    path = save(tmp_path, "id,Weight (g),,turnover\n,Net,Gross,\nA,1000,2000,3\n")
    assert '--column weight="Weight (g) Gross"' in refusal(path)
    assert units(path, columns={"weight": "Weight (g) Gross"}) == [("A", 2, 3)]


@pytest.mark.parametrize("role", ["weight", "quantity"])
def test_a_picked_column_must_exist(role):
    assert f'no {role} column "Nett"' in refusal(INPUTS / "clean.csv", columns={role: "Nett"})


@pytest.mark.parametrize("name", ["Open qty", "Shipper qty", "Terminal qty", "Amount", "Restmenge"])
def test_a_column_that_may_be_the_quantity_is_asked_about(tmp_path, name):
    path = save(tmp_path, f"id,weight,turnover,{name}\nA,1,2,3\n")
    assert f'quantity="{name}" if it is "{name}", or --column quantity="" if' in refusal(path)
    assert len(units(path, columns={"quantity": name})) == 3
    assert len(units(path, columns={"quantity": ""})) == 1


@pytest.mark.parametrize("name", ["Turnover (€)", "Turnover (d)", "Turnover days", "周转天数"])
def test_money_and_days_are_no_turnover(tmp_path, caplog, name):
    caplog.set_level("INFO", "sixway")
    text = f"id,weight,{name},Picks per day\nA,1,900,3\n"
    assert units(save(tmp_path, text)) == [("A", 1, 3)]
    path = save(tmp_path, text.replace("Picks per day", "Other"))
    assert '--column turnover="HEADER"' in refusal(path)
    assert units(path, columns={"turnover": name, "quantity": ""}) == [("A", 1, 900)]
    assert "is read as it is, but looks like" in caplog.text


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id,weight,weight,turnover\nA,1,2,3\n", '--column weight="#3"'),
        ("id;Total weight;turnover\nA;1;2\n", 'in kg, name it, as with --column weight="Total'),
        ("id,weight,turnover,Cases,Pieces,Total\nA,1,2,4,1,49\n", 'quantity="Total"'),
        ("A,1,2\nB,3,4\n", "add a row of headers"),
        ("Goods of week 12\nTuote;Paino;Kierto\nA;1;2\n", '"Tuote", "Paino" and "Kierto"'),
        ("Tuote,Paino,Mitta,Kierto\nK1,0.5,kg,40\n", 'found are "Tuote", "Paino"'),
        ('Tuote, Kierto, Paino\nK1,  40 , 1\nK2,"  1,200 ",  2\n', 'found are "Tuote", "Kierto"'),
        ("id,weight,turnover,Weight unit\nA,1,2,stone\n", "no known unit"),
    ],
)
def test_what_the_header_leaves_open_is_refused(tmp_path, text, cause):
    assert cause in refusal(save(tmp_path, text))


def test_blocks_may_differ_in_length_and_unit(tmp_path):
    text = "id,weight,turnover,,id,weight (g),turnover\nA,1,2,,C,500,6\nB,3,4\n"
    assert units(save(tmp_path, text)) == [("A", 1, 2), ("B", 3, 4), ("C", 0.5, 6)]
