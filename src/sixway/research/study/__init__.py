"""Comparing algorithms: the config, seeded runs, statistics, rivals, tuning and instances."""
