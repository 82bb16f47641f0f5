"""Write the runs behind the reports."""

from pathlib import Path

from sixway.research.paper.published_runs import publish
from sixway.research.pipeline.jobs import folders, logged

with logged(snakemake.log):
    publish(
        folders(snakemake.input.results),
        Path(snakemake.input.multiverse),
        *folders(snakemake.input.replays),
        *folders(snakemake.output),
    )
