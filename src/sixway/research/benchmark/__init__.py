"""Comparing any algorithm with ours, on named instances. See docs/own-algorithm.md."""
