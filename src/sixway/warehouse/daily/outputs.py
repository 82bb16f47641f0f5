"""The folder of `sixway put-away` or `sixway retrieve`, written whole or not at all."""

from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from sixway.base.files.atomic import whole_folder
from sixway.base.files.csv_output import draft_users_csv
from sixway.inventory.feasibility import free_slots
from sixway.model.layout import Layout
from sixway.model.reading import Reading
from sixway.reading.inputs.stock_output import stock_table
from sixway.reading.tables.grid import BY_SLOT, MAX_COLUMNS, over_limit
from sixway.warehouse.daily import summary
from sixway.warehouse.daily.put_away import PutAway
from sixway.warehouse.daily.retrieval import Retrieval
from sixway.warehouse.results.drawing import RACK_SCRIPTS, rack_on_page
from sixway.warehouse.results.lanes import lane_counts, lane_table
from sixway.warehouse.results.worklist import TEXT_STYLES, WorkList

FILES = ("stock.csv", "short.csv", "report.html", "plan.xlsx", "plan.csv")
"""The last one marks a complete output."""
ASSETS = Path(__file__).with_name("assets")


def write_folder(
    done: PutAway | Retrieval, folder: Path, job: str = "", *, report: bool = True
) -> None:
    """Write every file, in place of those that the same command wrote before.

    The `job` heads each sheet of the printed list.
    """
    own = done.own_columns if isinstance(done, Retrieval) else None
    with whole_folder(folder, FILES) as drafts:
        draft_users_csv(plan := pd.concat([done.plan, own], axis=1), drafts / "plan.csv")
        if isinstance(done, Retrieval) and done.rest is not None:
            draft_users_csv(done.rest, drafts / "short.csv")
        _draft_stock(stock_table(done.after.stock(), done.rack, done.locked), drafts / "stock.csv")
        if not report:
            return
        work = WorkList(_numbered(done.plan), done.rack, job, own)
        if isinstance(done, PutAway):
            _write_put_away_page(done, work, drafts / "report.html")
        else:
            _write_pick_page(done, work, drafts / "report.html")
        _write_workbook(done, plan, work, drafts / "plan.xlsx")


def _draft_stock(table: pd.DataFrame, draft: Path) -> None:
    """The next call reads this, so it must keep to the limits of a stock list."""
    draft_users_csv(table, draft)
    rows, columns = len(table) + 1, table.shape[1]
    for size, limit, what in (
        (rows, BY_SLOT.rows, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, BY_SLOT.cells, "cells"),
        (draft.stat().st_size, BY_SLOT.bytes, "bytes"),
    ):
        if size > limit:
            raise over_limit("the new stock.csv could not be read again", limit, what)


def _write_put_away_page(done: PutAway, work: WorkList, path: Path) -> None:
    from sixway.warehouse.results.document import write_document

    plan = work.plan
    values: dict[str, Any] = rack_on_page(plan, done.before, done.rack, summary.lanes(done))
    write_document(
        path,
        "put-away.html",
        scripts=RACK_SCRIPTS,
        styles=["put-away.css"],
        assets=ASSETS,
        **values | work.on_page(),
        questions=done.questions,
        done=done,
        mixed_lanes=done.mixed_lanes,
        counts=summary.slot_counts(done),
        history=summary.history_in_words(done),
        caution=summary.caution(done),
        deliveries=summary.deliveries(done).to_dict("records"),
        descriptions=dict(zip(plan["id"], plan.get("description", ()), strict=False)),
        nearest=done.after.lanes.travel.min(),
        farthest=done.after.lanes.travel.max(),
    )


def _write_workbook(
    done: PutAway | Retrieval, plan: pd.DataFrame, work: WorkList, path: Path
) -> None:
    from sixway.warehouse.results.sheets import new_book

    warnings = [done.warning, done.shortfall] if isinstance(done, Retrieval) else []
    with new_book(path, [*done.questions, *filter(None, warnings)]) as book:
        book.add_table("Plan", plan, TEXT_STYLES)
        work.add_to(book)
        if isinstance(done, Retrieval) and done.rest is not None and done.shortages:
            book.add_table("Short", done.rest, dict.fromkeys(done.rest.columns, "wrapped text"))
        if isinstance(done, PutAway):
            deliveries = summary.deliveries(done).rename(columns=summary.HEADINGS)
            styles = {summary.HEADINGS["travel"]: "2", summary.HEADINGS["why"]: "wrapped text"}
            book.add_table("Deliveries", deliveries, TEXT_STYLES | styles)


def _write_pick_page(done: Retrieval, work: WorkList, path: Path) -> None:
    from sixway.warehouse.results.document import write_document

    plan, rack, stock = work.plan, done.rack, done.after.stock()
    lanes = lane_table(done.after, stock.slots[:0]) if rack.lanes else None
    free = len(free_slots(Layout.of(rack), stock, Reading()))
    counts = {"placed": len(plan), "stock": len(stock), "free": free}
    write_document(
        path,
        "retrieve.html",
        scripts=RACK_SCRIPTS,
        assets=ASSETS,
        **rack_on_page(plan, stock, rack, lanes) | work.on_page(),
        questions=done.questions,
        done=done,
        counts=counts if lanes is None else counts | lane_counts(lanes),
    )


def _numbered(plan: pd.DataFrame) -> pd.DataFrame:
    plan = plan if (plan["lot"] != "").any() else plan.drop(columns="lot")
    return plan.assign(sequence=np.arange(1, len(plan) + 1))
