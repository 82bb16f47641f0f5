"""Write the runs behind the reports."""

from sixway.research.paper.published_runs import publish
from sixway.research.pipeline.jobs import folders, logged

with logged(snakemake.log):
    publish(
        folders(snakemake.input.results),
        *folders(snakemake.input.replays),
        *folders(snakemake.output),
    )
