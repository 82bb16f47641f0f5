"""What a unit of each article weighs, where a call or an order line does not say."""

from collections.abc import Sequence
from math import isnan, nan

import numpy as np

from sixway.inputs.items import Items
from sixway.model.goods import Stock


class UnitWeights:
    """Each article's unit weight: the item master's, or else that of its heaviest unit so far."""

    def __init__(self, master: Items | None, stock: Stock) -> None:
        units = sorted(zip(stock.weight.tolist(), stock.ids or (), strict=False))
        self._master, self._in_stock = master, {id: weight for weight, id in units if weight}
        self._listed: dict[str, float] = {}
        """The master's answers so far; NaN where it has none."""

    def note(self, id: str, weight: float) -> None:
        """Remember the weight of a unit that has come in."""
        if weight > self._in_stock.get(id, 0.0):
            self._in_stock[id] = weight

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
