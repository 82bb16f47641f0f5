"""Storage plans for six-way shuttle warehouses."""
