"""What a unit of each article weighs, where a call or an order line does not say."""

from collections.abc import Sequence

import numpy as np

from sixway.files.items import Items
from sixway.model.goods import Stock


class UnitWeights:
    """From the item master, or else that of the article's heaviest unit in the given stock."""

    def __init__(self, master: Items | None, stock: Stock) -> None:
        units = sorted(zip(stock.weight.tolist(), stock.ids or (), strict=False))
        self._master, self._in_stock = master, {id: weight for weight, id in units if weight}

    def of(self, ids: Sequence[str]) -> dict[str, float]:
        """The weights in kg of those ids that have one."""
        weights = {id: self._in_stock[id] for id in ids if id in self._in_stock}
        if master := self._master:
            weight = master.figures("weight", ids)
            if master.has("per_slot"):  # so the master's weight is a piece's
                weight *= np.nan_to_num(master.figures("per_slot", ids), nan=1)
            pairs = zip(ids, weight.tolist(), strict=True)
            weights |= {id: kg for id, kg in pairs if not np.isnan(kg)}
        return weights
