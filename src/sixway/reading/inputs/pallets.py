"""Signs that a stock list or a delivery would book one pallet twice, or under a wrong number."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from sixway.base.files.ids import is_rounded
from sixway.base.questions import Answer, Question, Stake, examples
from sixway.model.goods import Goods, Stock, is_a_pallet_number
from sixway.reading.tables.summary import Form


def doubts_on_pallets(stock: Stock, delivery: Goods, forms: Sequence[Form]) -> Iterator[Question]:
    """A question for each way in which a number occurs more than once, or has lost digits."""

    def question(kind: str, numbers: Sequence[str], seen: str, advice: str = "") -> Question:
        titles = dict.fromkeys(form.roles.get("pallet", "") for form in forms if form.kind == kind)
        ignored = tuple(("ignore", title) for title in titles if title)
        return Question(
            "the stock" if kind == "stock" else "the delivery",
            f"a pallet number such as {examples(numbers)} {seen}",
            "each unit counts as a pallet of its own",
            (Answer("these are no pallet numbers", ignored),) if ignored else (),
            advice=advice,
        ).at(Stake.MOVING, _articles(stock if kind == "stock" else delivery, {*numbers}))

    in_stock, arriving = _numbers(stock), _numbers(delivery)
    for kind, counts in (("stock", in_stock), ("goods", arriving)):
        if numbers := [number for number in counts if is_rounded(number)]:
            advice = "export that column as text"
            yield question(kind, numbers, "has been rounded by a spreadsheet", advice).at(
                Stake.NOTHING
            )
            counts.clear()  # rounded numbers repeat, which needs no question of its own
    if numbers := [number for number, count in in_stock.items() if count > 1]:
        yield question("stock", numbers, "is in several slots")
    if numbers := [number for number in arriving if number in in_stock]:
        advice = "if it has been put away, take it out of the delivery"
        yield question("goods", numbers, "is in stock already", advice)
    if numbers := [number for number, count in arriving.items() if count > 1]:
        one_each = Answer(
            "the quantity counts what is on a pallet", (("column", "goods.quantity="),)
        )
        asked = question("goods", numbers, "stands for several units")
        has_quantity = any(form.roles.get("quantity") for form in forms if form.kind == "goods")
        yield replace(asked, answers=(*[one_each] * has_quantity, *asked.answers))


def _numbers(units: Goods | Stock) -> Counter[str]:
    return Counter(filter(is_a_pallet_number, (tag.pallet for tag in units.tags or ())))


def _articles(units: Goods | Stock, numbers: set[str]) -> Iterator[str]:
    pairs = zip(units.names, units.tags or (), strict=False)
    return (id for (id, _), tag in pairs if tag.pallet in numbers)
