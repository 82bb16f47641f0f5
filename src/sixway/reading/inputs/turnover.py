"""An article's turnover, from its outbound lines, shared among its units."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from sixway.base.arrays import Floats
from sixway.base.errors import InputError
from sixway.base.files.ids import match_ids
from sixway.base.questions import Question
from sixway.base.wording import counted, listed, quoted
from sixway.model.goods import Goods, Stock
from sixway.reading.inputs.figures import doubt_on_weights
from sixway.reading.inputs.ledger.movements import Movements
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.table import Table


def from_history(history: Movements, goods: Goods, stock: Stock) -> tuple[Goods, Stock, list[str]]:
    """The goods and the stock with their turnovers on one scale, and notes on the matching."""
    lines = np.bincount(history.article[history.outbound], minlength=len(history.ids)).tolist()
    articles = dict.fromkeys(filter(None, (*goods.ids, *(stock.ids or ()))))
    matches = match_ids(history.ids, articles)
    if not matches:
        raise InputError(
            f"{history.name}: no {history.table.title('id')}, such as {quoted(history.ids[0])}, is "
            f"among the goods or the stock, such as {quoted(goods.ids[0])}. If another column "
            'holds the article, name it with --column orders.id="HEADER"'
        )
    ordered, unknown = Counter[str](), Counter[str]()
    for name, count in zip(history.ids, lines, strict=True):
        (ordered if name in matches else unknown)[matches.get(name, name)] += count

    notes = []
    if len(history) == len(history.ids) > 1:
        notes.append(
            "no id is on two lines, so all that were ordered count alike; "
            "if this is a summary with each article's picks, give it as --items instead"
        )
    if respelled := [(name, known) for name, known in matches.items() if name != known]:
        notes.append(
            f"{counted(len(respelled), 'id')} matched but for letter case or leading zeros, "
            f"as {quoted(respelled[0][0])} did {quoted(respelled[0][1])}"
        )
    if never := [quoted(name, 30) for name in articles if not ordered[name]]:
        notes.append(f"{counted(len(never), 'article')} never ordered, with 0: {listed(never)}")
    if others := [quoted(name, 30) for name, count in unknown.most_common() if count]:
        notes.append(
            f"{counted(len(others), 'id')} on {counted(unknown.total(), 'line')} did not match the "
            f"goods or the stock: {listed(others)}"
        )
    return *shared(ordered, goods, stock), notes


def shared(totals: Mapping[str, float], goods: Goods, stock: Stock) -> tuple[Goods, Stock]:
    """The goods and the stock, with each article's total shared equally among its units in both."""
    held = stock.ids or ("",) * len(stock)
    units = Counter((*goods.ids, *held))

    def shares(ids: tuple[str, ...], own: Floats) -> Floats:
        pairs = zip(ids, own.tolist(), strict=True)
        return np.array([totals[i] / units[i] if i in totals else was for i, was in pairs], float)

    return (
        replace(goods, turnover=shares(goods.ids, goods.turnover)),
        replace(stock, turnover=shares(held, stock.turnover)),
    )


def articles_ordered(history: Movements, options: ReadOptions) -> tuple[Table, Question | None]:
    """The first outbound line of each article, with the median of its lines' weights."""
    table, article, question = history.table, history.article, None
    issues = np.flatnonzero(history.outbound | (not history.outbound.any()))
    issues = issues[np.argsort(history.line[issues], kind="stable")]
    first = issues[np.unique(article[issues], return_index=True)[1]]
    if "weight" in table:
        table.check_questions("weight")
        weight, ids = table.values("weight")[history.line], [history.ids[at] for at in article]
        quantity = np.abs(np.nansum([table.values(r) for r in ("quantity", "in", "out")], axis=0))
        quantity = np.where(quantity > 0, quantity, 1)[history.line]
        question = doubt_on_weights(table, ids, weight, quantity, options)
        weight = weight / (quantity if "weight" in options.per_row else 1)
        medians = np.full(len(table), np.nan)
        medians[history.line] = pd.Series(weight).groupby(article).transform("median")
        table = table.filled("weight", medians)
    kept = {role: column for role, column in table.columns.items() if role in ("id", "weight")}
    is_first = np.isin(np.arange(len(table)), history.line[first])
    return replace(table, columns=kept).without(~is_first), question
