"""What the past says about each article, recent moves counting most.

Time is counted in stock turns: one turn has passed when as many units have left as the rack holds.
So nights and weekends do not count, and one half-life suits a fast warehouse and a slow one.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from math import exp, log

from sixway.inventory.moves import IN, OPENING, OUT, Move


@dataclass(slots=True)
class Article:
    """An id's stock, and sums over its past that fade with the half-life."""

    turn: float
    """Up to when the sums run."""
    stock: int = 0
    demand: float = 0.0
    held: float = 0.0
    """Units × turns in stock."""
    present: float = 0.0
    """Turns with any stock."""

    def turnover(self, prior: float) -> float:
        """Demand ÷ mean stock, where the whole rack has 1. It starts from `prior` such units."""
        return (self.demand + prior) / (self.held + prior)


class History:
    """Follows a list of moves that only grows."""

    def __init__(self, half_life: float) -> None:
        self.turn, self.stock = 0.0, 0
        self._articles: dict[str, Article] = {}
        self.in_stock: dict[str, None] = {}
        self._memory, self._seen = half_life / log(2), 0

    def catch_up(self, past: Sequence[Move]) -> None:
        """Take in the moves that are new."""
        for move in past[self._seen :]:
            if move.direction in (IN, OPENING):
                self.of(move.id).stock += 1
                self.stock += 1
                self.in_stock[move.id] = None
            elif move.direction == OUT:
                self.turn += 1 / self.stock
                article = self.of(move.id)
                article.stock -= 1
                article.demand += 1
                self.stock -= 1
                if not article.stock:
                    del self.in_stock[move.id]
        self._seen = len(past)

    def prior(self, most: float) -> float:
        """Units to add to an article's counts. In a small stock, `most` would drown them."""
        return min(most, max(1.0, self.stock / 300))

    def of(self, id: str) -> Article:
        """An article, brought up to date."""
        if id not in self._articles:
            self._articles[id] = Article(self.turn)
        article = self._articles[id]
        if article.turn < self.turn:
            kept = exp((article.turn - self.turn) / self._memory)
            passed = self._memory * (1 - kept)
            article.demand *= kept
            article.held = article.held * kept + article.stock * passed
            article.present = article.present * kept + (article.stock > 0) * passed
            article.turn = self.turn
        return article
