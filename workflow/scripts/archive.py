"""Pack the results for a reviewer."""

from pathlib import Path

from sixway.research.pipeline.archive import write_archive
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    write_archive(paths(snakemake.input), Path(snakemake.output.archive))
