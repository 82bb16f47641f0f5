"""All that one command found in reading its tables, and the one rule on when a doubt stops it."""

import logging
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from sixway.base.errors import InputError
from sixway.base.questions import Question, together
from sixway.reading.inputs.answers import changes
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.tables.summary import Form, OnRead, TableSummary

notes = logging.getLogger("sixway")


class ReadingLog:
    """Passes each table's summary on to be shown, and keeps all questions for the end."""

    def __init__(self, options: ReadOptions, show: OnRead = TableSummary.log) -> None:
        self._options, self._show = options, show
        self.summaries: list[TableSummary] = []
        self.questions: list[Question] = []
        self.errors: list[InputError] = []
        """Those of the tables that could not be read."""
        self.moving: set[str] | None = None
        """The ids of which the command moves a unit. It is None if it only plans a batch."""
        self.leaving: set[str] = set()
        self.today = options.day
        """The day of its last move."""

    def __call__(self, summary: TableSummary) -> None:
        if summary.form_of:
            self.ask(*changes(summary.name, summary.form_of, self._options))
        self.ask(*summary.questions)
        self.summaries.append(summary)
        self._show(summary)

    @property
    def forms(self) -> tuple[Form, ...]:
        """The form of each table that has been read."""
        return tuple(summary.form_of for summary in self.summaries if summary.form_of)

    @property
    def stopping(self) -> list[Question]:
        """The questions that could change the result; with `strict`, all."""
        return [
            own
            for own in self.questions
            if self._options.strict or own.could_change(self.moving, self.leaving, self.today)
        ]

    def ask(self, *questions: Question) -> None:
        """Add questions that came up after their table was read."""
        self.questions += questions

    def will_move(self, ids: Collection[str], *, out: bool = False) -> None:
        """Note that the command moves units of these ids, and whether they leave."""
        self.moving = {*(self.moving or ()), *ids}
        self.leaving.update(ids if out else ())

    @contextmanager
    def going_on(self) -> Iterator[None]:
        """Keep an error of the block for `check`, so that other tables can add their questions."""
        try:
            yield
        except InputError as error:
            self.errors.append(error)

    def check(self) -> None:
        """Raise any errors that were kept, together with the questions that would stop as well."""
        if self.errors:
            raise self._refusal()

    def close(self) -> tuple[Question, ...]:
        """Raise all that stops the command. Or else log the other questions, and return them."""
        if self.errors or self.stopping:
            raise self._refusal()
        for question in self.questions:
            notes.warning("%s", question)
        return tuple(self.questions)

    def _refusal(self) -> InputError:
        error = together(self.stopping, self.errors)
        vars(error)["forms"] = self.forms  # so that a terminal can save the answers that it gets
        return error
