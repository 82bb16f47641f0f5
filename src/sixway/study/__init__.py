"""The experiment: seeded batches, tables, statistics and the reproduction report."""
