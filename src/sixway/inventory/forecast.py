"""Forecasting how long arriving units will stay, as a turnover: the inverse of that stay."""

from dataclasses import dataclass

from sixway.inventory.history import History

SHORTEST_PRESENCE = 0.15
"""Stock turns, added to an article's time in stock so that a first order is no boundless demand."""


@dataclass(frozen=True)
class Forecast:
    """A product of powers, as in a proportional-hazards model of a unit's stay.

    Units are ranked against the stock, so a common factor would change nothing.
    `study/operation/tuning.py` has the search for these values.
    """

    ahead: float = -0.45
    """The power of the article's units that must leave first."""
    size: float = 0.45
    """Of the delivery's size: what is made in bulk is wanted in bulk."""
    demand: float = 0.4
    """Of the article's demand while it was in stock."""
    presence: float = -0.35
    """Of its time in stock: what often runs out is made to order."""
    turnover: float = 0.15
    """Of its demand ÷ its mean stock."""
    half_life: float = 0.5
    prior: float = 10.0
    """Units, added to the counts so that chance does not rule an article with little history."""

    def of(self, history: History, id: str, ahead: float, size: int) -> float:
        """The turnover of a unit that has `ahead` units before it, in a delivery of `size`."""
        article, prior = history.of(id), history.prior(self.prior)
        present = article.present + SHORTEST_PRESENCE
        return float(
            (ahead + prior / 2) ** self.ahead
            * (size + prior / 2) ** self.size
            * ((article.demand + prior) / present) ** self.demand
            * present**self.presence
            * article.turnover(prior) ** self.turnover
        )
