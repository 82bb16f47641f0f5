"""What the past says about each article, recent moves counting most.

Time is counted in stock turns: one turn has passed when as many units have left as are in stock.
So nights and weekends do not count, and one half-life suits a fast warehouse and a slow one.
"""

from collections.abc import Iterable, Sequence
from itertools import count
from math import exp, log
from typing import Any, NamedTuple

import numpy as np

from sixway.base.arrays import Floats, Ints
from sixway.inventory.arrival import Arrival
from sixway.inventory.moves import IN, OUT, Move
from sixway.inventory.past import RECENT
from sixway.inventory.store import Store

Entry = tuple[int, str | None]
"""One unit: its article's number, and its lot if it came in, or None if it left."""

BALANCE, DEMAND, HELD, PRESENT, GONE = range(5)
"""Rows of a History's table, in the order of the fields of Articles."""
RESCALE = 1e100
"""The weight at which the sums are scaled back, so that they never overflow."""


class Articles(NamedTuple):
    """Some articles' figures. Demand and the two times fade with the half-life."""

    stock: Floats
    demand: Floats
    """Units that have left."""
    held: Floats
    """Units × turns in stock."""
    present: Floats
    """Turns with any stock."""
    gone: Floats
    """Units that have left since its last receipt."""
    last_delivery: Floats
    """The units received of that delivery; 0 if there has been none."""

    def turnover(self, prior: float) -> Floats:
        """Demand ÷ mean stock, which is 1 for the whole rack.

        `prior` units are added to both, which draws an article with little history towards 1.
        """
        return (self.demand + prior) / (self.held + prior)


class History:
    """Each article's figures, worked out from an inventory's ledger, moves and present stock.

    Older moves count less. Instead of fading every sum at each move, each new move weighs more than
    the one before, and a sum is divided by the latest weight when it is read. The clock is the
    number of stock turns, summed with the same weights.

    A history may begin with issues whose receipts are not on record, as outbound lines alone do. So
    each issue before the first receipt counts as demand but leaves the stock as it is. With
    `own_moves_exact`, that holds for the ledger alone, and not for the moves that were booked here.
    """

    def __init__(self, half_life: float, *, own_moves_exact: bool = False) -> None:
        self._growth, self._own_moves_exact = log(2) / half_life, own_moves_exact
        self._seen = -1
        self._last: Move | None = None
        self._table: Floats
        self._of_store: Ints
        self._kept: Floats
        self._received: set[int] | None
        """The articles that came in since `by_store` was `_kept`; None if any has left since."""
        self._witness: int
        """An article that lately had both stock and demand, which spares a search for one."""
        self._reset()

    def catch_up(self, arrival: Arrival) -> None:
        """Take in the moves that are new. If some were taken back, start again."""
        past, seen, self._seen = arrival.past, self._seen, -1  # in case of Ctrl-C from here on
        last = past[seen - 1] if 0 < seen <= len(past) else None
        # A move that was compressed meanwhile is another object, but cannot have been taken back.
        if not seen or (
            last and (last is self._last or (len(past) - seen >= RECENT and last == self._last))
        ):
            self._follow(entries := self._entries(past[seen:]))
            if self._received is not None and all(lot is not None for _, lot in entries):
                self._received.update(article for article, _ in entries)
            else:
                self._received = None
        else:
            self._start(arrival)
        self._last = past[-1] if past else None
        self._seen = len(past)

    @property
    def turns(self) -> float:
        """How much history there is, faded like the demand."""
        return self._clock / self._weight

    @property
    def mean_stock(self) -> float:
        """The units in the rack, as a mean over that history."""
        return self._issued / self._clock if self._clock else self.stock

    @property
    def tells_the_stock_apart(self) -> bool:
        """Whether any article in stock has ever left. In a cross-dock none has."""
        demand, balance = self._table[DEMAND], self._table[BALANCE]
        if not (demand[self._witness] and balance[self._witness] > 0):
            self._witness = int(((demand != 0) & (balance > 0)).argmax())
        return bool(demand[self._witness] and balance[self._witness] > 0)

    def of(self, id: str) -> Articles:
        """One article's figures, each a number."""
        number = self._number(id)
        balance, *others = self._table[:, number].tolist()
        return self._figures(max(balance, 0.0), *others)

    def by_store(self, store: Store, prior: float) -> tuple[Floats, Floats]:
        """The stock and the turnover of each of a store's ids. The arrays are shared.

        A receipt changes only its own article's figures, so a long delivery keeps the others.
        """
        seen, self._seen = self._seen, -1  # so that it starts again after Ctrl-C
        if new := store.ids_from(len(self._of_store)):
            numbers = [self._number(id) for id in new]
            self._in_store |= zip(numbers, count(len(self._of_store)), strict=False)
            self._of_store = np.append(self._of_store, numbers)
            self._kept = np.hstack([self._kept, np.zeros((2, len(new)))])
            if self._received is not None:
                self._received.update(numbers)
        stale = self._received
        places = slice(None) if stale is None else [self._in_store[own] for own in stale]
        balance, *others = self._table.take(self._of_store[places], axis=1)
        articles = self._figures(np.maximum(balance, 0), *others)
        self._kept[:, places], self._received = (articles.stock, articles.turnover(prior)), set()
        self._seen = seen
        return self._kept[0], self._kept[1]

    def in_stock(self) -> Articles:
        """The figures of the articles that have stock."""
        table = self._table[:, : len(self._numbers)]
        return self._figures(*table.compress(table[BALANCE] > 0, axis=1))

    def _figures(self, *sums: Any) -> Articles:
        """Turn the sums of the table's rows into figures as of now."""
        (stock, demand, held, present, gone, last), clock, weight = sums, self._clock, self._weight
        held, present = held + stock * clock, present + (stock > 0) * clock
        return Articles(stock, demand / weight, held / weight, present / weight, gone, last)

    def _reset(self) -> None:
        self.stock, self.articles = 0, 0
        """The units in the rack, and the articles that have any."""
        self._weight, self._clock, self._issued = 1.0, 0.0, 0.0
        self._numbers: dict[str, int] = {}
        self._of_store, self._in_store = np.zeros(0, np.int64), dict[int, int]()
        """The number here of each of the store's ids, and the reverse."""
        self._kept, self._received, self._witness = np.zeros((2, 0)), None, 0
        self._last_lot: dict[int, str | None] = {}
        self._table = np.zeros((len(Articles._fields), 64))
        """A column for each article. `_figures` adds the unfinished stays to HELD and PRESENT."""

    def _number(self, id: str) -> int:
        number = self._numbers.setdefault(id, len(self._numbers))
        if number >= self._table.shape[1]:
            self._table = np.hstack([self._table, np.zeros_like(self._table)])
        return number

    def _entries(self, moves: Sequence[Move]) -> list[Entry]:
        return [
            (self._number(move.id), move.lot if move.direction == IN else None)
            for move in moves
            if move.direction in (IN, OUT)
        ]

    def _start(self, arrival: Arrival) -> None:
        """Work back from today's stock to that at the first receipt, and follow all from there."""
        self._reset()
        ledger, own = arrival.ledger, self._entries(arrival.past)
        numbers = np.array([self._number(id) for id in ledger.ids], np.int64)[ledger.article]
        lots = np.array([*ledger.lots, None], object)[np.where(ledger.change > 0, ledger.lot, -1)]
        units = np.abs(ledger.change)
        articles = np.append(numbers.repeat(units), [number for number, _ in own]).astype(np.int64)
        names = [*lots.repeat(units).tolist(), *(lot for _, lot in own)]
        inbound = np.append((ledger.change > 0).repeat(units), [lot is not None for _, lot in own])

        first = int(np.append(inbound, True).argmax())
        first = min(first, int(units.sum())) if self._own_moves_exact else first
        now = {
            self._number(id): sum(lot.count for lot in own)
            for id, own in arrival.store.lots.items()
        }
        balance = self._table[BALANCE]
        balance[list(now)] = list(now.values())
        balance -= np.bincount(articles[first:], 2 * inbound[first:] - 1, len(balance))
        stock = balance.clip(min=0)
        self.stock, self.articles = int(stock.sum()), int(np.count_nonzero(stock))
        self._table[GONE] = stock / 2  # on average, half of a delivery has gone
        self._follow(zip(articles[:first].tolist(), names[:first], strict=True), replaced=True)
        self._follow(zip(articles[first:].tolist(), names[first:], strict=True))

    def _follow(self, entries: Iterable[Entry], *, replaced: bool = False) -> None:
        """Take in some entries. With `replaced`, issues count as demand but leave the stock alone.

        A stay lasts from the clock at its start to the clock at its end, so a receipt subtracts the
        clock and an issue adds it. A balance is below 0 where the stock lacks units that came in.
        """
        # Single numbers are far quicker to reach through a memoryview.
        rows: list[Any] = [row.data for row in self._table]
        balance, demand, held, present, gone, last_delivery = rows
        last_lot, growth = self._last_lot, self._growth
        weight, clock, issued, stock = self._weight, self._clock, self._issued, self.stock
        for article, lot in entries:
            if lot is not None:
                same = last_lot.get(article) == lot
                last_delivery[article] = last_delivery[article] + 1 if same else 1
                last_lot[article], gone[article] = lot, 0
                balance[article] = units = balance[article] + 1
                if units > 0:
                    stock += 1
                    held[article] -= clock
                    if units == 1:
                        self.articles += 1
                        present[article] -= clock
                continue

            grown = weight * exp(growth / (stock or 1))
            weight, clock = grown, clock + (grown - weight) / growth
            demand[article] += weight
            issued += weight
            if not replaced:
                if last_lot.get(article) == "":  # without lots, an issue ends a delivery
                    last_lot[article] = None
                gone[article] += 1
                balance[article] = units = balance[article] - 1
                if units >= 0:
                    stock -= 1
                    held[article] += clock
                    if not units:
                        self.articles -= 1
                        present[article] += clock
            if weight > RESCALE:
                self._table[[DEMAND, HELD, PRESENT]] /= RESCALE
                weight, clock, issued = weight / RESCALE, clock / RESCALE, issued / RESCALE
        self._weight, self._clock, self._issued, self.stock = weight, clock, issued, stock
