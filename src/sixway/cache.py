"""Where compiled kernels and templates are kept between runs."""

import os
from functools import cache
from pathlib import Path

import platformdirs


@cache
def cache_folder() -> Path:
    """Under NUMBA_CACHE_DIR, else the user's cache."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_path(), "sixway")
