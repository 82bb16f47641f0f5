"""`sixway retrieve`: an Inventory that is built from files, and serves one pick list."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, inf

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.questions import Question
from sixway.base.wording import counted, listed
from sixway.inventory.inventory import Inventory
from sixway.inventory.lots import Lot
from sixway.inventory.moves import LIFT_OUT, OUT, Move
from sixway.inventory.refusals import CannotServe, named, passing_over, slot_name
from sixway.inventory.store import Store
from sixway.model.goods import LotName
from sixway.model.rack import Rack
from sixway.reading.inputs.arguments import File, Table
from sixway.reading.inputs.ledger.reading import Purpose
from sixway.reading.inputs.loader import read_inputs
from sixway.reading.inputs.options import ReadOptions
from sixway.reading.inputs.picks import Pick
from sixway.reading.inputs.reading_log import ReadingLog
from sixway.warehouse.daily.arguments import as_seed
from sixway.warehouse.daily.plans import plan_table
from sixway.warehouse.daily.policies import make_policy
from sixway.warehouse.daily.start import inventory_of


@dataclass(frozen=True, eq=False)
class Retrieval:
    """The moves that serve a pick list."""

    rack: Rack
    plan: pd.DataFrame
    """A row a move, in the order of work."""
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
    moves, days, passed_over = list[Move](), list[str](), list[Lot]()
    with tables.log.going_on():
        for pick, own in _served(inventory, tables.picks):
            moves += own
            days += [pick.today] * len(own)
            passed_over += inventory.passed_over
    tables.log.will_move({move.id for move in moves})  # only now are those in the way known
    questions = tables.log.close()

    plan = plan_table([unit for _, unit in inventory.store.journal], tables.rack)
    plan.insert(0, "direction", pd.Series([move.direction for move in moves], dtype=str))
    plan["today"] = pd.Series(days, dtype=str)
    warning = passing_over(passed_over) if passed_over else ""
    expires = any(tag.expiry for tag in tables.stock.tags or ())
    today = sorted(set(days or [options.day])) if expires else []
    return Retrieval(tables.rack, plan, inventory.store, warning, today, tables.locked, questions)


def _served(inventory: Inventory, picks: Sequence[Pick]) -> Iterator[tuple[Pick, list[Move]]]:
    """Serve the rows in their order, but leave each row the lot or the unit that it names.

    So those that name a unit come first, from the lanes' mouths inwards.
    """
    store, spared = inventory.store, defaultdict[str, Counter[str]](Counter)
    unpicked = dict[tuple[int, str], float]()
    fullest, surplus = dict[str, float](), defaultdict[LotName, float](float)
    for unit in map(
        store.unit_at, store.occupied().tolist() if any(p.pieces for p in picks) else ()
    ):
        fullest[unit.lot.id] = max(unit.tag.pieces, fullest.get(unit.lot.id, 1.0))

    def least_units(pick: Pick) -> int:
        return ceil(pick.pieces / fullest.get(pick.id, 1)) if pick.pieces else pick.units

    def take(pick: Pick, units: int) -> list[Move]:
        kept = {} if pick.lot else spared[pick.id]
        return inventory.retrieve(pick.id, pick.lot or None, units, inventory.time, kept)

    def from_its_slot(pick: Pick) -> list[Move]:
        """With pieces, the unit that one row has fetched serves later rows too."""
        moves, wanted = list[Move](), pick.pieces or pick.units
        if not (pick.pieces and (pick.slot, pick.id) in unpicked):
            moves = inventory.fetch(pick.slot, pick.id, pick.lot or None)
            unpicked[pick.slot, pick.id] = (
                store.journal[-1][1].tag.pieces if pick.pieces else wanted
            )
        if (left := unpicked[pick.slot, pick.id]) < wanted - 1e-9:
            raise InputError(f"{wanted:,g} pieces are asked of a slot that has {left:,g} left")
        unpicked[pick.slot, pick.id] -= wanted
        return moves

    for pick in (own for own in picks if own.lot and not own.slot):
        spared[pick.id][pick.lot] += least_units(pick)
    depth = store.lanes.depth
    for pick in sorted(picks, key=lambda own: depth[own.slot] if own.slot else inf):
        store.today, name = pick.today, (pick.id, pick.lot)
        try:
            if pick.slot:
                yield pick, from_its_slot(pick)
                continue
            spared[pick.id][pick.lot] -= least_units(pick) * bool(pick.lot)
            if not pick.pieces:
                yield pick, take(pick, pick.units)
            surplus[name] -= pick.pieces  # a unit that has left may serve several rows
            while surplus[name] < -1e-9:
                try:
                    yield pick, take(pick, 1)
                except CannotServe as error:
                    lacking = f"{-surplus[name]:,g} of {pick.pieces:,g} pieces are still lacking"
                    raise InputError(f"{lacking}, and then {error}") from None
                if not (pieces := store.journal[-1][1].tag.pieces):
                    raise InputError(
                        f"the stock list gives no quantity for a unit of {named(*name)}"
                    )
                surplus[name] += pieces
        except InputError as error:
            raise InputError(f"{pick.place}: {error}{_in_shared_slots(store, pick.id)}") from None


def _in_shared_slots(store: Store, id: str) -> str:
    """A sentence on an article's stock that the books do not count as its own, or nothing."""
    units = map(store.unit_at, store.occupied().tolist())
    shared = [own for own in units if not own.lot.id and id in (part[0] for part in own.tag.parts)]
    slots = listed([slot_name(store, own.slot) for own in shared])
    return f". It also stands beside other articles in {slots}, and no such unit can leave" * bool(
        shared
    )
