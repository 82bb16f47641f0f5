"""What a unit of each article weighs and measures, where a call or an order line does not say."""

from collections.abc import Sequence
from math import isnan, nan

import numpy as np

from sixway.inventory.undos import Undo, set_entry
from sixway.model.goods import NO_TAG, Stock, Tag
from sixway.model.rack import Rack
from sixway.reading.inputs.items import Items


class UnitWeights:
    """Each article's unit weight: the item master's, or else that of its heaviest unit so far."""

    def __init__(self, master: Items | None, stock: Stock) -> None:
        units = sorted(zip(stock.weight.tolist(), stock.ids or (), strict=False))
        self._master, self._in_stock = master, {id: weight for weight, id in units if weight}
        self._listed: dict[str, float] = {}
        """The master's answers so far; NaN where it has none."""

    def note(self, id: str, weight: float, undos: list[Undo]) -> None:
        """Remember the weight of a unit that has come in."""
        if weight > self._in_stock.get(id, 0.0):
            set_entry(self._in_stock, id, weight, undos)

    def of(self, ids: Sequence[str]) -> dict[str, float]:
        """The weights in kg of those ids that have one."""
        if self._master and (new := [id for id in ids if id not in self._listed]):
            weight = self._master.figures("weight", new)
            if self._master.has("per_slot"):  # so the master's weight is a piece's
                weight *= np.nan_to_num(self._master.figures("per_slot", new), nan=1)
            self._listed |= zip(new, weight.tolist(), strict=True)
        listed = {id: self._listed.get(id, nan) for id in ids}
        weights = {
            id: self._in_stock.get(id, nan) if isnan(kg) else kg for id, kg in listed.items()
        }
        return {id: kg for id, kg in weights.items() if not isnan(kg)}


class UsualTags:
    """Each article's height and description: the item master's, or else those of its stock."""

    def __init__(self, master: Items | None, stock: Stock, rack: Rack) -> None:
        self._master, self._rack = master, rack
        self._listed: dict[str, Tag] = {}
        self._in_stock: dict[str, Tag] = {}
        for id, tag in zip(stock.ids or (), stock.tags or (), strict=False):
            self.note(id, tag, [])

    def note(self, id: str, tag: Tag, undos: list[Undo]) -> None:
        """Remember a unit that has come in. The tallest counts."""
        known = self._in_stock.get(id, NO_TAG)
        if tag.height > known.height or (tag.description and not known.description):
            height, text = max(tag.height, known.height), known.description or tag.description
            set_entry(self._in_stock, id, Tag(description=text, height=height), undos)

    def of(self, id: str) -> Tag:
        """A tag with what is known."""
        own = self._in_stock.get(id, NO_TAG)
        if not self._master:
            return own
        if id not in self._listed:
            self._listed[id] = self._master.tags([id], self._rack).get(id, NO_TAG)
        if (listed := self._listed[id]) is NO_TAG:
            return own
        text = listed.description or own.description
        return Tag(description=text, height=listed.height or own.height)
