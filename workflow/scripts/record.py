"""Write down the settings and the goods of a scenario."""

from pathlib import Path

from sixway.research.pipeline.jobs import logged
from sixway.research.pipeline.records import write_record

with logged(snakemake.log):
    folder = Path(snakemake.output.settings).parent
    write_record(
        snakemake.params.settings, snakemake.params.versions, Path(snakemake.input.goods), folder
    )
