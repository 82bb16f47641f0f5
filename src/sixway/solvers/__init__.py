"""A batch as an optimisation problem, the solvers, their table and their settings."""
