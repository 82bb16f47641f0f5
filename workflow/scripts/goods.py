"""Draw or read the goods."""

from pathlib import Path

from sixway.research.pipeline.jobs import logged
from sixway.research.pipeline.records import write_goods

with logged(snakemake.log):
    write_goods(snakemake.params.source, snakemake.wildcards.key, Path(snakemake.output.goods))
