"""`sixway put-away`: an Inventory that is built from files, and receives some deliveries."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import repeat

import numpy as np
import pandas as pd

from sixway.base.arrays import Cells
from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.inventory.arrival import Arrival, Policy
from sixway.inventory.ledger import Ledger
from sixway.inventory.ranking import ByForecast, Outlook
from sixway.inventory.store import Store
from sixway.model.goods import NO_TAG, Goods, LotName, Stock
from sixway.model.rack import Rack
from sixway.reading.inputs.arguments import File, Table
from sixway.reading.inputs.inspection import advice_on_room
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.warehouse.daily.arguments import as_seed
from sixway.warehouse.daily.plans import plan_table
from sixway.warehouse.daily.policies import make_policy
from sixway.warehouse.daily.start import inventory_of
from sixway.warehouse.daily.weights import UsualTags


@dataclass(frozen=True, eq=False)
class PutAway:
    """The slots that some deliveries got, and what they were chosen from."""

    rack: Rack
    goods: Goods
    cells: Cells
    before: Stock
    after: Store
    ledger: Ledger
    policy: str
    mixed_lanes: bool
    seed: int
    outlooks: dict[LotName, list[Outlook]]
    """For each delivery that opened lanes, the Outlook for each, if the policy is `forecast`."""
    locked: tuple[int, ...] = ()
    questions: tuple[Question, ...] = ()

    @cached_property
    def plan(self) -> pd.DataFrame:
        """A row a unit, in the order of putting away."""
        return plan_table([self.after.unit_at(cell) for cell in self.cells.tolist()], self.rack)


def put_away(
    delivery: Table,
    rack: Rack | File,
    *,
    stock: Sequence[Table],
    orders: Table | None,
    items: Table | None,
    policy: str,
    mixed_lanes: bool,
    seed: int,
    options: ReadOptions,
    log: ReadingLog | None = None,
) -> PutAway:
    """Receive the units in the order of their rows. Those of one id and lot are one delivery."""
    seed = as_seed(seed)
    watched = _Watched(make_policy(policy, mixed_lanes=mixed_lanes))
    tables = read_inputs(
        delivery, rack, options, Purpose.FORECAST, stock=stock, items=items, orders=orders, log=log
    )
    questions = tables.log.close()
    rack, goods, before = tables.rack, tables.goods, tables.stock
    inventory = inventory_of(tables, options, watched, seed, mixed_lanes=mixed_lanes)
    sizes, usual, slots = Counter(goods.names), UsualTags(None, before, rack), list[int]()
    # One damaged pallet at the top of a delivery must not stop the rest of its lot.
    stopped = {name for name in sizes if any(lot.is_held for lot in inventory.store.lots_of(*name))}
    try:
        for name, weight, tag in zip(
            goods.names, goods.weight.tolist(), goods.tags or repeat(NO_TAG), strict=False
        ):
            if not tag.description and (description := usual.of(name[0]).description):
                tag = tag._replace(description=description)
            [move] = inventory.receive(
                *name,
                weight,
                tag,
                quantity=1,
                delivery=sizes[name],
                time=inventory.time,
                shares_hold=name in stopped,
            )
            slots.append(move.slot)
    except InputError as error:
        source = "" if isinstance(delivery, pd.DataFrame) else f"{delivery}: "
        causes = [f"{source}at unit {len(slots) + 1:,} of {len(goods):,}, {error}"]
        causes.append(advice_on_room(goods, before, rack))
        raise InputError(". ".join(filter(None, causes))) from None
    return PutAway(
        rack=rack,
        goods=goods,
        cells=np.array(slots, np.int32),
        before=before,
        after=inventory.store,
        ledger=tables.history,
        policy=policy,
        mixed_lanes=inventory.mixed_lanes,
        seed=seed,
        outlooks=watched.outlooks,
        locked=tables.locked,
        questions=questions,
    )


class _Watched:
    """A policy, with a note of each delivery that it is asked about."""

    def __init__(self, policy: Policy) -> None:
        self.policy, self.outlooks = policy, dict[LotName, list[Outlook]]()

    def __call__(self, arrival: Arrival) -> int:
        outlooks = self.outlooks.setdefault((arrival.id, arrival.lot), [])
        if not isinstance(self.policy, ByForecast):
            return self.policy(arrival)
        outlooks.append(self.policy.outlook(arrival))
        return outlooks[-1].lane
