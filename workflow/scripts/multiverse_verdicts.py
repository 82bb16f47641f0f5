"""Judge the claims in some combinations."""

from pathlib import Path

from sixway.base.files.csv_output import write_csv
from sixway.research.paper.multiverse.design import Design
from sixway.research.paper.multiverse.judging import judged
from sixway.research.pipeline.jobs import logged

with logged(snakemake.log):
    folder, part = Path(snakemake.input.design).parent, int(snakemake.wildcards.part)
    write_csv(judged(folder, Design.read(folder), part), Path(snakemake.output.table))
