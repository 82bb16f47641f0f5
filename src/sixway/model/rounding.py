"""How far sums of floating-point numbers may be off."""

ROUNDING = 1e-11
"""A difference below this share of a sum is put down to floating-point rounding."""
