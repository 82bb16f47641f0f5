"""The pictures of the report on the warehouse in operation."""
