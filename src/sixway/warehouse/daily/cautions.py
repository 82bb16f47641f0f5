"""What a Warehouse warns of, through the logger "sixway", and how it avoids repeating itself."""

import logging

from sixway.inventory.inventory import Inventory
from sixway.inventory.refusals import lack_of_room_to_dig, passing_over
from sixway.model.goods import Tag
from sixway.reading.inputs.shipping_order import several_dates

notes = logging.getLogger("sixway")


class Cautions:
    """Looks at each call once it is made."""

    def __init__(self, inventory: Inventory) -> None:
        self._inventory = inventory
        self._is_cramped = self._ran_backwards = self._mixed_dates = False

    def on_time(self, given: object, seconds: float) -> None:
        """Warn the first time that the calls' times run backwards."""
        if seconds < self._inventory.latest and not self._ran_backwards:
            self._ran_backwards = True
            notes.warning(
                f"The time {given} is before that of an earlier move. Calls count in their order, "
                "so take each move's `booked` as its time in a ledger for a new Warehouse."
            )

    def on_receipt(self, id: str, name: str, tag: Tag) -> None:
        """Warn each time that the rack becomes cramped, and once of a lot with several dates."""
        store = self._inventory.store
        if self._inventory.mixed_lanes:
            warning = lack_of_room_to_dig(store)
            if warning and not self._is_cramped:
                notes.warning(warning)
            self._is_cramped = bool(warning)
        if tag.expiry and not self._mixed_dates:
            dates = {own.expiry for own in store.lot(id, name).by_dates} - {""}
            if len(dates) > 1:
                self._mixed_dates = True
                seen = several_dates(id, name, dates)
                notes.warning(f"The newest unit of a lane leaves first, although {seen}.")

    def on_retrieval(self) -> None:
        """Warn of every lot that was passed over."""
        if passed_over := self._inventory.passed_over:
            notes.warning(passing_over(passed_over))
