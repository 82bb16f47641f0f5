"""One history under random headers and among decoys is read right, or is asked about.

A user who knows the file is played by `is_true`, which sees only an answer's flags.
"""

import random

import pandas as pd
import pytest

import sixway
from sixway import ReadOptions

HEADERS = {  # those that the vocabulary has, and those that it lacks
    "id": (["Item", "SKU", "Product", "Artikel", "物料编码"], ["Nimike", "Cikk", "Towar"]),
    "quantity": (["Qty", "Quantity", "Menge", "数量"], ["Kpl", "Darab", "Ilość", "Done"]),
    "direction": (["Direction", "Movement type", "Richtung"], ["Suunta", "Irány", "Ruch"]),
    "date": (["Date", "Datum", "日期"], ["Päivä", "Nap", "Dzień"]),
    "row": (["No.", "ID", "#", "序号"], ["Rivi", "Sor", "Lp"]),
    "document": (["Reference", "Document", "Code", "Order"], ["Tosite", "Bizonylat", "Dowód"]),
    "price": (["Price", "Unit cost"], ["Hinta", "Ár", "Cena"]),
    "balance": (["Balance", "Stock"], ["Jäljellä", "Készlet", "Stan"]),
    "customer": (["Customer"], ["Asiakas", "Vevő"]),
}
DECOYS = ["row", "document", "price", "balance", "customer"]
WAYS = [("in", "out"), ("Receipt", "Issue"), ("Sisään", "Ulos"), ("101", "261"), ("B", "K")]


class Export:
    """A file, and the truth about it."""

    def __init__(self, seed, folder):
        rng = random.Random(seed)
        self.inbound, self.outbound = rng.choice(WAYS)
        lines = pd.DataFrame(self._lines(rng))
        self.moves = sorted(zip(lines.id, lines.pop("change"), strict=True))
        roles = ["id", "quantity", "direction", "date", *rng.sample(DECOYS, rng.randint(0, 5))]
        rng.shuffle(roles)
        self.headers = {role: rng.choice(rng.choice(HEADERS[role])) for role in roles}
        table = lines[roles].rename(columns=self.headers)
        self.path = folder / f"{seed}.{rng.choice(['csv', 'csv', 'xlsx'])}"
        if self.path.suffix == ".csv":
            table.to_csv(self.path, index=False)
            return
        stock = lines.groupby("id").balance.last().reset_index()
        stock.insert(0, "row", range(1, len(stock) + 1))
        titles = [rng.choice(rng.choice(HEADERS[role])) for role in ("row", "id", "quantity")]
        sheets = [("Moves", table), ("Other", stock.set_axis(titles, axis=1))]
        with pd.ExcelWriter(self.path) as book:
            for name, sheet in rng.sample(sheets, 2):
                sheet.to_excel(book, sheet_name=name, index=False)

    def _lines(self, rng):
        form = rng.choice(["A-{}", "{}", "40{}"])
        held = {form.format(n): 0 for n in rng.sample(range(100, 999), rng.randint(2, 8))}
        prices = {id: rng.choice([rng.randint(2, 90), rng.randint(200, 900) / 8]) for id in held}
        document, customer, form = 5000, "", rng.choice(["D{}", "{}", "WH/{}"])
        for row in range(1, rng.randint(12, 60)):
            id = rng.choice(list(held))
            change = -rng.randint(1, held[id]) if held[id] > 3 else rng.randint(5, 30)
            held[id] += change
            if not customer or rng.random() < 0.6:
                document, customer = document + 1, rng.choice(["Aho", "Berg", "Cruz", "Dahl"])
            yield {
                "id": id,
                "change": change,
                "quantity": abs(change),
                "direction": self.inbound if change > 0 else self.outbound,
                "date": f"2026-03-{1 + row // 3:02}",
                "row": row,
                "document": form.format(document),
                "price": prices[id],
                "balance": held[id],
                "customer": customer,
            }

    def is_true(self, flag, value):
        if flag == "column":
            role, header = value.removeprefix("orders.").split("=")
            return self.headers.get(role, "") == header
        if flag == "ignore":
            return value in [self.headers.get(role) for role in DECOYS]
        return value == {"outbound": self.outbound, "inbound": self.inbound, "sheet": "Moves"}.get(
            flag
        )

    def read(self, options):
        """Whether the moves are right, and the questions."""
        try:
            found = sixway.inspect(orders=self.path, options=options)
        except sixway.InputError as error:
            return False, error.questions
        moves = found.movements
        return sorted(zip(moves.id, moves.units, strict=True)) == self.moves, found.questions


@pytest.mark.parametrize("seed", range(150))
def test_answering_the_questions_leads_to_the_right_moves(seed, tmp_path):
    export, options = Export(seed, tmp_path), ReadOptions()
    for _ in range(8):
        is_right, questions = export.read(options)
        assert is_right or questions, "misread in silence"
        offered = (answer for question in questions for answer in question.answers)
        true = [own for own in offered if all(export.is_true(*flag) for flag in own.flags)]
        if not true:
            break
        options = options.answered(true[0])
    assert is_right, [export.headers, *map(str, questions)]
