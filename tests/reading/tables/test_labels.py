import pytest

from sixway.reading.tables.labels import read_label

KNOWN = {
    "id": "ID|SKU|Item #|item_no|ProductCode|Art.-Nr.|Part Number|Pallet ID|货品编号|SKU编码",
    "weight": "WEIGHT|Unit weight|Weight/unit|Wt.|G.W. (kg)|weightKg|kg|毛重|单件重量|重量/Weight",
    "turnover": "Turnover rate|Turnover/day|每天周转|"
    "Pick freq.|Picks/day|Frequency (1/d)|周转率|出入库频率（次/天）",
    "quantity": "Qty|Q'ty|No. of pallets|Quantity (pcs)|数量|入库数量（件）|数量/Qty|"
    "Liefermenge|Menge (ST)|Stückzahl|Stück|Anzahl Paletten|Cases|Cartons|板数|计划入库量",
    "unit": "Weight unit|UoM|单位|WUn|Gew.Einh.|Wt. UM|Weight Unit of Measure",
    "slot": "Slot|slot_id|Cell number|Storage location|货位号|库位",
    "z": "Z|Level|层",
    None: "Total weight|Max weight|Qty per pallet|Qty/case|Weight (1000 kg)|Weight %|Weight kg/lb|"
    "Turnover (€)|Turnover (d)|周转(天)|Qty (kg)|总重量|sequence|product_group|"
    "Quantité par palette|Cantidad por caja|Aantal per doos|Qty per slot|Order ID|Bind|カートン",
}


@pytest.mark.parametrize("role", KNOWN)
def test_usual_headers_are_known_and_lookalikes_are_not(role):
    headers = KNOWN[role].split("|")
    assert {text: read_label(text).role for text in headers} == dict.fromkeys(headers, role)


@pytest.mark.parametrize(
    ("text", "factor"),
    [
        ("Weight [g]", "0.001"),
        ("weightG", "0.001"),
        ("WeightInGrams", "0.001"),
        ("WeightLbs", "0.45359237"),
        ("Weight in tonnes", "1000"),
        ("G.W. (kg)", "1"),
        ("Gewicht [to]", "1000"),
        ("重量（千克）", "1"),
        ("重量(克)", "0.001"),
        ("重量/吨", "1000"),
        ("重量（公斤）", "1"),
        ("重量（斤）", "0.5"),
        ("重量（单位：㎏）", "1"),
        ("Turnover %", "0.01"),
    ],
)
def test_a_unit_in_a_header_is_found(text, factor):
    label = read_label(text)
    assert label.role == label.unit.role
    assert str(label.unit.factor) == factor
