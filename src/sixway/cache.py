"""Where compiled kernels and templates are kept between runs, in files that prove to be whole."""

import os
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

import platformdirs


@cache
def cache_folder() -> Path:
    """Under NUMBA_CACHE_DIR, else the user's cache."""
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_path(), "sixway")


def load(name: str) -> bytes | None:
    """What was saved under this name; None if it is absent, unreadable or damaged.

    Damaged machine code or bytecode would crash the interpreter, so each file has a checksum.
    """
    try:
        saved = (cache_folder() / name).read_bytes()
    except OSError:
        return None
    return saved[4:] if saved[:4] == _checksum(name, saved[4:]) else None


def save(name: str, content: bytes) -> bool:
    """Keep something, and return whether the cache now has it.

    There is no index to update and a file appears whole, so processes need no lock, which many
    network disks lack.
    """
    file = cache_folder() / name
    draft = file.with_suffix(f".{os.urandom(6).hex()}")
    try:
        file.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(_checksum(name, content) + content)
        draft.replace(file)
    except OSError:
        with suppress(OSError):
            draft.unlink()
        return load(name) is not None  # Windows refuses while another process is reading it
    return True


def _checksum(name: str, content: bytes) -> bytes:
    return zlib.crc32(content, zlib.crc32(name.encode())).to_bytes(4, "big")
