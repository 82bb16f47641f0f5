"""`sixway retrieve`: an Inventory that is built from files, and serves one pick list."""

from collections.abc import Sequence
from dataclasses import dataclass

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.base.wording import counted, listed
from sixway.inventory.moves import LIFT_OUT, OUT
from sixway.inventory.refusals import passing_over
from sixway.inventory.store import Store
from sixway.model.goods import TOGETHER
from sixway.model.rack import Rack
from sixway.reading.inputs.arguments import File, Table
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.warehouse.daily.arguments import as_seed
from sixway.warehouse.daily.picking import Picking, Shortage
from sixway.warehouse.daily.plans import plan_table
from sixway.warehouse.daily.policies import make_policy
from sixway.warehouse.daily.start import inventory_of
from sixway.warehouse.results.worklist import names_in_list


@dataclass(frozen=True, eq=False)
class Retrieval:
    """The moves that serve a pick list."""

    rack: Rack
    plan: pd.DataFrame
    """A row a move, in the order of work."""
    own_columns: pd.DataFrame
    """For each move, what the rows that it serves say in the pick list's other columns."""
    shortages: Sequence[Shortage]
    rest: pd.DataFrame | None
    """What is left of the pick list, if it may be served in part."""
    after: Store
    warning: str
    """Which lots were passed over."""
    days: list[str]
    """Those of the picks, by which stock has expired. There are none without expiry dates."""
    locked: tuple[int, ...]
    questions: tuple[Question, ...]

    def count(self, direction: str) -> int:
        """The moves of one direction."""
        return int((self.plan["direction"] == direction).sum())

    @property
    def rule(self) -> str:
        """Which units leave, in words."""
        by_expiry = self.days and self.after.by_expiry
        first = "The lot that expires first" if by_expiry else "An article's oldest lot"
        rule = f"{first} leaves first, unless the list names another. Held stock stays"
        days = listed(self.days)
        return (
            f"{rule}, as does what has expired. Today is taken to be {days}."
            if days
            else f"{rule}."
        )

    @property
    def caution(self) -> str:
        """What the reader should know before carrying out the plan, or nothing."""
        sentences = [self.warning] if self.warning else []
        if self.rack.lanes and (self.plan["lot"] == "").any():
            sentences.append("Where the stock has no lots, the newest unit of a lane leaves first.")
        return " ".join(sentences)

    @property
    def shortfall(self) -> str:
        """A sentence on the rows that are not served in full, if there are any."""
        rows = counted(len(self.shortages), "line")
        return f"The stock is short for {rows}, and short.csv has what is left." * bool(
            self.shortages
        )

    def __str__(self) -> str:
        moved = counted(self.count(LIFT_OUT), "unit")
        lines = [f"Units retrieved: {self.count(OUT):,}, with {moved} moved out of the way."]
        lines += [self.rule, self.caution, self.shortfall, _in_words(self.shortages)]
        return "\n".join(filter(None, lines))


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
    partial: bool = False,
    options: ReadOptions,
    log: ReadingLog | None = None,
) -> Retrieval:
    """Serve a pick list. The policy only places units that are in the way."""
    seed, chooser = as_seed(seed), make_policy(policy, mixed_lanes=mixed_lanes)
    tables = read_inputs(
        None,
        rack,
        options,
        Purpose.FORECAST,
        stock=stock,
        items=items,
        orders=orders,
        picks=picks,
        log=log,
    )
    inventory = inventory_of(tables, options, chooser, seed, mixed_lanes=mixed_lanes)
    assert tables.pick_list is not None
    with tables.log.going_on():
        steps = (picking := Picking(inventory, tables.pick_list.picks)).steps
        if picking.shortages and not partial:
            raise InputError(
                f"{_in_words(picking.shortages)}\n"
                "Nothing was written. To serve what can be served, add --partial"
            )
    tables.log.will_move({step.move.id for step in steps})  # only now are those in the way known
    questions = tables.log.close()

    plan = plan_table([unit for _, unit in inventory.store.journal], tables.rack)
    plan.insert(0, "direction", pd.Series([step.move.direction for step in steps], dtype=str))
    plan["today"] = pd.Series([step.day for step in steps], dtype=str)
    own_columns = {
        name: [
            TOGETHER.join(dict.fromkeys(cells[own.entry] for own in step.serves)) for step in steps
        ]
        for name, cells in tables.pick_list.own_columns([*plan, *names_in_list(plan)]).items()
    }
    expires = any(tag.expiry for tag in tables.stock.tags or ())
    return Retrieval(
        rack=tables.rack,
        plan=plan,
        own_columns=pd.DataFrame(own_columns, index=plan.index, dtype=str),
        shortages=picking.shortages,
        rest=pd.DataFrame(tables.pick_list.rest(picking.shortages), dtype=str) if partial else None,
        after=inventory.store,
        warning=passing_over(picking.passed_over) if picking.passed_over else "",
        days=sorted({*plan["today"]} or {options.day}) if expires else [],
        locked=tables.locked,
        questions=questions,
    )


def _in_words(shortages: Sequence[Shortage]) -> str:
    return "\n".join(f"{own.pick.place}: {own.cause}" for own in shortages)
