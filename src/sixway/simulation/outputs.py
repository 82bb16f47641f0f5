"""A simulation's folder, written whole or not at all."""

from collections.abc import Iterable
from pathlib import Path

from sixway.errors import InputError
from sixway.files.atomic import check_replaceable, protect_inputs, whole_folder
from sixway.files.csv_output import write_csv
from sixway.simulation.outcome import Simulation
from sixway.simulation.policies import POLICIES
from sixway.simulation.replay import LOG_COLUMNS


def check_destination(folder: Path, policies: Iterable[str], inputs: Iterable[Path]) -> None:
    """Refuse, before any work is done, a folder where writing would fail or destroy something."""
    nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
    if not nearest.is_dir():
        raise InputError(f"{nearest} is a file, but --out needs a folder")
    if (folder / "summary.json").exists():
        raise InputError(f"{folder} holds a plan, whose page would be lost: choose another --out")
    outputs = [folder / name for name in _files(policies)]
    protect_inputs(outputs, inputs)
    check_replaceable(outputs)


def write_simulation(simulation: Simulation, folder: Path, *, report: bool = True) -> None:
    """Write the logs, the page and the measures, in place of an earlier simulation's."""
    with whole_folder(folder, _files(simulation.replays)) as drafts:
        for name, run in simulation.replays.items():
            write_csv(run.log[LOG_COLUMNS].round(6), drafts / f"moves-{name}.csv")
        if report:
            from sixway.simulation.page import write_page  # plotly is slow to import

            write_page(simulation, drafts / "report.html")
        write_csv(simulation.measures, drafts / "measures.csv")


def _files(policies: Iterable[str]) -> list[str]:
    logs = [f"moves-{name}.csv" for name in dict.fromkeys([*POLICIES, *policies])]
    return [*logs, "report.html", "measures.csv"]
