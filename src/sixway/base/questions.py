"""What a table leaves open. Every doubt is a Question, and this is the one place that words it."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from enum import IntEnum
from typing import NamedTuple, Self

from sixway.base.errors import InputError
from sixway.base.wording import listed, quoted, shown

MOST_WORDED = 6
"""Of more answers, the text leaves the unlikely ones out. A terminal offers them all."""
Flag = tuple[str, str]
"""A flag of the commands without its dashes, and its value: ("column", "id=Item")."""


class Stake(IntEnum):
    """Which runs a doubt could change. It stops those, and is a note in the others."""

    NOTHING = 0
    LEAVING = 1  # those in which a unit leaves
    MOVING = 2  # those in which a unit comes in, leaves, or is moved out of the way
    EVERYTHING = 3


class Answer(NamedTuple):
    """One way to settle a question."""

    meaning: str
    """What it says of the table, in words that can follow "if"."""
    flags: tuple[Flag, ...]
    among: tuple[str, ...] = ()
    """If the first flag lists some of a column's values as an example, these are all of them."""

    def __str__(self) -> str:
        return " ".join(map(_written, self.flags))


@dataclass(frozen=True)
class Question:
    """Something that a table leaves open. As text, it is what the commands print.

    Example:
        >>> orders = pd.DataFrame({"Item": ["A", "B", "A"], "Done": [4, 2, 7]})
        >>> [question] = sixway.inspect(orders=orders).questions
        >>> question.columns, question.answers[0].meaning
        (('Done',), 'it is "Done"')
    """

    table: str
    """The file, and the sheet if it has sheets."""
    seen: str
    """What was seen, with a few values from the file."""
    assumed: str = ""
    """How the table is read where that makes no difference. It is empty if it cannot be read."""
    answers: tuple[Answer, ...] = ()
    """What settles it, the likeliest first. Each has a `meaning`, and as text it is its flags."""
    columns: tuple[str, ...] = ()
    """The headers of the columns in doubt."""
    advice: str = ""
    """Any other way out, such as a change to the file."""
    stake: Stake = Stake.EVERYTHING
    articles: Mapping[str, str] | None = field(default=None, hash=False, repr=False)
    """If only some ids are in doubt, each with the last day on which it is not, or else with ""."""

    def at(self, stake: Stake, articles: Iterable[str] | None = None) -> Self:
        """The same question, which can change only some runs."""
        days = articles if isinstance(articles, Mapping | None) else dict.fromkeys(articles, "")
        return replace(self, stake=stake, articles=days)

    def could_change(
        self, moving: Collection[str] | None, leaving: Collection[str] = (), today: str = "9999"
    ) -> bool:
        """Whether it matters to a run that moves these ids. One that moves nothing has None."""
        if self.stake in (Stake.NOTHING, Stake.EVERYTHING) or moving is None:
            return self.stake is Stake.EVERYTHING
        ids = leaving if self.stake is Stake.LEAVING else moving
        if self.articles is None:
            return self.stake is Stake.MOVING or bool(ids)
        return any(self.articles.get(id, today) < today for id in ids)

    @property
    def text(self) -> str:
        """All but the table's name, without the last full stop."""
        choices = [f"{answer} if {answer.meaning}" for answer in self.answers]
        if len(choices) > MOST_WORDED + 2:
            choices[MOST_WORDED:-1] = ["the like for another column"]
        say = ", or ".join(filter(None, [", ".join(choices[:-1]), *choices[-1:]]))
        rest = (part for part in (self.assumed, say and f"say {say}", self.advice) if part)
        return ". ".join([self.seen, *(part[0].upper() + part[1:] for part in rest)])

    def __str__(self) -> str:
        return f"{'Please check ' * bool(self.assumed)}{self.table}: {self.text}."


class Unanswered(InputError):
    """A command cannot go on until these `questions` are answered."""

    def __init__(self, *questions: Question, text: str = "") -> None:
        """A `text` says what else is wrong, and comes last, since a doubt may be its cause."""
        lines = [str(replace(own, assumed="")) for own in questions]
        if len(lines) > 1:
            lines = [f"there are {len(lines)} questions.", *(f"- {line}" for line in lines)]
        super().__init__("\n".join(filter(None, [*lines, text])))
        self.questions, self.text = questions, text

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


def together(questions: Iterable[Question], errors: Sequence[InputError]) -> InputError:
    """One error that has some questions, and all that other errors ask or say."""
    asked = [own for error in errors for own in getattr(error, "questions", ())]
    texts = (own for error in errors for own in getattr(error, "text", str(error)).splitlines())
    if not (every := dict.fromkeys([*questions, *asked])) and len(errors) == 1:
        return errors[0]
    return Unanswered(*every, text="\n".join(dict.fromkeys(texts)))


@contextmanager
def asking_too(questions: Sequence[Question]) -> Iterator[None]:
    """If the block fails, add these questions to its error, since they may be the cause."""
    try:
        yield
    except InputError as error:
        grave = [own for own in questions if own.stake is Stake.EVERYTHING]
        raise together(grave, [error]) from None


def ignoring(title: str, meaning: str = "that column does not matter") -> Answer:
    """The answer that lets a column be."""
    return Answer(meaning, (("ignore", title),))


def refuse_if_blocked(questions: Iterable[Question]) -> None:
    """Raise the questions that have nothing to assume."""
    if blocked := [question for question in questions if not question.assumed]:
        raise Unanswered(*blocked)


def examples(cells: Iterable[str]) -> str:
    """The first few different cells, for a question."""
    return listed([quoted(cell, 24) for cell in list(dict.fromkeys(filter(None, cells)))[:3]])


def as_argument(words: Sequence[str]) -> str:
    """Some of a file's words as one argument, which a shell passes on as it is."""
    text = ",".join(words)
    return text if re.fullmatch(r"[\w.,/=:+-]+", text) else _in_quotes(text)


def _in_quotes(text: str) -> str:
    if re.search(r'["$`!\\]', text):
        return "'{}'".format(shown(text, 2000).replace("'", "'\\''"))
    return quoted(text, 2000)


def _written(flag: Flag) -> str:
    name, value = flag
    if name == "column":
        role, _, header = value.partition("=")
        return f"--column {role}={_in_quotes(header)}"
    if not value:
        return f"--{name}"
    always_quoted = name in ("sheet", "decimal", "ignore", "variant")
    return f"--{name} {_in_quotes(value) if always_quoted else as_argument([value])}"
