"""The former path of `sixway.files.tables.stated_units`."""

from sixway.files.tables.stated_units import settle_unit_column

__all__ = ["settle_unit_column"]
