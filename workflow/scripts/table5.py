"""Typeset Table 5."""

from pathlib import Path

from sixway.research.paper.typeset import write_table5
from sixway.research.pipeline.jobs import logged, paths

with logged(snakemake.log):
    markdown, latex = paths(snakemake.output)
    write_table5(Path(snakemake.input.settings).parent, markdown, latex, snakemake.params.language)
