"""One random history, written in every way, gives the same movements."""

import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

import sixway
from sixway.reading.inputs.ledger.reading import read_movements

lines = st.tuples(st.sampled_from(["K1", "K2", "007"]), st.integers(-9, 9).filter(bool))


def by_word(inbound, outbound, header="Direction"):
    return lambda units: {header: inbound if units > 0 else outbound, "Qty": abs(units)}


def by_places(origin, destination):
    return lambda units: {
        origin: "Vendor" if units > 0 else "Main/A",
        destination: "Main" if units > 0 else "Customer",
        "Qty": abs(units),
    }


def by_columns(inbound, outbound, gap):
    return lambda units: {inbound: max(units, 0) or gap, outbound: max(-units, 0) or gap}


SPELLINGS = [
    (by_word("in", "out"), {}),
    (by_word("Wareneingang", "Warenausgang", "Art des Vorgangs"), {}),
    (by_word("101", "261", "Hareket"), {"outbound": "261"}),
    (by_word("101", "261", "Hareket"), {"outbound": "261", "inbound": "101"}),
    (lambda units: {"Direction": "in" if units > 0 else "out", "Qty": units}, {}),
    (by_columns("Receipts", "Issues", 0), {}),
    (by_columns("Qty in", "Qty out", ""), {}),
    (by_columns("Giren", "Çıkan", ""), {"columns": {"in": "Giren", "out": "Çıkan"}}),
    (by_places("From", "To"), {"site": "Main"}),
    (by_places("Nereden", "Nereye"), {"site": "Main", "columns": {"from": "Nereden"}}),
]
SIGNS = [
    (lambda units: {"Qty": units}, {"outbound": "negative"}),
    (lambda units: {"Qty": -units}, {"outbound": "positive"}),
]


def read(rows, **options):
    frame = read_movements(pd.DataFrame(rows, dtype=object), sixway.ReadOptions(**options)).frame()
    return frame[["time", "id", "units"]].values.tolist()


@settings(max_examples=30)
@given(st.lists(lines, max_size=12), st.randoms(use_true_random=False))
def test_every_spelling_gives_the_same_movements(drawn, random):
    history = [[60 * n, id, units] for n, (id, units) in enumerate([("K1", 5), ("K1", -2), *drawn])]
    for spelling in SPELLINGS + SIGNS:
        spell, options = spelling
        rows = [{"Time": time, "Item": id, **spell(units)} for time, id, units in history]
        assert read(rows, **options) == history

        # The same in another order, among lines that never happened and one that is taken back.
        rows = [row | {"Status": "Done"} for row in rows]
        extra = [random.choice(rows) | {"Status": "Draft"}]
        if spelling not in SIGNS:
            wrong = random.choice(rows) | {"Time": 60 * len(rows)}
            figures = {k: -v for k, v in wrong.items() if isinstance(v, int) and k != "Time"}
            extra += [wrong, wrong | figures]
        rows += extra
        random.shuffle(rows)
        assert read(rows, where={"Status": "Done"}, **options) == history
