"""A put-away in words, for the terminal, the page and the workbook."""

from collections import Counter
from functools import lru_cache
from statistics import fmean

import numpy as np
import pandas as pd

from sixway.base.wording import counted, shown
from sixway.inventory.feasibility import free_slots
from sixway.inventory.ranking import Outlook
from sixway.inventory.refusals import lack_of_room_to_dig
from sixway.model.layout import Layout
from sixway.model.reading import Reading
from sixway.reading.tables.dates import as_date
from sixway.warehouse.daily.put_away import PutAway
from sixway.warehouse.results.lanes import lane_counts, lane_table, lanes_in_words
from sixway.warehouse.results.worklist import COLUMN_HEADINGS

HEADINGS = COLUMN_HEADINGS | {"units": "Units", "travel": "Travel (s)", "why": "Why"}
SHOWN_DELIVERIES = 20
NEAR, FAR = 0.25, 0.6
"""The shares of faster stock below which a delivery is called fast, and above which slow."""
OFF_AIM = 0.1
"""A delivery that lands this share of the rack's travel times beyond its aim gets a remark."""

NO_LANES = (
    "The rack has no lanes, so every free slot counts as reachable. For deep lanes, set "
    "`lanes: x` or `lanes: y` in its file."
)

_RULES = {
    "nearest": "It takes the nearest empty lanes.",
    "random": "It takes empty lanes at random.",
    "abc": "It takes the nearest empty lanes in the zone of its article's class.",
    "certified": "It takes the lanes that the solver finds best for the four objectives.",
}


def history_in_words(done: PutAway) -> str:
    """Which kind of history the orders were."""
    ledger = done.ledger
    if not len(ledger):
        return "There is no history of orders."
    period = (
        f" from {as_date(ledger.time[0])} to {as_date(ledger.time[-1])}" if ledger.dated else ""
    )
    if ledger.received:
        units = f"{counted(ledger.received, 'unit')} in and {ledger.issued:,} out"
        return f"The history is a ledger of receipts and issues: {units}{period}."
    return f"The history is outbound lines alone: {counted(ledger.issued, 'unit')} out{period}."


def caution(done: PutAway) -> str:
    """What the reader should know before carrying out the plan, or nothing."""
    cramped = lack_of_room_to_dig(done.after) if done.mixed_lanes else ""
    return " ".join(
        filter(None, [cramped, _expired(done), _newly_held(done), _weak_forecast(done)])
    )


def _expired(done: PutAway) -> str:
    """How many units have expired already as they come in; or nothing."""
    today = done.after.today
    if count := sum(tag.has_expired(today) for tag in done.goods.tags or ()):
        return f"Today is taken to be {today}, so {counted(count, 'unit')} came in expired."
    return ""


def _newly_held(done: PutAway) -> str:
    """How many units the delivery called free, although they are held now; or nothing."""
    on_arrival = sum(tag.held for tag in done.goods.tags or ())
    held = sum(done.after.unit_at(cell).tag.held for cell in done.cells.tolist())
    if count := held - on_arrival:
        return (
            f"The hold on a lot's stock now also covers {counted(count, 'new unit')} of that lot."
        )
    return ""


def _weak_forecast(done: PutAway) -> str:
    """What keeps the policy `forecast` from doing its best, or nothing."""
    if done.policy != "forecast":
        return ""
    if not done.ledger.issued:
        return "Without issues in --orders nothing can be forecast, so the nearest lanes are used."
    if not len(done.before):
        return (
            "The rack has no stock (--stock), so the deliveries are ranked only among themselves."
        )
    if 2 * sum(map(bool, done.before.ids or ())) < len(done.before):
        return "Most of the stock has no id, so it counts as slow, and every delivery as fast."
    if max((own[0].trust for own in done.outlooks.values()), default=1) < 1:
        return "The history is short for this much stock, so slow goods stay nearer than usual."
    return ""


@lru_cache(maxsize=1)
def lanes(done: PutAway) -> pd.DataFrame | None:
    """The `lane_table` afterwards; None in a rack without lanes."""
    return (
        lane_table(done.after, done.cells, mixed_lanes=done.mixed_lanes)
        if done.rack.lanes
        else None
    )


def slot_counts(done: PutAway) -> dict[str, int]:
    """How the rack's slots and any lanes are used afterwards."""
    free = free_slots(Layout.of(done.rack), done.before, Reading())
    placed, table = len(done.cells), lanes(done)
    counts = {"placed": placed, "stock": len(done.before), "free": len(free) - placed}
    return counts if table is None else counts | lane_counts(table)


@lru_cache(maxsize=1)
def deliveries(done: PutAway) -> pd.DataFrame:
    """A row for each delivery: id, lot, units, their mean travel time, and why they go there."""
    by_lot = done.plan.groupby(["id", "lot"], sort=False)["time"]
    table = by_lot.agg(units="size", travel="mean").reset_index()
    rows, sharing = table.itertuples(index=False), _in_front_of_others(done)
    reasons = [_why(done, (id, lot), travel, sharing[id, lot]) for id, lot, _, travel in rows]
    return table.assign(why=reasons)


def _in_front_of_others(done: PutAway) -> Counter[tuple[str, str]]:
    """For each delivery, how many of its units stand in front of another article or lot."""
    store, counts = done.after, Counter[tuple[str, str]]()
    for slot in done.cells.tolist() if done.mixed_lanes else ():
        lot, lanes = store.unit_at(slot).lot, store.lanes
        behind = lanes.slots[lanes.of_slot[slot]][lanes.depth[slot] :]
        counts[lot.id, lot.name] += any(store.lot_at(other) not in (None, lot) for other in behind)
    return counts


def print_summary(done: PutAway) -> None:
    """Print what the history was, where the first deliveries go, and the room that is left."""
    from rich import box
    from rich.console import Console
    from rich.table import Column, Table

    rows, counts = deliveries(done), slot_counts(done)
    numbers = (Column(HEADINGS[name], justify="right") for name in ("units", "travel"))
    table = Table("Delivery", *numbers, "Forecast", box=box.SIMPLE_HEAD, pad_edge=False)
    for id, lot, units, travel, _ in rows.head(SHOWN_DELIVERIES).itertuples(index=False):
        name = shown(f"{id}, lot {lot}" if lot else id, 40)
        verdict = _verdict(done.outlooks[id, lot]) if (id, lot) in done.outlooks else "own lanes"
        table.add_row(name, f"{units:,}", f"{travel:.1f}", verdict)
    if len(rows) > SHOWN_DELIVERIES:
        table.add_row(f"and {len(rows) - SHOWN_DELIVERIES:,} more")

    console = Console(markup=False, highlight=False, emoji=False, soft_wrap=True)
    placed = f"Units placed: {counts['placed']:,}, by the policy {done.policy}."
    console.print("\n".join(filter(None, [placed, history_in_words(done), caution(done)])))
    console.print(table)
    console.print(lanes_in_words(counts) if done.rack.lanes else NO_LANES)


def _verdict(outlooks: list[Outlook]) -> str:
    if not outlooks or not outlooks[0].trust:
        return "-"
    faster = fmean(outlook.faster for outlook in outlooks)
    return "fast" if faster < NEAR else "slow" if faster > FAR else "average"


def _why(done: PutAway, name: tuple[str, str], travel: float, sharing: int) -> str:
    """Why a delivery went where it did. `sharing` of its units stand in front of other goods."""
    if name not in done.outlooks:
        return "It fits into lanes that hold this lot already."
    outlooks = done.outlooks[name]
    if sharing:
        units = counted(sharing, "unit")
        mixed = f"Empty lanes are scarce, so it has {units} in front of other goods"
        if not (outlooks and outlooks[0].trust):
            return f"{mixed}."
        verdict = _verdict(outlooks).capitalize()
        return f"{verdict}. {mixed}, where it is least likely to be in their way."
    if not outlooks:
        return _RULES[done.policy]
    if not (first := outlooks[0]).trust:
        return "There is no history to forecast from, so it takes the nearest empty lanes."
    lanes = done.after.lanes.travel
    faster, aim = fmean(o.faster for o in outlooks), fmean(lanes[o.aim] for o in outlooks)
    sentences = [
        f"{_verdict(outlooks).capitalize()}.",
        _evidence(first),
        f"{faster:.0%} of the stock will probably leave sooner,",
        f"so this delivery belongs about {aim:.1f} s away.",
    ]
    if travel > aim + OFF_AIM * np.ptp(lanes):
        sentences.append("The lanes there were taken, or do not suit its weight, height or number.")
    return " ".join(sentences)


def _evidence(outlook: Outlook) -> str:
    if outlook.is_new and not outlook.demand:
        return "The article has no history, so it counts as made or bought to order."
    demand = f"{outlook.demand:.1%}" if outlook.demand >= 0.001 else "hardly any"
    stock = counted(outlook.ahead, "older unit") if outlook.ahead else "nothing"
    return f"The article makes up {demand} of what left lately, and has {stock} in stock."
