"""All that one command found in reading its tables."""

from sixway.inputs.answers import changes
from sixway.inputs.options import ReadOptions
from sixway.tables.questions import Question, Unanswered
from sixway.tables.summary import Form, OnRead, TableSummary
from sixway.wording import counted


class ReadingLog:
    """Takes each table's summary, passes it on to be shown, and keeps its questions."""

    def __init__(self, options: ReadOptions, show: OnRead = TableSummary.log) -> None:
        self._options, self._show = options, show
        self.summaries: list[TableSummary] = []

    def __call__(self, summary: TableSummary) -> None:
        if summary.form_of:
            asked = changes(summary.name, summary.form_of, self._options)
            summary = summary._replace(questions=(*asked, *summary.questions))
        self.summaries.append(summary)
        # With `strict` the error has the questions, and they need not be printed twice.
        self._show(summary._replace(questions=()) if self._options.strict else summary)

    @property
    def forms(self) -> tuple[Form, ...]:
        """The form of each table that has been read."""
        return tuple(summary.form_of for summary in self.summaries if summary.form_of)

    def ask(self, *questions: Question) -> None:
        """Add questions that came up after their table was read."""
        for question in questions:
            self(TableSummary(question.table, [], "", [], [], (question,)))

    def close(self) -> tuple[Question, ...]:
        """The open questions. With `strict`, any of them is an error."""
        questions = tuple(own for summary in self.summaries for own in summary.questions)
        if questions and self._options.strict:
            count = counted(len(questions), "question")
            text = f"--strict is given, and the files leave {count} open."
            raise Unanswered(*questions, text=text)
        return questions
