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

from sixway.base.arrays import Bools, Floats, Ints
from sixway.base.questions import Answer, Question, Stake, ignoring
from sixway.base.wording import listed, quoted
from sixway.model.goods import TOGETHER
from sixway.reading.inputs.evidence import is_harmless, says_pallets
from sixway.reading.inputs.holds import hints_at_a_hold, is_a_status, is_answered, says_free
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.coded import Coded, distinct
from sixway.reading.tables.dates import looks_like_a_date
from sixway.reading.tables.labels import Label
from sixway.reading.tables.table import Table
from sixway.reading.tables.text import ADDED, fold, says_nothing
from sixway.reading.tables.vocabulary import phrase

FEW = 12
"""The most values that a column may have and still be taken for a status or a variant."""
UNCLEAR = "unclear"
"""The column of a stock.csv that names the columns in doubt for each unit."""
SHORT_BECAUSE = "short because"
"""The column that a short.csv adds to those of its pick list."""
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

    @property
    def is_a_count(self) -> bool:
        return self.label.role == "quantity" or self.label.hints_at("quantity")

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
    asked |= {UNCLEAR if table.header.is_familiar else SHORT_BECAUSE}
    spare = table.spare_columns()
    if (at := table.places.get("description")) is not None and at not in table.conditions.values():
        spare[at] = table.coded(at)  # it may carry a remark
    for at, cells in spare.items():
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
    yield from filter(None, map(_as_a_site, columns))
    columns = [own for own in columns if _marks_some_stock(own) or not is_plainly_harmless(own)]
    if rivals := [own for own in columns if _could_be_the_quantity(own)]:
        yield _which_quantity(rivals)
    for own in (own for own in columns if own not in rivals):
        if own.holds_dates:
            question = _as_dates(own, more)
        elif own.kind in ("stock", "goods") and own.says("<expiry>|<shelf_life>"):
            question = _as_a_shelf_life(own)
        else:
            question = _as_amounts(own) or _as_codes(own, more)
        yield from filter(None, [question])


def is_plainly_harmless(own: Unread) -> bool:
    """Whether the header says that a column is about something else, such as a price."""
    if is_a_status(own.label) or own.says("<withheld>|<variant>"):
        return False
    if own.says("<expiry>|<shelf_life>" if own.kind in ("stock", "goods") else "^<done>$"):
        return False
    if own.kind == "orders" and phrase("<origin>|<destination>").fullmatch(own.label.key):
        return True  # whether it gives the direction is asked apart
    if own.says("<of_a_lot>"):
        return own.kind == "orders" or "lot" in own.table or own.says("flag$")
    is_else = is_harmless(own.label) or own.says("<aside>|<measurement>|<site>") or own.label.unit
    return bool(is_else or own.label.role in _OTHER_ROLES)


def _marks_some_stock(own: Unread) -> bool:
    """Whether some units of an article have a remark such as "damaged", or a customer's order."""
    if own.kind != "stock":
        return False
    is_an_order = own.says("<reserved_for>") and not own.filled[own.articles.where(bool)].all()
    marked = own.filled if is_an_order else own.cells.where(_is_a_warning)
    return bool((marked & own.varies & own.articles.where(bool)).any())


def _is_a_warning(cell: str) -> bool:
    """In a description, a bare "hold" may well be that of a hair spray."""
    return hints_at_a_hold(re.sub("(?<!on )hold", "", fold(cell)))


def _as_a_site(own: Unread) -> Question | None:
    """A list may have the rows of several warehouses, and those may have the same slot codes."""
    sites = [cell for cell in own.values if not says_nothing(cell)]
    if not (sites[1:] and own.says("<site>")):
        return None
    first = own.only(f"the rack is {quoted(sites[0], 30)}", sites[0], sites[:100])
    return own.question("the names of several warehouses", own.filled, first).at(Stake.MOVING)


def doubts_on_sites(table: Table) -> Iterator[Question]:
    """The same for a stock list, whose site is a role. Any other row still takes up its slot."""
    if "site" in table and (at := table.places["site"]) not in table.conditions.values():
        ids, entries = Coded.of(table.texts("id")), np.arange(len(table))
        if question := _as_a_site(Unread(table, at, table.coded(at), ids, entries)):
            yield question.at(Stake.EVERYTHING)


def _as_a_shelf_life(own: Unread) -> Question | None:
    """Days that are left, a shelf life beside a date, or a date that cannot be read."""
    if "expiry" in own.table:
        return None
    rows, labels = own.filled, own.table.header.labels
    has_a_start = any(phrase("<made_on>").search(label.key) for label in labels)
    is_a_span = own.says("<shelf_life>") or (own.numbers is not None and own.numbers.max() < 100)
    if is_a_span and not has_a_start:
        rows = rows & (own.numbers is not None and own.numbers <= 0)
    if not rows.any():
        return None
    question = own.question("a sign that stock has expired", rows)
    stake = Stake.LEAVING if own.kind == "stock" else Stake.NOTHING  # stock.csv keeps the column
    return replace(question, stake=stake, advice="otherwise add a column of expiry dates")


def _could_be_the_quantity(own: Unread) -> bool:
    """Beside a list's quantity, one such as `Open qty` or `Rejected` may be the true one."""
    table, header = own.table, own.table.header
    is_new = bool(header.request.earlier) and own.label.text not in header.request.earlier
    is_open = is_new or not header.is_settled("quantity")
    if own.numbers is None or "quantity" not in table or not is_open:
        return False
    # A stock list's plain quantity stands, but one such as `Opening quantity` may be out of date.
    if own.kind == "stock" and (not table.label("quantity").form or own.says("<withheld>")):
        return False
    if own.says("<withheld>") and not is_a_status(own.label):
        return bool(own.numbers.any())
    if own.kind == "picks" and own.says("^<done>$"):
        return False  # it is what need not be picked any more
    more = np.abs(own.numbers) - np.abs(table.values("quantity")[own.entries])
    in_pallets = says_pallets(table.label("quantity")) and not says_pallets(own.label)
    counts_pieces = in_pallets and own.numbers.all() and (more > 0).any()
    return bool((own.is_a_count or own.says("^<done>$")) and more.any() and not counts_pieces)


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
    if own.kind != "stock" or own.numbers is None:
        return None
    rows, pieces = own.articles.where(bool), own.table.values("quantity", 0)[own.entries]
    rows |= "id" not in own.table
    is_zero = own.numbers <= 0
    if own.says("<withheld>"):
        rows &= ~is_zero
    elif own.says("<available_amount>"):
        rows &= is_zero | (own.numbers < pieces)
    elif is_zero[rows].all() or not is_zero[rows].any() or np.mean(own.numbers % 1 > 0) > 0.5:
        return None
    answers = [
        own.as_role("it is the amount that is free", "available"),
        own.as_role("it is the amount in the bin", "on_hand"),
    ]
    if not own.says("<available_amount>|<cleared>"):
        zero = own.only("only stock with 0 there is free", "0" + "," * (not own.filled.all()))
        answers = [zero] if own.says("<withheld>") else [*answers, zero]
    return own.question("a hold or a quantity", rows, *answers) if rows.any() else None


def _as_dates(own: Unread, more: Callable[[Unread], Sequence[Answer]]) -> Question | None:
    """A date that some lines lack may be a status. Any other may say which unit is to leave."""
    if own.says("<unrelated_date>") or (own.kind == "goods" and own.says("<foreseen>")):
        return None
    if own.kind == "orders" and own.says("<expiry>"):
        return own.question("an expiry date, which no replay follows", own.filled).at(Stake.NOTHING)
    if own.kind in ("orders", "picks") and not own.filled.all():
        without, others = (
            own.only("only rows without one count", ""),
            own.only("only the others do", "", sign="!="),
        )
        return own.question("a status", own.filled | True, *more(own), without, others)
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
        is_a_flag = any(phrase("<yes>|<no>").fullmatch(fold(cell)) for cell in own.values)
        is_open = not (is_a_flag or is_a_status(own.label) or own.says("<withheld>"))
        answers = [
            *_by_value(own),
            *lots * is_open,
            *[variant] * bool(is_open and own.varies.any()),
        ]
        if own.kind in ("stock", "goods") and (
            remarks := ",".join(filter(hints_at_a_hold, own.values[:FEW]))
        ):
            answers.append(Answer("such a remark means a hold", (("held", remarks),)))
        answers = [*answers, *more(own)] if is_a_status(own.label) else [*more(own), *answers]
        return own.question("a status" + " or a variant" * (variant in answers), rows, *answers)
    is_own = len(own.values) == len(own.entries) > FEW  # such as the number of each pallet
    is_a_code = all(re.fullmatch(r"\S{3,30}|", cell) for cell in own.values)
    is_a_code &= own.numbers is None or any(re.match(r"0|\d{5}", cell) for cell in own.values)
    could_be = own.kind != "picks" and is_a_code and not is_own and own.varies.any()
    if lots and (own.says("<of_a_lot>") or could_be):
        return own.question("a lot or a variant", own.filled, *lots, variant)
    return None


def _by_value(own: Unread) -> list[Answer]:
    """The answers that choose rows by one value, the likeliest first. Of two, either may be it."""
    verb, values = "are free" if own.kind == "stock" else "count", own.values[:100]
    if len(values) == 1:
        meaning = "such stock is on hold" if own.kind == "stock" else "such rows do not count"
        return [own.only(meaning, values[0], sign="!=")]
    usual = phrase("|<no>" if own.says("<withheld>|^<done>$") else "<yes>")
    is_marked = own.says("<cleared>|<of_a_check>")

    def likelihood(cell: str) -> tuple[bool, ...]:
        return not (cell or is_marked), says_free(cell), bool(usual.fullmatch(fold(cell)))

    return [
        own.only(
            f"only the rows with {quoted(cell, 24) if cell else 'nothing'} there {verb}",
            cell,
            values,
        )
        for cell in sorted(values, key=likelihood, reverse=True)[: 2 if len(values) == 2 else 1]
    ]


def _rows_with_a_status(own: Unread) -> Bools | None:
    """The rows that a column may hold back; None if it cannot be a status."""
    values, count = own.values, len(own.entries)
    hinted = own.cells.where(hints_at_a_hold) if own.kind != "orders" else own.filled & False
    says_no = own.says("<withheld>") or (own.kind == "picks" and own.says("^<done>$"))
    if is_a_status(own.label) or says_no:
        if own.kind != "orders" and (own.numbers is None or says_no):
            no = own.cells.where(
                lambda cell: says_no and bool(phrase("<no>").fullmatch(fold(cell)))
            )
            return rows if (rows := own.filled & ~own.cells.where(says_free) & ~no).any() else None
        return own.filled if values[1:] or hinted.any() else None
    if own.was_in_doubt:
        return own.filled
    if _marks_some_stock(own):
        return (hinted if hinted.any() else own.filled) & own.articles.where(bool)
    is_a_mark = 2 * own.filled.sum() <= count  # most rows have none, and those are the usual ones
    if own.numbers is not None:
        widths = {len(cell) for cell in values if cell}
        is_a_code = len(widths) == 1 and all(
            cell.lstrip("+-").isdecimal() for cell in values if cell
        )
        is_a_flag = len(values) == 2 and np.abs(own.numbers).max() <= 1
        if own.is_a_count or not (
            is_a_flag or (is_a_code and (len(values) == 2 or min(widths) > 1))
        ):
            return None
    # Of three rows with three values, none is the usual one.
    are_words = len(values) <= min(3, max(2, count - 1)) and not any(
        re.search(r"\d{3}|.{25}", cell) for cell in values
    )
    repeats = count >= len(values) * (2 if len(values) <= FEW / 2 else 5)
    in_runs = np.count_nonzero(np.diff(own.cells.index)) < len(values)
    are_documents = in_runs and all(re.search(r"\d{4}|\D\d\d", cell) for cell in values)
    is_few = len(values) <= FEW and (are_words or repeats) and not are_documents
    if is_a_mark and (is_few or own.kind == "stock"):
        return own.filled
    if is_few and values[1:] and not own.describes_the_article:
        return own.filled | True
    return hinted if hinted.any() else None
