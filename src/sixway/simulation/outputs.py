"""A simulation's folder, written whole or not at all."""

from collections.abc import Iterable
from pathlib import Path

from sixway.files.atomic import whole_folder
from sixway.files.csv_output import draft_csv
from sixway.simulation.outcome import Simulation
from sixway.warehouse.policies import POLICIES


def write_simulation(simulation: Simulation, folder: Path, *, report: bool = True) -> None:
    """Write the logs, the page and the measures, in place of an earlier simulation's."""
    with whole_folder(folder, file_names(simulation.replays)) as drafts:
        for name, run in simulation.replays.items():
            draft_csv(run.moves.round(6), drafts / f"moves-{name}.csv")
        if report:
            from sixway.simulation.page import write_page  # plotly is slow to import

            write_page(simulation, drafts / "report.html")
        draft_csv(simulation.measures, drafts / "measures.csv")


def file_names(policies: Iterable[str]) -> list[str]:
    """The files that a simulation of these policies writes, or removes as out of date."""
    logs = [f"moves-{name}.csv" for name in dict.fromkeys([*POLICIES, *policies])]
    return [*logs, "report.html", "measures.csv"]
