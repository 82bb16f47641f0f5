"""plan.xlsx: the plan, a put-away list to print, the front and a summary."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from dataclasses import asdict
from pathlib import Path
from typing import Any
from unicodedata import east_asian_width

import pandas as pd
from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Alignment, Font, NamedStyle, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from sixway.report import facts
from sixway.report.comparison import HEADINGS, PLAN_NAMES, compare, gap_in_words
from sixway.result import Result

MAX_CELL_TEXT = 32_767

# What XML forbids or would alter, and an underscore that would be read as the start of an escape.
_UNWRITABLE = re.compile(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4})")

_FONT, _BOLD = Font(name="Calibri", size=11), Font(name="Calibri", size=11, bold=True)
_STYLES: dict[str, dict[str, Any]] = {
    "header": {
        "font": Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
        "fill": PatternFill("solid", fgColor="14304F"),
        "alignment": Alignment(horizontal="center"),
    },
    "text": {"number_format": "@"},
    "wrapped text": {
        "number_format": "@",
        "alignment": Alignment("left", wrap_text=True, indent=1),
    },
    "label": {"font": _BOLD, "alignment": Alignment(wrap_text=True, vertical="center")},
    "figure": {"number_format": "#,##0.00"},
    "score": {"number_format": "0.0000"},
    "count": {"number_format": "#,##0"},
}


def write_workbook(result: Result, path: Path) -> None:
    """Write a result's workbook."""
    book = Workbook(write_only=True)
    book.properties.creator = "Sixway"
    for name, style in _STYLES.items():
        book.add_named_style(NamedStyle(name, **{"font": copy(_FONT), **style}))
    id_width = _id_width(result.problem.goods.ids)

    plan = _sheet(book, "Plan", [id_width] + [12] * 8)
    _add_table(plan, result.plan, ["text"] + [None] * 8)

    work = facts.put_away_list(result).rename(columns=facts.PUT_AWAY_HEADINGS).assign(Done=None)
    sheet = _sheet(book, "Put-away list", [9, id_width, 10, 11, 9, 10, 15, 9])
    _add_table(sheet, work, [None, "wrapped text"] + [None] * 6)

    figures = facts.front_figures(result)[["seconds_a_move", "centre_of_gravity"]]
    front = result.front.join(figures.rename(columns=HEADINGS), on="plan")
    front["chosen"] = ["yes" if plan == result.chosen else None for plan in front["plan"]]
    sheet = _sheet(book, "Front", [8] + [14] * 5 + [25, 25, 11])
    _add_table(sheet, front, ["count"] + ["figure"] * 4 + ["score", "figure", "figure", "text"])

    _add_summary(_sheet(book, "Summary", [34, 16, 16, 16]), result)
    book.save(path)


def _sheet(book: Workbook, title: str, widths: Sequence[int]) -> Worksheet:
    """A new sheet that prints one page wide, with numbered pages."""
    sheet: Worksheet = book.create_sheet(title)
    for column, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(column)].width = width
    sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=True)
    sheet.page_setup.fitToHeight = 0
    assert sheet.oddFooter is not None
    sheet.oddFooter.center.text = "&A, page &P of &N"
    return sheet


def _add_table(sheet: Worksheet, table: pd.DataFrame, styles: Sequence[str | None]) -> None:
    """Fill a sheet from A1, under a header that stays in view and tops each printed page.

    A column of text needs a style. Numbers are written faster without one.
    """
    sheet.print_options.gridLines = True
    sheet.freeze_panes = "A2"
    sheet.print_title_rows = "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(table.shape[1])}{len(table) + 1}"
    sheet.append([_cell(sheet, name, "header") for name in table.columns])
    for row in table.astype(object).where(table.notna(), None).itertuples(index=False):
        cells = zip(row, styles, strict=True)
        sheet.append([_cell(sheet, value, style) if style else value for value, style in cells])


def _add_summary(sheet: Worksheet, result: Result) -> None:
    def line(label: str, values: Iterable[Any], style: str) -> None:
        sheet.append([_cell(sheet, label, "label"), *(_cell(sheet, v, style) for v in values)])

    def paragraph(row: int, text: str, lines: int) -> None:
        sheet.merged_cells.add(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = 16 * lines
        sheet.append([_cell(sheet, text, "label")])

    paragraph(1, gap_in_words(result), lines=2)
    paragraph(2, facts.LIMITS, lines=3)
    sheet.append([])
    plans = asdict(compare(result))
    sheet.append([_cell(sheet, h, "header") for h in ("Lower is better", *PLAN_NAMES.values())])
    for figure, heading in HEADINGS.items():
        style = "score" if figure == "score" else "figure"
        line(heading, (plans[plan][figure] for plan in PLAN_NAMES), style)
    if result.lower_bound is not None:
        line("Proven lower bound on the score", [result.lower_bound], "score")
    sheet.append([])
    counts = facts.slot_counts(result)
    line("Units placed", [counts["placed"]], "count")
    line("Units in stock", [counts["stock"]], "count")
    line("Slots left free", [counts["free"]], "count")
    line("Free slots behind a good", [counts["cut_off"]], "count")
    line("Units placed behind stock", [counts["behind_stock"]], "count")
    sheet.append([])
    for heading, setting in facts.run_settings(result).items():
        line(heading, [setting], "text")


def _cell(sheet: Worksheet, value: str | float | None, style: str) -> Cell:
    cell = WriteOnlyCell(sheet)
    cell.style = style
    if isinstance(value, str):
        cell.value = _as_xlsx_text(value)
        cell.data_type = "s"  # or "=1+1" would be a formula, and "#N/A" an error
    else:
        cell.value = value
    return cell


def _as_xlsx_text(text: str) -> str:
    """Spell what XML cannot hold as _xHHHH_, which spreadsheets decode. Mark a cut with "…"."""
    text = _UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text)
    return text if len(text) <= MAX_CELL_TEXT else text[: MAX_CELL_TEXT - 1] + "…"


def _id_width(ids: Iterable[str]) -> int:
    """A column width that shows the ids, within reason. Chinese characters count double."""
    widest = max(sum(1 + (east_asian_width(c) in "WF") for c in id[:50]) for id in set(ids))
    return min(max(widest + 3, 14), 50)
