"""The one reader for tables of goods, stock and plans.

`delimited`, `workbook` and `frames` turn a source into grids of text. `header` finds the columns in
a grid, `body` the rows, `weight_unit` and `numbers` their values, `totals` the rows that are only
sums and `vacancies` the empty slots. `reader` takes these steps in turn, and returns a `Table`.
"""
