"""`sixway retrieve`: an Inventory that is built from files, and serves one pick list."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import pandas as pd

from sixway.errors import InputError
from sixway.inputs.arguments import File, Table
from sixway.inputs.ledger.reading import Purpose
from sixway.inputs.loader import read_inputs
from sixway.inputs.options import ReadOptions
from sixway.inputs.shipping_order import latest_receipt
from sixway.inventory.lots import Lot
from sixway.inventory.moves import LIFT_OUT, OUT, Move
from sixway.inventory.store import Store
from sixway.model.rack import Rack
from sixway.tables.questions import Question
from sixway.warehouse.arguments import as_seed
from sixway.warehouse.cautions import caution_on_retrieval
from sixway.warehouse.plans import plan_table
from sixway.warehouse.policies import make_policy
from sixway.warehouse.start import inventory_of
from sixway.wording import counted


@dataclass(frozen=True, eq=False)
class Retrieval:
    """The moves that serve a pick list."""

    rack: Rack
    plan: pd.DataFrame
    """A row a move, in the order of work."""
    after: Store
    warning: str
    """Which lots were passed over, and which leave although they have expired."""
    locked: tuple[int, ...]
    questions: tuple[Question, ...]

    def count(self, direction: str) -> int:
        """The moves of one direction."""
        return int((self.plan["direction"] == direction).sum())

    @property
    def rule(self) -> str:
        """Which units leave, in words."""
        first = "The lot that expires first" if self.after.by_expiry else "An article's oldest lot"
        return f"{first} leaves first, unless the list names another. Held stock stays."

    @property
    def caution(self) -> str:
        """What the reader should know before carrying out the plan, or nothing."""
        sentences = [self.warning] if self.warning else []
        if self.rack.lanes and (self.plan["lot"] == "").any():
            sentences.append("Where the stock has no lots, the newest unit of a lane leaves first.")
        return " ".join(sentences)

    def __str__(self) -> str:
        moved = counted(self.count(LIFT_OUT), "unit")
        lines = [f"Units retrieved: {self.count(OUT):,}, with {moved} moved out of the way."]
        return "\n".join(filter(None, [*lines, self.rule, self.caution]))


def retrieve(
    picks: Table,
    rack: Rack | File,
    *,
    stock: Sequence[Table],
    orders: Table | None,
    items: Table | None,
    policy: str,
    mixed_lanes: bool,
    seed: int,
    options: ReadOptions,
) -> Retrieval:
    """Serve the rows in their order. The policy only places units that are in the way."""
    seed, chooser = as_seed(seed), make_policy(policy, mixed_lanes=mixed_lanes)
    tables = read_inputs(
        picks, rack, options, Purpose.FORECAST, stock=stock, items=items, orders=orders, picked=True
    )
    inventory = inventory_of(tables, options, chooser, seed, mixed_lanes=mixed_lanes)
    moves, passed_over = list[Move](), list[Lot]()
    for (id, lot), units in groupby(tables.goods.names):
        try:
            moves += inventory.retrieve(id, lot or None, len(list(units)), inventory.time)
        except InputError as error:
            source = "" if isinstance(picks, pd.DataFrame) else f"{picks}: "
            served = sum(move.direction == OUT for move in moves)
            unit = f"unit {served + 1:,} of {len(tables.goods):,}"
            raise InputError(f"{source}at {unit}, {error}") from None
        passed_over += inventory.passed_over

    plan = plan_table([unit for _, unit in inventory.store.journal], tables.rack)
    plan.insert(0, "direction", [move.direction for move in moves])
    warning = caution_on_retrieval(inventory, moves, passed_over, latest_receipt(tables.stock))
    return Retrieval(tables.rack, plan, inventory.store, warning, tables.locked, tables.questions)
