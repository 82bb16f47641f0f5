"""A warehouse's own files: goods, stock, items, orders and racks. `loader` joins them."""
