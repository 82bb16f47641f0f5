"""A simulation's folder, written whole or not at all."""

from collections.abc import Iterable
from pathlib import Path

from sixway.base.files.atomic import whole_folder
from sixway.base.files.csv_output import draft_csv
from sixway.fleet.tracks import Tracks
from sixway.warehouse.daily.policies import POLICIES
from sixway.warehouse.simulation.outcome import Simulation


def write_simulation(
    simulation: Simulation, folder: Path, *, report: bool = True, tracks: bool = False
) -> None:
    """Write the logs, the page and the measures, in place of an earlier simulation's."""
    with whole_folder(folder, file_names(simulation.replays)) as drafts:
        for name, run in simulation.replays.items():
            draft_csv(run.moves.round(6), drafts / f"moves-{name}.csv")
            if tracks and run.tracks:
                _draft_tracks(run.tracks, drafts / f"tracks-{name}.csv")
        if report:
            from sixway.warehouse.simulation.page import write_page  # plotly is slow to import

            write_page(simulation, drafts / "report.html")
        draft_csv(simulation.measures, drafts / "measures.csv")


def _draft_tracks(tracks: Tracks, draft: Path) -> None:
    """One shuttle at a time, since a long run has many millions of rows."""
    with draft.open("w", encoding="utf-8", newline="") as file:
        for shuttle, stays in enumerate(tracks.stays()):
            stays.round(6).to_csv(file, header=not shuttle, index=False, lineterminator="\n")


def file_names(policies: Iterable[str]) -> list[str]:
    """The files that a simulation of these policies writes, or removes as out of date."""
    names = dict.fromkeys([*POLICIES, *policies])
    logs = [f"{kind}-{name}.csv" for kind in ("moves", "tracks") for name in names]
    return [*logs, "report.html", "measures.csv"]
