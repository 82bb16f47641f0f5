"""The put-away list and the pick list: a plan in the order of work, for the floor."""

from typing import TYPE_CHECKING, Any

import pandas as pd

from sixway.base.files.csv_output import TEXT_COLUMNS
from sixway.model.layout import Layout
from sixway.model.rack import Rack

if TYPE_CHECKING:
    from sixway.warehouse.results.sheets import Book

COLUMN_HEADINGS = {
    "sequence": "No.",
    "id": "Good",
    "direction": "Move",
    "z": "Level",
    "x": "Column",
    "y": "Row",
    "slot": "Slot",
    "weight": "Weight (kg)",
    "Done": "Done",
    "lot": "Lot",
    "code": "Code",
    "lane": "Lane",
    "depth": "Depth",
    "description": "Description",
    "pallet": "Pallet",
    "received": "Received",
    "expiry": "Expiry",
    "height": "Height (m)",
    "status": "Status",
}
"""In the order of the list."""
TEXT_STYLES = dict.fromkeys(TEXT_COLUMNS, "text")
TEXT_STYLES |= {COLUMN_HEADINGS[name]: "wrapped text" for name in TEXT_STYLES}
"""The styles of a workbook's columns that hold users' text."""

_FIRST_ON_PAGE = ("No.", "Good", "Lot", "Code", "Move", "Status", "Description", "Pallet", "Expiry")
"""What the floor needs most. A narrow screen shows the other columns only when it is scrolled."""

LISTED_AT_FIRST = 1000
"""The rows that a page shows until the reader asks for all. A browser is slow to lay out more."""


def work_list(plan: pd.DataFrame, rack: Rack) -> pd.DataFrame:
    """A plan by its `sequence`, with the columns and headings that the floor needs."""
    if rack.lanes:
        layout, cells = Layout.of(rack), plan["slot"].to_numpy()
        plan = plan.assign(lane=layout.lane[cells] + 1, depth=layout.depth[cells])
    columns = [name for name in COLUMN_HEADINGS if name in plan]
    return plan.sort_values("sequence")[columns].rename(columns=COLUMN_HEADINGS)


def add_work_list(book: "Book", plan: pd.DataFrame, rack: Rack) -> None:
    """Add the sheet to print, with a column to tick each unit off."""
    book.add_table(_title(plan), work_list(plan.assign(Done=None), rack), TEXT_STYLES)


def list_on_page(plan: pd.DataFrame, rack: Rack) -> dict[str, Any]:
    """The values of the template list.html."""
    work = work_list(plan, rack)
    first = [heading for heading in _FIRST_ON_PAGE if heading in work]
    work = work[first + [heading for heading in work if heading not in first]]
    return {
        "list_title": _title(plan),
        "list_headings": list(work),
        "list_rows": zip(*(column.tolist() for _, column in work.items()), strict=True),
        "listed_at_first": LISTED_AT_FIRST,
    }


def _title(plan: pd.DataFrame) -> str:
    return "Pick list" if "direction" in plan else "Put-away list"
