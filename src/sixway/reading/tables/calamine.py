"""xls, ods and the xlsx workbooks that openpyxl cannot open: values without their formats."""

import io
from collections.abc import Iterator
from functools import cache, partial

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from sixway.base.wording import quoted
from sixway.reading.tables.archive import Survey, largest_rectangle, parsing
from sixway.reading.tables.grid import Grid, Limits, Merged, Row, cell_of, over_limit

_LOST = "number formats were lost, with any unit or leading zeros that only they show"


def value_grids(data: bytes, name: str, found: Survey, limits: Limits) -> list[Grid]:
    """A grid for each worksheet."""
    with parsing(name):
        # calamine sets memory aside for a sheet's whole rectangle, and aborts without it.
        if largest_rectangle(data) > limits.workbook_cells * 2:
            raise over_limit(
                name, limits.workbook_cells * 2, "cells in a sheet, counting empty ones"
            )
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))

    @cache
    def parsed(index: int) -> CalamineSheet:
        return book.get_sheet_by_index(index, load_merged_cells=not found.is_ods)

    def rows(index: int) -> Iterator[Row]:
        with parsing(name):
            sheet = parsed(index)
            if sheet.start is not None:
                # Rows start at the top, but at the first filled column.
                margin = [""] * sheet.start[1]
                for line, values in enumerate(sheet.iter_rows(), 1):
                    yield Row(line, [*margin, *map(cell_of, values)])

    def merged(index: int) -> list[Merged]:
        ranges = () if found.is_ods else parsed(index).merged_cell_ranges
        return [(top + 1, last + 1, left) for (top, left), (last, _) in ranges if last > top]

    return [
        Grid(
            f"{name}, sheet {quoted(sheet.name)}",
            partial(rows, index),
            limits,
            sheet=sheet.name,
            hidden=sheet.visible != SheetVisibleEnum.Visible,
            remarks=(_LOST, *found.remarks),
            merged=partial(merged, index),
        )
        for index, sheet in enumerate(book.sheets_metadata)
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]
