"""A result for people: the terminal's table, the page and the workbook."""
