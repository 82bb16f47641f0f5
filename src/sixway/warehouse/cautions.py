"""What a Warehouse warns of, through the logger "sixway", and how it avoids repeating itself."""

import logging

from sixway.inputs.options import ReadOptions
from sixway.inputs.shipping_order import (
    against_expiry,
    among_one_lot,
    is_unsettled,
    latest_receipt,
    past_their_date,
)
from sixway.inputs.tags import as_iso
from sixway.inventory.inventory import Inventory
from sixway.inventory.lots import Lot
from sixway.inventory.moves import OUT, Move
from sixway.inventory.refusals import lack_of_room_to_dig, passing_over
from sixway.model.goods import Stock, Tag

notes = logging.getLogger("sixway")
_LAST_MOMENT = 253_402_300_799
"""The end of the year 9999, in seconds since 1970. No later time is a date."""


class Cautions:
    """Looks at each call once it is made."""

    def __init__(self, inventory: Inventory, stock: Stock, options: ReadOptions) -> None:
        self._inventory, self._latest_receipt = inventory, latest_receipt(stock)
        self._is_cramped = self._ran_backwards = self._mixed_dates = False
        self._minds_expiry = is_unsettled(options)

    def on_time(self, given: object, seconds: float) -> None:
        """Warn the first time that the calls' times run backwards."""
        if seconds < self._inventory.latest and not self._ran_backwards:
            self._ran_backwards = True
            notes.warning(
                f"The time {given} is before that of an earlier move. Calls count in their order, "
                "so take each move's `booked` as its time in a ledger for a new Warehouse."
            )

    def on_receipt(self, id: str, name: str, tag: Tag) -> None:
        """Warn each time that the rack becomes cramped, and once of each doubt on dates."""
        store = self._inventory.store
        if self._inventory.mixed_lanes:
            warning = lack_of_room_to_dig(store)
            if warning and not self._is_cramped:
                notes.warning(warning)
            self._is_cramped = bool(warning)
        self._latest_receipt = max(self._latest_receipt, tag.received)
        if not tag.expiry:
            return
        if self._minds_expiry and (seen := against_expiry(store.lots[id])):
            self._minds_expiry = False
            notes.warning(
                f'The oldest lot leaves first, but {seen}. See ReadOptions(lots="expiry").'
            )
        if not self._mixed_dates and (seen := among_one_lot(store.lot(id, name))):
            self._mixed_dates = True
            notes.warning(f"The newest unit of a lane leaves first, although {seen}.")

    def on_cancelling(self) -> None:
        """Forget the date of a receipt that did not happen, since it may have been mistyped."""
        if self._latest_receipt:
            self._latest_receipt = latest_receipt(self._inventory.store.stock())

    def on_retrieval(self, moves: list[Move]) -> None:
        """Warn of every lot that was passed over, and of every expired one that leaves."""
        passed_over = self._inventory.passed_over
        if warning := caution_on_retrieval(
            self._inventory, moves, passed_over, self._latest_receipt
        ):
            notes.warning(warning)


def caution_on_retrieval(
    inventory: Inventory, moves: list[Move], passed_over: list[Lot], received: str
) -> str:
    """What is wrong with the moves in the store's journal, or nothing.

    Sixway does not read the clock. It takes today for the latest date `received`, or for the time
    of the latest move if that is later.
    """
    sentences = [passing_over(passed_over)] if passed_over else []
    changes = zip(moves, inventory.store.journal, strict=True)
    if dated := [unit for move, (_, unit) in changes if unit.tag.expiry and move.direction == OUT]:
        booked = as_iso(inventory.latest) if 0 < inventory.latest <= _LAST_MOMENT else ""
        sentences.append(past_their_date(dated, max(received, booked)))
    return " ".join(filter(None, sentences))
