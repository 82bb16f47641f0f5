"""A warehouse that runs: its files read once, and each call checked and all or nothing."""

from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.ids import match_ids
from sixway.base.questions import Unanswered
from sixway.base.wording import quoted
from sixway.inventory import corrections
from sixway.inventory.arrival import Policy
from sixway.inventory.departures import Departures
from sixway.inventory.inventory import Trial
from sixway.inventory.lots import with_hold
from sixway.inventory.moves import OUT, Move
from sixway.inventory.refusals import check_new_pallet
from sixway.model.goods import NO_TAG, Tag
from sixway.model.rack import Rack
from sixway.reading.inputs.arguments import File, Table, several
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.rack import needed
from sixway.reading.inputs.stock_output import stock_table
from sixway.warehouse.daily.arguments import (
    as_cell,
    as_count,
    as_day,
    as_height,
    as_name,
    as_seconds,
    as_seed,
    as_weight,
    day_of,
)
from sixway.warehouse.daily.cautions import Cautions, notes
from sixway.warehouse.daily.policies import DEFAULT_POLICY, make_policy
from sixway.warehouse.daily.start import inventory_of
from sixway.warehouse.daily.weights import UnitWeights, UsualTags

Time = float | date | str
Cell = int | str
Arguments = ParamSpec("Arguments")
Returned = TypeVar("Returned")


def _all_or_nothing(
    call: "Callable[Concatenate[Warehouse, Arguments], Returned]",
) -> "Callable[Concatenate[Warehouse, Arguments], Returned]":
    """Nothing is left to do after the call, so Ctrl-C cannot come between it and its return."""

    @wraps(call)
    def guarded(
        self: "Warehouse", /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Returned:
        self._finish_undoing()
        self._inventory.past.compress()
        trial = self._inventory.begin()
        try:
            return call(self, *args, **kwargs)
        except BaseException as error:
            self._undoing = trial
            trial.undo(error)
            self._undoing = None
            raise

    return guarded


class Warehouse:
    """A rack with its stock and its past. It gives a slot to each unit that arrives or leaves.

    A call that cannot be served raises an InputError that names the cause, and changes nothing.
    A Warehouse that is built anew from `stock` and the same history chooses the same slots, if its
    policy is "forecast" or "nearest". Calls from several threads need a lock.

    Args:
        rack: A Rack, a rack file, or "paper" for the paper's rack.
        stock: What the rack holds now, with slots and ids: one table or several. Lots age by their
            dates of receipt, or else in the order of their first rows.
        orders: The history that led to this stock: a ledger of receipts and issues, or outbound
            lines alone. Without it, "forecast" starts as "nearest" and learns from the calls.
        items: An item master that gives the weights, which only a rack with a limit needs.
        policy: "forecast", "abc", "nearest", "random" or "certified", or a function that chooses
            one of an Arrival's `choices`.
        mixed_lanes: Whether a unit may stand in front of other articles once empty lanes are
            scarce. Units that are in the way are then moved by the policy. Not for "certified".
        seed: The source of every random choice.
        options: What settles an ambiguous file.

    Raises:
        InputError: A table or a setting cannot be used, or leaves a question that could change
            any call. A question about some articles is raised by the first call that moves one.

    Example:
        >>> warehouse = sixway.Warehouse(sixway.Rack(map="..\\n..\\nL+", lanes="y", levels=1))
        >>> [move.slot for move in warehouse.receive("A17", lot="L5", quantity=3)]
        [5, 3, 6]
        >>> [move.slot for move in warehouse.retrieve("A17")]
        [6]
    """

    def __init__(
        self,
        rack: Rack | File | None = None,
        *,
        stock: Table | Sequence[Table] | None = None,
        orders: Table | None = None,
        items: Table | None = None,
        policy: str | Policy = DEFAULT_POLICY,
        mixed_lanes: bool = False,
        seed: int = 1,
        options: ReadOptions = ReadOptions(),
    ) -> None:
        seed, chooser = as_seed(seed), make_policy(policy, mixed_lanes=mixed_lanes)
        held = () if stock is None else several(stock)
        tables = read_inputs(
            None, needed(rack), options, Purpose.FORECAST, stock=held, items=items, orders=orders
        )
        self.questions = tables.log.close()
        """What the tables left open."""
        self._doubts = [own for own in self.questions if own.stake]
        self._options = options
        self._closed_by_the_rack = {*tables.rack.blocked_slots} - {*tables.locked}
        self._inventory = inventory_of(tables, options, chooser, seed, mixed_lanes=mixed_lanes)
        self._weights = UnitWeights(tables.items, tables.stock)
        self._tags = UsualTags(tables.items, tables.stock, tables.rack)
        self._stocked, self._spellings = set(tables.ids), dict[str, str]()
        self._departures = Departures()
        self._undoing: Trial | None = None
        self._cautions = Cautions(self._inventory)

    @_all_or_nothing
    def receive(
        self,
        id: str,
        lot: str | None = "",
        quantity: int = 1,
        *,
        delivery: int | None = None,
        time: Time | None = None,
        weight: float | None = None,
        height: float | None = None,
        received: date | str | None = None,
        expiry: date | str | None = None,
        pallet: str | None = None,
        slot: Cell | None = None,
    ) -> list[Move]:
        """Give slots to units that arrive.

        Args:
            id: The article. If it differs from one of the given stock only in letter case or
                leading zeros, it is taken for that one, with a warning.
            lot: The lot, if the warehouse keeps lots apart. A lane holds one lot of one article.
            quantity: The number of units, each of which takes one slot.
            delivery: All units of the delivery, if they come in several calls. The forecast uses
                it, so give it wherever it is known.
            time: Seconds, a date and time, or one in ISO 8601. Its day says what has expired, and
                without one the clock's does. Calls count in the order in which they are made, and
                `booked` never runs backwards.
            weight: One unit's weight in kg. By default that of the item master, or else of the
                article's heaviest unit so far, the given stock included.
            height: One unit's height in metres, with the same defaults.
            received: The date of receipt. The earliest among a lot's units gives its age. By
                default a lot that is in stock, or was lately, has the date that it had.
            expiry: The lot's expiry date, which is its last good day.
            pallet: The unit's own number, such as an SSCC. No unit in stock may have it.
            slot: The number or code of the slot where the floor has really put one unit.

        Returns:
            A Move for each unit, in the order of putting away. With mixed lanes, the logger
            "sixway" gets a warning if too little room is left to dig out every unit.

        Raises:
            InputError: There is no room, the unit is over a limit, or the slot is out of reach.

        Example:
            >>> warehouse = sixway.Warehouse("examples/rack.yaml")
            >>> [move.code for move in warehouse.receive("A17", quantity=2, weight=500)]
            ['01-02-A', '02-02-A']
        """
        id, name = self._article(id), as_name("lot", "" if lot is None else lot)
        quantity, inventory = as_count("quantity", quantity), self._inventory
        size = quantity if delivery is None else as_count("delivery", delivery, least=quantity)
        weight = (0.0 if weight is None else as_weight(weight)) or self._weight(id)
        tag = self._tag(id, name, height, received, expiry, pallet)
        if tag.pallet:
            check_new_pallet(inventory.store, tag.pallet, quantity)
        if inventory.store.by_expiry:
            name = name or tag.expiry
        if self._departures.is_stopped((id, name), tag.pallet):
            tag = with_hold(tag, held=True)
        unit, now = (id, name, weight, tag), self._time(time)
        if slot is None:
            moves = inventory.receive(*unit, quantity=quantity, delivery=size, time=now)
        else:
            moves = inventory.receive_at(self._slot(slot, quantity), *unit, delivery=size, time=now)
        self._refuse_doubts(moves)
        self._cautions.on_receipt(id, name, tag)
        self._weights.note(id, weight, inventory.undos)
        self._tags.note(id, tag, inventory.undos)
        return moves

    @_all_or_nothing
    def retrieve(
        self,
        id: str,
        quantity: int = 1,
        *,
        lot: str | None = None,
        time: Time | None = None,
        slot: Cell | None = None,
    ) -> list[Move]:
        """Choose the units that leave.

        Args:
            id: The article.
            quantity: The number of units.
            lot: The lot to take them from. By default it is the first to expire, or the oldest.
            time: As for `receive`.
            slot: The number or code of the slot from which the floor has really taken one unit.
                That is also how an expired unit leaves the books.

        Returns:
            The moves to make, in order. Where other units stand in the way, a "lift-out" and a
            "set-down" for each of them come before the "out". If an older lot could not be
            reached, the logger "sixway" gets a warning.

        Raises:
            InputError: There is too little stock, or it is on hold, expired or out of reach.

        Example:
            >>> warehouse = sixway.Warehouse("examples/rack.yaml", stock="examples/stock.csv")
            >>> [move.direction for move in warehouse.retrieve("10050", quantity=2)]
            ['out', 'out']
        """
        id, quantity, now = self._article(id), as_count("quantity", quantity), self._time(time)
        name, inventory = None if lot is None else as_name("lot", lot), self._inventory
        if slot is None:
            moves = inventory.retrieve(id, name, quantity, now)
        else:
            moves = inventory.retrieve_at(self._slot(slot, quantity), id, name, now)
        self._refuse_doubts(moves)
        self._cautions.on_retrieval()
        self._departures.note(moves, inventory.store.journal)
        return moves

    @_all_or_nothing
    def move(self, slot: Cell, to: Cell) -> list[Move]:
        """Book that a unit really stands elsewhere. It keeps its lot, its age and any hold.

        Args:
            slot: The number or code of the slot where the books have it.
            to: The free slot where it is, even if that mixes a lane or is behind other units.

        Returns:
            A "lift-out" and a "set-down", which need not be carried out.
        """
        moves = corrections.move(self._inventory, as_cell(slot, self.rack), as_cell(to, self.rack))
        self._departures.note(moves, self._inventory.store.journal)
        return moves

    @_all_or_nothing
    def cancel(self, moves: Move | Iterable[Move]) -> None:
        """Take back moves that were not carried out, so that the forecast forgets them too.

        Args:
            moves: What a call returned, or a part of it. They must be among the last 10,000.

        Raises:
            InputError: A later move has used one of their slots. Cancel that one first.
        """
        given = [moves] if isinstance(moves, Move) else list(moves)
        if not all(isinstance(move, Move) for move in given):
            raise InputError(f"give the moves that a call returned, not {moves!r:.60}")
        corrections.cancel(self._inventory, given, self._departures)

    @_all_or_nothing
    def hold(self, id: str, lot: str | None = None) -> None:
        """Keep a lot from leaving and from being moved.

        Units that join a named lot later are held too. So are those that have lately left, if
        their moves are cancelled, or if they come back with their lot or their pallet number.

        Args:
            id: The article.
            lot: The lot. By default, all of the article's lots that are in stock or have left
                lately.
        """
        name = None if lot is None else as_name("lot", lot)
        corrections.set_hold(self._inventory, self._departures, self._article(id), name, held=True)

    @_all_or_nothing
    def release(self, id: str, lot: str | None = None) -> None:
        """Let a lot leave again, whether `hold` or the stock list held it.

        Args:
            id: The article.
            lot: The lot. By default, all of the article's lots.
        """
        name = None if lot is None else as_name("lot", lot)
        corrections.set_hold(self._inventory, self._departures, self._article(id), name, held=False)

    @_all_or_nothing
    def block(self, cells: Cell | Iterable[Cell]) -> None:
        """Close slots, aisle cells or lift cells. Stock that is cut off stays in the books.

        Args:
            cells: Their numbers or codes, as under the rack's `blocked_slots`.
        """
        corrections.set_blocked(
            self._inventory.store, {*self.rack.blocked_slots} | self._cells(cells)
        )

    @_all_or_nothing
    def unblock(self, cells: Cell | Iterable[Cell]) -> None:
        """Open cells again, whether `block`, the rack or the stock list closed them.

        Args:
            cells: Their numbers or codes.
        """
        corrections.set_blocked(
            self._inventory.store, {*self.rack.blocked_slots} - self._cells(cells)
        )

    @property
    def stock(self) -> pd.DataFrame:
        """The table of put-away's stock.csv: each unit, the oldest lot first, and locked bins.

        A unit in a slot that `block` has closed is listed as on hold.
        """
        self._finish_undoing()
        rack, stock = self.rack, self._inventory.store.stock()
        closed = {*rack.blocked_slots} - self._closed_by_the_rack - {*rack.blocked_ways}
        return stock_table(stock, rack, sorted(closed))

    @property
    def rack(self) -> Rack:
        """The rack, with the cells that are closed now as its `blocked_slots`."""
        return self._inventory.rack

    def __repr__(self) -> str:
        store = self._inventory.store
        return f"<Warehouse with {store.units:,} units in {store.lanes.size.sum():,} slots>"

    def _finish_undoing(self) -> None:
        """A second Ctrl-C may have stopped the undoing of a call."""
        if self._undoing:
            self._undoing.undo(KeyboardInterrupt())
            self._undoing = None

    def _article(self, given: str) -> str:
        id = as_name("id", given)
        if self._stocked and id not in self._spellings:
            self._spellings[id] = match_ids([id], self._stocked).get(id, id)
            if (own := self._spellings[id]) != id:
                notes.warning(
                    f"The id {quoted(id)} is taken for the stock's {quoted(own)}, as they differ "
                    "only in case or leading zeros."
                )
        return self._spellings.get(id, id)

    def _weight(self, id: str) -> float:
        known = self._weights.of([id])
        if not known.get(id) and self._inventory.rack.has_weight_limit:
            raise InputError(
                f"the rack has a weight limit, but {quoted(id)} has no weight: "
                "give it as weight=, or in the item master"
            )
        return known.get(id, 0.0)

    def _tag(
        self, id: str, name: str, height: object, received: object, expiry: object, pallet: object
    ) -> Tag:
        tag, before = self._tags.of(id), self._departures.dates_of((id, name))
        if before is not NO_TAG and self._inventory.store.lots_of(id, name):
            before = NO_TAG  # it has come back already, perhaps with other dates
        if before is not NO_TAG or not (height is received is expiry is pallet is None):
            tag = tag._replace(
                height=(0.0 if height is None else as_height(height)) or tag.height,
                received=as_day("received", received) or before.received,
                expiry=as_day("expiry", expiry) or before.expiry,
                pallet="" if pallet is None else as_name("pallet", pallet),
            )
        if not tag.height and self.rack.max_unit_height:
            raise InputError(
                f"the rack has a height limit, but {quoted(id)} has no height: "
                "give it as height=, or in the item master"
            )
        return tag

    def _time(self, time: Time | None) -> float:
        """A call's time in seconds. It also sets the day by which stock has expired."""
        seconds, day = self._inventory.time, ""
        if time is not None:
            self._cautions.on_time(time, seconds := as_seconds(time))
            day = "" if self._options.today else day_of(time, seconds)
        self._inventory.store.today = day or self._options.day
        return seconds

    def _refuse_doubts(self, moves: list[Move]) -> None:
        """Take a call back if it moves an article that the tables left a question about."""
        if self._doubts:
            moving, leaving = (
                {own.id for own in moves},
                {own.id for own in moves if own.direction == OUT},
            )
            today = self._inventory.store.today
            if grave := [own for own in self._doubts if own.could_change(moving, leaving, today)]:
                raise Unanswered(*grave)

    def _slot(self, slot: Cell, quantity: int) -> int:
        if quantity != 1:
            raise InputError(f"a slot holds one unit, so make a call for each of the {quantity:,}")
        return as_cell(slot, self.rack)

    def _cells(self, given: Cell | Iterable[Cell]) -> set[int]:
        cells = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
        return {as_cell(cell, self.rack) for cell in cells}
