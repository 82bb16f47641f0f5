"""Any ledger or list of order lines, as one table of signed movements.

`reading.read_movements` is the only way in, for every command. It takes these steps:

1. `columns` says which roles a ledger has, and what speaks for a column in each.
2. `lines` keeps count of the lines that are left out.
3. `times` reads when each line happened, and applies `--since` and `--until`.
4. `directions` turns each spelling of a direction into what came in and what went out.
5. `netting` takes back what was reversed, and `pieces` turns pieces into units.
6. `doubts` and `unstated` look for signs of a misreading, and `account` says what it gave.
"""
