"""The one reader for tables of goods, stock and plans.

`delimited`, `workbook` and `frames` turn a source into grids of text. `header` finds the columns in
a grid, `body` the rows, `numbers` their values and `totals` the rows that are only sums. `reader`
takes these steps in turn, and returns a `Table`.
"""
