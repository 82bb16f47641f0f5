"""Reading goods, racks, stock and plans; writing results."""
