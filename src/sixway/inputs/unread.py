"""The account of the columns that have no role: each is plainly harmless, or else a question.

A column is in doubt if its cells could be a status, a quantity, a date, a lot or a variant, and
they tell apart rows that would be treated alike. A header's words may clear it or make it suspect,
but the cells decide under any other header, so a doubt does not depend on the language.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from sixway.arrays import Bools, Floats, Ints
from sixway.inputs.evidence import is_harmless, says_pallets
from sixway.inputs.holds import hints_at_a_hold, is_a_status, is_answered, says_free
from sixway.inputs.options import ReadOptions
from sixway.model.goods import TOGETHER
from sixway.tables.coded import Coded, distinct
from sixway.tables.dates import looks_like_a_date
from sixway.tables.labels import Label
from sixway.tables.questions import Answer, Question, Stake, ignoring
from sixway.tables.table import Table
from sixway.tables.text import ADDED, says_nothing
from sixway.tables.vocabulary import phrase
from sixway.wording import listed, quoted

FEW = 12
"""The most values that a column may have and still be taken for a status or a variant."""
UNCLEAR = "unclear"
"""The column of a stock.csv that names the columns in doubt for each unit."""
EVIDENCE = 6
"""So many rows must repeat an article before a column counts as one of the article's facts."""
_OTHER_ROLES = ("id", "weight", "turnover", "unit", "per_slot", "x", "y", "z", "slot", "time")


@dataclass(frozen=True, eq=False)
class Unread:
    """A column without a role, on the rows that count."""

    table: Table
    at: int
    cells: Coded
    articles: Coded
    """The id on each of those rows. It is empty for an empty bin."""
    entries: Ints

    @property
    def title(self) -> str:
        return self.table.header.title(self.at)

    @property
    def label(self) -> Label:
        return self.table.header.labels[self.at]

    @property
    def kind(self) -> str:
        return self.table.header.request.kind

    @cached_property
    def values(self) -> list[str]:
        """The different cells, the most frequent first."""
        return self.cells.commonest()

    @cached_property
    def filled(self) -> Bools:
        return ~self.cells.where(says_nothing)

    @cached_property
    def numbers(self) -> Floats | None:
        """With 0 for an empty cell. It is None unless all the other cells are numbers."""
        return self.cells.numbers()

    @cached_property
    def holds_dates(self) -> bool:
        return any(map(looks_like_a_date, self.values[:5]))

    @cached_property
    def varies(self) -> Bools:
        """Whether each row's article has several values here."""
        pairs = np.unique(self.articles.index * len(self.cells.kinds) + self.cells.index)
        counts = np.bincount(pairs // len(self.cells.kinds))
        found: Bools = counts[self.articles.index] > 1
        return found

    @property
    def describes_the_article(self) -> bool:
        """Whether enough rows show that an article always has the same value."""
        repeats = len(self.entries) - len(np.unique(self.articles.index))
        return repeats >= EVIDENCE and not self.varies.any()

    @property
    def was_in_doubt(self) -> bool:
        """Whether a stock.csv marks it. The rows that it told apart may have left since."""
        titles = [label.text for label in self.table.header.labels]
        is_ours = self.table.header.is_familiar and UNCLEAR in titles
        marks = self.table.coded(titles.index(UNCLEAR)).commonest() if is_ours else []
        return any(self.label.text in own.split(TOGETHER) for own in marks)

    def mirrors(self, sides: Bools) -> bool:
        """Whether it has one value on the rows of each side, and another on the others."""
        pairs = np.unique(self.cells.index * 2 + sides[: len(self.entries)])
        return len(pairs) == len(self.values) == len(np.unique(sides)) == 2

    def says(self, words: str) -> bool:
        """Whether the header has a phrase of the vocabulary in it."""
        return bool(phrase(words).search(self.label.key))

    def as_role(self, meaning: str, role: str) -> Answer:
        """The answer that gives it a role, in this kind of table alone."""
        return Answer(meaning, (("column", f"{self.kind}.{role}={self.title}"),))

    def only(self, meaning: str, values: str, among: Sequence[str] = (), sign: str = "=") -> Answer:
        """The answer that chooses rows by it."""
        return Answer(meaning, (("where", f"{self.kind}.{self.title}{sign}{values}"),), (*among,))

    def question(self, could_be: str, rows: Bools, *answers: Answer) -> Question:
        """The question on this column. It matters to the articles of some `rows`."""
        cells = listed([quoted(cell, 24) if cell else "nothing" for cell in self.values], 4)
        question = self.table.question(
            f"the column {quoted(self.title)}, with {cells} in it, could be {could_be}",
            "it is not used",
            *answers,
            ignoring(self.title),
            about=[self.title],
        )
        articles = self.articles.commonest(rows)
        # An empty bin is not written out again, so what its row says would be lost.
        is_general = self.kind == "orders" or ("" in articles and "id" in self.table)
        return question if is_general else question.at(Stake.MOVING, articles)


def unread_columns(
    table: Table, articles: Coded, entries: Ints | None = None, options: ReadOptions | None = None
) -> list[Unread]:
    """The columns that are still to be accounted for. `articles` has the id of each of `entries`.

    With `options`, a remark that is known to be a hold or to be none needs no account.
    """
    entries = np.arange(len(table)) if entries is None else entries
    asked = {title for question in table.header.questions for title in question.columns}
    columns = []
    asked |= {UNCLEAR} if table.header.is_familiar else set()
    for at, cells in table.spare_columns().items():
        if options:
            is_known = partial(is_answered, table.header.labels[at], options=options)
            kinds, same = distinct("" if is_known(own) else own for own in cells.kinds)
            cells = Coded(kinds, same[cells.index])
        rows = np.flatnonzero(~cells.where(ADDED.__eq__)[entries])
        own = Unread(table, at, cells.take(entries[rows]), articles.take(rows), entries[rows])
        columns += [own] * (own.title not in asked and bool(own.filled.any()))
    return columns


def doubts_on_columns(
    columns: Sequence[Unread], more: Callable[[Unread], Sequence[Answer]] = lambda _: ()
) -> Iterator[Question]:
    """A question for each column in doubt. `more` has further answers for one with a few codes."""
    columns = [own for own in columns if not is_plainly_harmless(own)]
    if rivals := [own for own in columns if _could_be_the_quantity(own)]:
        yield _which_quantity(rivals)
    for own in (own for own in columns if own not in rivals):
        if own.holds_dates:
            question = _as_dates(own, more)
        else:
            question = _as_amounts(own) or _as_codes(own, more)
        yield from filter(None, [question])


def is_plainly_harmless(own: Unread) -> bool:
    """Whether the header says that a column is about something else, such as a price."""
    if is_a_status(own.label) or own.says("<withheld>|<variant>"):
        return False
    if own.kind == "orders" and phrase("<origin>|<destination>").fullmatch(own.label.key):
        return True  # whether it gives the direction is asked apart
    if own.says("<of_a_lot>"):
        return own.kind == "orders" or "lot" in own.table
    is_else = is_harmless(own.label) or own.says("<aside>|<measurement>|<site>") or own.label.unit
    return bool(is_else or own.label.role in _OTHER_ROLES)


def _could_be_the_quantity(own: Unread) -> bool:
    """Beside a list's quantity, one such as `Open qty` or `Rejected` may be the true one."""
    table, header = own.table, own.table.header
    is_new = bool(header.request.earlier) and own.label.text not in header.request.earlier
    is_open = is_new or not header.is_settled("quantity")
    if own.kind == "stock" or own.numbers is None or "quantity" not in table or not is_open:
        return False
    if own.says("<withheld>") and not is_a_status(own.label):
        return bool(own.numbers.any())
    is_a_count = own.label.role == "quantity" or own.label.hints_at("quantity")
    counts_pieces = says_pallets(table.label("quantity")) and not says_pallets(own.label)
    differs = np.abs(own.numbers) != np.abs(table.values("quantity")[own.entries])
    return bool(is_a_count and differs.any() and not (counts_pieces and own.numbers.all()))


def _which_quantity(rivals: Sequence[Unread]) -> Question:
    table, kind = rivals[0].table, rivals[0].kind
    titles = [table.header.title(table.places["quantity"]), *(own.title for own in rivals)]
    return table.question(
        f"the columns {listed(list(map(quoted, titles)))} hold different quantities",
        f"{quoted(titles[0])} is read",
        *(
            Answer(f"{quoted(own)} counts", (("column", f"{kind}.quantity={own}"),))
            for own in titles
        ),
        about=titles,
    ).at(Stake.MOVING)


def _as_amounts(own: Unread) -> Question | None:
    """In a stock list, numbers may say what is there, what is free, or what is spoken for."""
    if own.kind != "stock" or own.numbers is None or np.mean(own.numbers % 1 > 0) > 0.5:
        return None
    rows, pieces = own.articles.where(bool), own.table.values("quantity", 0)[own.entries]
    rows |= "id" not in own.table
    is_zero = own.numbers <= 0
    if own.says("<withheld>"):
        rows &= ~is_zero
    elif own.says("<available_amount>"):
        rows &= is_zero | (own.numbers < pieces)
    elif is_zero[rows].all() or not is_zero[rows].any():
        return None
    answers = [
        own.only("only stock with 0 there is free", "0" + "," * (not own.filled.all())),
        own.as_role("it is the amount that is free", "available"),
        own.as_role("it is the amount in the bin", "on_hand"),
    ]
    return own.question("a hold or a quantity", rows, *answers) if rows.any() else None


def _as_dates(own: Unread, more: Callable[[Unread], Sequence[Answer]]) -> Question | None:
    """A date that some lines lack may be a status. Any other may say which unit is to leave."""
    if own.says("<unrelated_date>") or (own.kind == "orders" and own.says("<expiry>")):
        return None
    if own.kind in ("orders", "picks") and not own.filled.all():
        without, others = (
            own.only("only rows without one count", ""),
            own.only("only the others do", "", sign="!="),
        )
        return own.question("a status", own.filled | True, *more(own), without, others)
    if own.kind == "picks" and own.says("<expiry>"):
        return own.question("a demand on the expiry date, which Sixway cannot honour", own.filled)
    sought, is_settled = own.table.header.request.roles, own.table.header.is_settled
    is_past = own.says("<made_on>") or own.label.role == "date"
    roles = [
        role
        for role in ("received", *["expiry"] * (not is_past))
        if role in sought and role not in own.table and not is_settled(role)
    ]
    is_telling = own.values[1:] or len(own.entries) == 1 or own.was_in_doubt
    rows = own.filled if "expiry" in roles and is_telling else own.varies
    if not roles or not rows.any() or (is_past and own.kind == "goods"):
        return None
    nouns = {"received": "the date of receipt", "expiry": "the expiry date"}
    answers = [own.as_role(f"it is {nouns[role]}", role) for role in roles]
    question = own.question(" or ".join(map(nouns.__getitem__, roles)), rows, *answers)
    return replace(question, stake=Stake.LEAVING) if own.kind == "stock" else question


def _as_codes(own: Unread, more: Callable[[Unread], Sequence[Answer]]) -> Question | None:
    """A few values may be a status or a variant, and more of them a lot."""
    variant = Answer("it is a part of the article", (("variant", own.title),))
    lots = [own.as_role("it is the lot", "lot")] * (own.kind != "orders" and "lot" not in own.table)
    if own.says("<variant>"):
        return own.question("a variant", own.varies, variant) if own.varies.any() else None
    if (rows := _rows_with_a_status(own)) is not None:
        usual = next((cell for cell in own.values if says_free(cell)), own.values[0])
        usual = "" if "" in own.values else usual
        verb = "are free" if own.kind == "stock" else "count"
        meaning = f"only the rows with {quoted(usual, 24) if usual else 'nothing'} there {verb}"
        answers = [
            own.only(meaning, usual, own.values[:100]),
            *lots,
            *[variant] * (bool(own.varies.any()) and not is_a_status(own.label)),
        ]
        if own.kind in ("stock", "goods") and (
            remarks := ",".join(filter(hints_at_a_hold, own.values[:FEW]))
        ):
            answers.append(Answer("such a remark means a hold", (("held", remarks),)))
        answers = [*answers, *more(own)] if is_a_status(own.label) else [*more(own), *answers]
        return own.question("a status" + " or a variant" * (variant in answers), rows, *answers)
    is_own = len(own.values) == len(own.entries) > FEW  # such as the number of each pallet
    is_a_code = all(re.fullmatch(r"\S{3,30}|", cell) for cell in own.values)
    could_be = own.kind != "picks" and is_a_code and not is_own and own.varies.any()
    if lots and (own.says("<of_a_lot>") or could_be):
        return own.question("a lot or a variant", own.filled, *lots, variant)
    return None


def _rows_with_a_status(own: Unread) -> Bools | None:
    """The rows that a column may hold back; None if it cannot be a status."""
    values, count = own.values, len(own.entries)
    hinted = own.cells.where(hints_at_a_hold) if own.kind != "orders" else own.filled & False
    if is_a_status(own.label) or own.says("<withheld>"):
        if own.kind != "orders" and own.numbers is None:
            return rows if (rows := own.filled & ~own.cells.where(says_free)).any() else None
        return own.filled if values[1:] or hinted.any() else None
    if own.was_in_doubt:
        return own.filled
    is_a_mark = 2 * own.filled.sum() <= count  # most rows have none, and those are the usual ones
    if own.numbers is not None:
        widths = {len(cell) for cell in values if cell}
        is_a_code = len(widths) == 1 and all(
            cell.lstrip("+-").isdecimal() for cell in values if cell
        )
        is_a_flag = len(values) == 2 and np.abs(own.numbers).max() <= 1
        is_a_count = own.label.role == "quantity" or own.label.hints_at("quantity")
        if is_a_count or not (is_a_flag or (is_a_code and (len(values) == 2 or min(widths) > 1))):
            return None
    are_words = len(values) <= 3 and not any(re.search(r"\d{3}|.{25}", cell) for cell in values)
    repeats = count >= len(values) * (2 if len(values) <= FEW / 2 else 5)
    in_runs = np.count_nonzero(np.diff(own.cells.index)) < len(values)
    are_documents = in_runs and all(re.search(r"\d{4}|\D\d\d", cell) for cell in values)
    is_few = len(values) <= FEW and (are_words or repeats) and not are_documents
    if is_a_mark and (is_few or own.kind == "stock"):
        return own.filled
    if is_few and values[1:] and not own.describes_the_article:
        return own.filled | True
    return hinted if hinted.any() else None
