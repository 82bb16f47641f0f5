"""Real orders: WEPAStacks, 88 days of a tissue plant's pallet store, and CrossStacks, a cross-dock.

They come in the wheel of SLAPStack (github.com/malerinc/slapstack, MIT licence, Alexandru Rinciog),
which is downloaded and read as an archive. Nothing of it is installed or run.
"""

import hashlib
import json
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pandas as pd

from sixway.base.errors import InputError
from sixway.base.files.atomic import whole_file
from sixway.base.files.csv_output import write_csv
from sixway.research.operation.config import WHEEL

REQUIREMENT = "slapstack==0.1.1"
SHA256 = "88188aa73b3f566aeb39d4bed4ad99aedd425b5c5c581579d426b04845577e44"
FOLDER = "slapstack/use_cases/wepastacks"


def download(wheel: Path) -> None:
    """Get the wheel from the index that pip is set to use."""
    with tempfile.TemporaryDirectory() as folder:
        pip = [sys.executable, "-m", "pip", "download", "--no-deps", "--only-binary", ":all:"]
        options = ["--retries", "2", "--no-input", "--disable-pip-version-check", "--dest", folder]
        done = subprocess.run([*pip, *options, REQUIREMENT], capture_output=True, text=True)
        if done.returncode:
            cause = (done.stderr.strip().splitlines() or ["no message"])[-1]
            raise InputError(
                f"the WEPAStacks orders need the network once, but pip could not download "
                f"{REQUIREMENT} ({cause}). Elsewhere, run `pip download --no-deps {REQUIREMENT}`, "
                f"and give the file as `wheel` under `operation` in the config"
            )
        _check(Path(folder, WHEEL))
        with whole_file(wheel) as draft:
            draft.write_bytes(Path(folder, WHEEL).read_bytes())


def unpack(wheel: Path, orders: Path, opening: Path) -> None:
    """Write the orders and the opening stock as `sixway simulate` reads them."""
    _check(wheel)
    with zipfile.ZipFile(wheel) as archive:
        rows = json.loads(archive.read(f"{FOLDER}/2_orders.json"))
        stock = json.loads(archive.read(f"{FOLDER}/3_initial_fill_lvl.json"))
    # A retrieval's batch is its lorry, not a lot.
    lines = [
        (time, "in", str(id), str(batch)) if kind == "delivery" else (time, "out", str(id), "")
        for kind, id, time, _, batch, _ in rows
    ]
    write_csv(pd.DataFrame(lines, columns=["time", "direction", "id", "lot"]), orders)
    write_csv(pd.DataFrame(list(stock.items()), columns=["id", "quantity"]), opening)


def cross_dock_orders(wheel: Path) -> pd.DataFrame:
    """CrossStacks: 8,401 pallets, each of which is an article of its own."""
    _check(wheel)
    with zipfile.ZipFile(wheel) as archive:
        rows = json.loads(archive.read("slapstack/use_cases/crossstacks/2_orders.json"))
    lines = [(time, "in" if kind == "delivery" else "out", id) for kind, id, time, *_ in rows]
    return pd.DataFrame(lines, columns=["time", "direction", "id"])


def _check(wheel: Path) -> None:
    if (found := hashlib.sha256(wheel.read_bytes()).hexdigest()) != SHA256:
        raise InputError(f"{wheel.name} is not {REQUIREMENT}: its SHA-256 is {found}, not {SHA256}")
