"""Write what is known of each named instance."""

from pathlib import Path

from sixway.research.benchmark.known import write_known
from sixway.research.pipeline.jobs import folders, logged

with logged(snakemake.log):
    batches = {name: Path(batch) for name, batch in snakemake.input.items()}
    write_known(batches, *folders(snakemake.output))
