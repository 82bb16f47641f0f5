"""A running warehouse as users meet it: `Warehouse`, its policies by name, and `put-away`."""
