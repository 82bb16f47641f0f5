"""Signs that a stock list or a delivery would book one pallet twice, or under a wrong number."""

from collections import Counter
from collections.abc import Iterable, Iterator

from sixway.files.ids import is_rounded
from sixway.model.goods import Goods, Stock
from sixway.tables.questions import Answer, Question, examples
from sixway.tables.sample import says_nothing


def doubts_on_pallets(stock: Stock, delivery: Goods) -> Iterator[Question]:
    """A question for each way in which a number occurs more than once, or has lost digits."""
    in_stock, arriving = _numbers(stock), _numbers(delivery)
    for kind, counts in (("stock", in_stock), ("goods", arriving)):
        if numbers := [number for number in counts if is_rounded(number)]:
            advice = "export that column as text"
            yield _question(kind, numbers, "has been rounded by a spreadsheet", advice)
            counts.clear()  # rounded numbers repeat, which needs no question of its own
    if numbers := [number for number, count in in_stock.items() if count > 1]:
        yield _question("stock", numbers, "is in several slots")
    if numbers := [number for number in arriving if number in in_stock]:
        advice = "if it has been put away, take it out of the delivery"
        yield _question("goods", numbers, "is in stock already", advice)
    if numbers := [number for number, count in arriving.items() if count > 1]:
        advice = 'if the quantity counts what is on a pallet, say --column goods.quantity=""'
        yield _question("goods", numbers, "stands for several units", advice)


def _numbers(units: Goods | Stock) -> Counter[str]:
    given = (tag.pallet for tag in units.tags or () if tag.pallet)
    return Counter(number for number in given if not says_nothing(number))


def _question(kind: str, numbers: Iterable[str], seen: str, advice: str = "") -> Question:
    return Question(
        "the stock" if kind == "stock" else "the delivery",
        f"a pallet number such as {examples(numbers)} {seen}",
        "each unit counts as a pallet of its own",
        (Answer("these are no pallet numbers", (("column", f"{kind}.pallet="),)),),
        advice=advice,
    )
