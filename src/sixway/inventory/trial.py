"""Moves that can be taken back, so that a call is served whole or not at all."""

from typing import Self

from sixway.inventory.moves import Move
from sixway.inventory.store import Store


class Trial:
    """A `with` block that is undone if it raises. Trials may be nested."""

    def __init__(self, store: Store, past: list[Move]) -> None:
        self._store, self._past, self._outer = store, past, store.journal
        self._journal = [] if store.journal is None else store.journal
        self._at_first = len(self._journal), len(past), store.weight

    def __enter__(self) -> Self:
        self._store.journal = self._journal
        return self

    def __exit__(self, error: type[BaseException] | None, *_: object) -> None:
        if error:
            self.undo()
        self._store.journal = self._outer

    def undo(self) -> None:
        """Take back what the block has done so far."""
        changes, moves, weight = self._at_first
        self._store.undo(self._journal[changes:])
        self._store.weight = weight  # exactly, which adding and subtracting would not give
        del self._journal[changes:], self._past[moves:]
