"""The warehouse, the four objectives and the score. No files, no plots."""
