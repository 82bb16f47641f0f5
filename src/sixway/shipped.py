"""Where the workflow, its config and the benchmark's tables are: in the wheel, or in a clone."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent
PROJECT = _PACKAGE / "project" if (_PACKAGE / "project").is_dir() else _PACKAGE.parents[1]
"""The folder with the Snakefile. pyproject.toml says what the wheel holds of it."""
STARTED_IN = "SIXWAY_STARTED_IN"
"""The environment variable by which `sixway reproduce` tells the workflow the user's folder."""
