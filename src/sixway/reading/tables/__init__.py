"""Tables as people and their programs make them. Nothing here knows what a table is about.

The caller says in a `Request` which roles it wants; the words for them are data, in
`sixway.reading.tables.vocabulary`. `reader` takes these steps, and returns a `Table`:

1. From a source to grids of text: `delimited`, `workbook` (with `archive`), `calamine`, `markup`
   and `frames`.
2. From a grid to the column of each role: `header`, with `matching` and `labels`, finds the
   header by its words, and `roles` weighs each column for each role by that and by a `sample`.
   `blocks` first puts blocks that stand side by side below each other.
3. From the rows below to entries: `body`, or `long_body` and `continued` for long tables.
4. From cells to values: `columns`, with `numbers`, `units`, `stated_units` and `dates`.
5. Without the rows that only sum up others: `totals`.

Whatever a step cannot settle becomes one of the `questions`.

Sixway's own files, which nobody may have changed, have a strict reader: `base.files.csv_input`.
"""
