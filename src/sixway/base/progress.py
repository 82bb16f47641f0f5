"""How long work tells its caller how far it has come."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Progress = Callable[[float], None]
"""Called with the share of the work that is done, from 0 to 1."""


def silent(done: float) -> None:
    """Report progress to nobody."""


@contextmanager
def progress_bar(description: str, *, shown: bool = True) -> Iterator[Progress]:
    """Draw progress on standard error, if that is a terminal or a notebook."""
    if not shown:
        yield silent
        return
    import rich.console
    import rich.progress

    console = rich.console.Console(stderr=True)
    hidden = not (console.is_terminal or console.is_jupyter)
    with rich.progress.Progress(console=console, transient=True, disable=hidden) as bar:
        task = bar.add_task(description, total=1)
        yield lambda done: bar.update(task, completed=done)
