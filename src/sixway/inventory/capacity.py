"""Counting arguments that show that goods cannot fit, with the figures that a user needs."""

import numpy as np

from sixway.base.arrays import Bools
from sixway.base.errors import InputError
from sixway.base.wording import counted
from sixway.inventory.feasibility import (
    ONE_LOT_A_LANE,
    TRY_MIXED_LANES,
    Rules,
    lot_name,
    restrictions,
)
from sixway.inventory.usable import EMPTY
from sixway.model.rounding import ROUNDING


def check_capacity(rules: Rules) -> None:
    """Raise an InputError if counting shows that the goods cannot fit.

    Where lanes differ in depth or weight limit, goods that pass this check may still not fit.
    """
    goods, stock, rack = rules.goods, rules.stock, rules.layout.rack
    if not rack.lanes and len(goods) > len(rules.free):
        raise InputError(
            f"more goods than slots: {len(goods):,} units, "
            f"but the rack has {len(rules.free):,} free slots"
        )
    total = goods.weight.sum() + stock.weight.sum()
    if rack.max_weight is not None and total > rack.max_weight * (1 + ROUNDING):
        what = "the goods and the stock" if len(stock) else "the goods"
        raise InputError(
            f"{what} weigh {total:,.12g} kg, "
            f"over the rack's max_weight of {rack.max_weight:,.12g} kg"
        )
    if restrictions(goods, rules.layout):
        usable = rules.usable
        empty, waiting = usable.owner == EMPTY, ~usable.tops_up
        _check_weights(rules, waiting, empty)
        _check_lanes(rules, waiting, empty, "the goods")
        for limit in np.unique(usable.limit[empty])[:-1]:
            heavy, strong = waiting & (usable.need > limit), empty & (usable.limit > limit)
            who = f"the units over {limit:,g} kg" if _is_in_kg(rules) else "the tall or heavy units"
            _check_lanes(rules, heavy, strong, who)


def _is_in_kg(rules: Rules) -> bool:
    return rules.usable.need is rules.goods.weight


def _check_weights(rules: Rules, units: Bools, lanes: Bools) -> None:
    goods, need = rules.goods, np.where(units, rules.usable.need, -np.inf)
    if not lanes.any() or need.max() <= (strongest := rules.usable.limit[lanes].max()):
        return
    name, weight = lot_name(goods, good := int(need.argmax())), goods.weight[good]
    raise InputError(
        f"{name} is too heavy for any level with room: a unit weighs {weight:,g} kg, and "
        f"max_unit_weight allows {strongest:,g} kg there"
        if _is_in_kg(rules)
        else f"{name} is too tall or too heavy for any level with room: a unit is "
        f"{goods.height[good]:g} m high and weighs {weight:,g} kg"
    )


def _check_lanes(rules: Rules, units: Bools, lanes: Bools, who: str) -> None:
    """Refuse `units` that need more lanes or slots than `lanes` offers.

    The count of lanes is a lower bound: it lets every lot take the deepest lanes, as if there were
    no other lot. `who` names the units in the message.
    """
    usable, rack = rules.usable, rules.layout.rack
    sizes, counts = np.sort(usable.size[lanes])[::-1], np.bincount(usable.lot[units])
    counts, slots = counts[counts > 0], sizes.sum()
    deepest = sizes[0] if len(sizes) else np.diff(rules.layout.start).max(initial=1)
    needed = np.searchsorted(np.append(0, sizes.cumsum()), np.minimum(counts, slots)).sum()
    needed += np.ceil((counts - slots).clip(min=0) / deepest).astype(int).sum()
    if needed <= len(sizes) and counts.sum() <= slots:
        return
    for_them = "" if lanes.sum() == np.sum(usable.owner == EMPTY) else " that bear them"
    if not rack.lanes:
        raise InputError(
            f"{who} need {counts.sum():,} slots, but the rack has {slots:,} free slots{for_them}"
        )
    unnamed = len(rules.stock) and not all(rules.stock.ids or [""])
    raise InputError(
        f"there is too little room for {who}. Empty lanes needed: at least "
        f"{max(needed, len(sizes) + 1):,}, for {counted(counts.sum(), 'unit')} of "
        f"{counted(len(counts), 'lot')}. Free: {len(sizes):,}{for_them}, "
        f"with {counted(slots, 'slot')}. {ONE_LOT_A_LANE}"
        + (", and stock without an id closes its lane" if unnamed else "")
        + f". {TRY_MIXED_LANES}"
    )
