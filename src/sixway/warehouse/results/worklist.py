"""The put-away list and the pick list: a plan in the order of work, for the floor."""

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import pandas as pd

from sixway.base.files.csv_output import TEXT_COLUMNS
from sixway.base.wording import counted, width_of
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


OWN_ON_PAGE = 6
"""The most columns of the user's own that a page has room for."""
LONGEST_UNBROKEN, WRAPPED, UPRIGHT = 40, 20, 105
"""In letters: the longest cell of one line, a column that wraps, and a page that stands upright."""


@dataclass(frozen=True, eq=False)
class WorkList:
    """A plan with a `sequence`, the `job` that it is for, and any columns of the user's `own`."""

    plan: pd.DataFrame
    rack: Rack
    job: str = ""
    own: pd.DataFrame | None = None

    @property
    def title(self) -> str:
        return "Pick list" if "direction" in self.plan else "Put-away list"

    @property
    def heading(self) -> str:
        """What stands on each printed sheet."""
        total = counted(len(self.plan), "move" if "direction" in self.plan else "unit")
        return f"{self.title}{' for ' * bool(self.job)}{self.job}: {total}"

    def add_to(self, book: "Book") -> None:
        """Add the sheet to print, with a column to tick each unit off."""
        table = replace(self, plan=self.plan.assign(Done=None)).table().join(self.own_columns)
        styles = TEXT_STYLES | dict.fromkeys(self.own_columns.columns, "wrapped text")
        book.add_table(self.title, table, styles, self.heading)

    def on_page(self) -> dict[str, Any]:
        """The values of the template list.html."""
        table = self.table().join(own := self.own_columns.iloc[:, :OWN_ON_PAGE])
        first = [heading for heading in (*_FIRST_ON_PAGE, *own) if heading in table]
        table = table[first + [heading for heading in table if heading not in first]]
        widths = {name: _letters(str(name), column) for name, column in table.items()}
        wraps = [name == "Description" or own > LONGEST_UNBROKEN for name, own in widths.items()]
        letters = sum(
            2 + (min(own, WRAPPED) if wrap else own)
            for own, wrap in zip(widths.values(), wraps, strict=True)
        )
        return {
            "work": self,
            "list_headings": list(table),
            "list_rows": zip(*(column.tolist() for _, column in table.items()), strict=True),
            "wrapping": [number for number, wrap in enumerate(wraps, 1) if wrap],
            "letters": letters,
            "is_wide": letters > UPRIGHT,
            "listed_at_first": LISTED_AT_FIRST,
        }

    @property
    def own_columns(self) -> pd.DataFrame:
        return pd.DataFrame(index=self.plan.index) if self.own is None else self.own

    def table(self) -> pd.DataFrame:
        """By sequence, with the columns and headings that the floor needs."""
        plan = self.plan
        if self.rack.lanes:
            layout, cells = Layout.of(self.rack), plan["slot"].to_numpy()
            plan = plan.assign(lane=layout.lane[cells] + 1, depth=layout.depth[cells])
        columns = [name for name in COLUMN_HEADINGS if name in plan]
        return plan.sort_values("sequence")[columns].rename(columns=COLUMN_HEADINGS)


def names_in_list(plan: pd.DataFrame) -> list[str]:
    """The headings that a plan's list may have, which a column of the user's own must avoid."""
    added = ("sequence", "Done", "lane", "depth")
    return [COLUMN_HEADINGS[name] for name in (*plan, *added) if name in COLUMN_HEADINGS]


def _letters(heading: str, column: "pd.Series[Any]") -> int:
    """A column's width. A heading may break between its words."""
    cells = (f"{own:,.10g}" if isinstance(own, float) else str(own) for own in {*column.tolist()})
    return max(map(width_of, (*heading.split(), *cells)), default=0)
